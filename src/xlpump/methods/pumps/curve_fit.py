"""A centrifugal pump from a maker's curve, or from a duty point alone.

Either way its best point is at three quarters of the shut-off head, as EPANET has it.
"""

from xlpump.methods.pumps.curves import Curves, Pump
from xlpump.methods.pumps.installation import CentrifugalPump
from xlpump.methods.pumps.motors_and_drives import PumpEfficiencyInputs, between, in_proportion
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import all_of, if_, sqrt
from xlpump.model.idioms import flag, largest_where, look_up, settled, share_of, sum_where

_EPANET = "Rossman (2000), EPANET"


def pump_numbers(m: Model, curves: Curves) -> Quantity:
    """The same for every point of one pump, as text is slow to compare for each well."""
    last = largest_where(curves.number.all(), curves.model.all().equals(curves.model))
    return m.working("curve_pump", "Its pump's last row", "", curves.complete * last, decimals=0)


def fitted_pump(
    m: Model,
    given: PumpEfficiencyInputs,
    curves: Curves,
    numbers: Quantity,
    pump: Pump,
    is_usable: Expr,
) -> CentrifugalPump:
    """By least squares through the points of the catalogue's pump, if that is the one taken."""

    def row(key: str, label: str, unit: str, formula: Expr, source: str = "") -> Quantity:
        return m.working(f"fit_{key}", label, unit, formula, source, decimals=3)

    is_listed = all_of(pump.preference > 0, pump.power.equals(pump.catalogue_power), is_usable)
    listed = row("listed", "It is a catalogue's pump", "1 = yes", flag(is_listed))
    found = look_up(numbers.all(), curves.preference.all(), pump.preference)
    number = row("pump", "That pump's last row, or 0", "", if_(listed, found, 0))
    is_own, x, y = (
        numbers.all().equals(number) * (number > 0),
        curves.flow.all() ** 2,
        curves.head.all(),
    )
    points = row("points", "Points on its curve", "", sum_where(curves.complete.all(), is_own))
    mean_x = row("x", "Mean of flow²", "", share_of(sum_where(x, is_own), points))
    mean_y = row("y", "Mean head", "m", share_of(sum_where(y, is_own), points))
    spread = row("spread", "Spread of flow²", "", settled(sum_where((x - mean_x) ** 2, is_own)))
    fall = row(
        "fall", "Fall of head with flow²", "", share_of(sum_where((mean_x - x) * y, is_own), spread)
    )
    has_curve = row("has_curve", "The curve is used", "1 = yes", flag(settled(fall) > 0))
    shutoff = row(
        "shutoff",
        "Shut-off head",
        "m",
        if_(has_curve, mean_y + fall * mean_x, pump.duty.head * 4 / 3),
        _EPANET,
    )
    flow = row(
        "flow",
        "Best flow",
        "m³/h",
        if_(has_curve, sqrt(shutoff / 4 / fall), pump.duty.flow),
        _EPANET,
    )
    head = row("head", "Best head", "m", shutoff * 3 / 4, _EPANET)
    efficiency = in_proportion(given.efficiency, between(m, "pump", flow, given.flow))
    return CentrifugalPump(
        shutoff,
        flow,
        head,
        m.working("fit_efficiency", "Best efficiency", "%", efficiency, decimals=0),
    )
