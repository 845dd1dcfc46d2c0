"""Picking a pump from the curves of a catalogue."""

from dataclasses import dataclass

from xlpump.methods.publications import SALAH
from xlpump.methods.pumps import evm_series
from xlpump.model import Axis, Expr, Model, Quantity, Rule, Words
from xlpump.model.functions import all_of, if_, is_number
from xlpump.model.idioms import (
    SETTLED_PLACES,
    count_where,
    flag,
    given_or,
    largest_where,
    look_up,
    tiny,
)
from xlpump.model.rules import NOT_NEGATIVE, POSITIVE

POINTS = Axis("pump_curves", "point", spare=30, fewest=0)
NO_PUMP = "none fits"


class CurveInputs:
    def __init__(self, m: Model, *, starts_empty: bool) -> None:
        source = "" if starts_empty else SALAH.at("Appendix 2")
        columns: list[tuple[str, str, str, Rule, tuple[str, ...]]] = [
            ("curve_model", "Pump model", "", Words(), ("model", "pump")),
            ("curve_rated_kw", "Rated power", "kW", POSITIVE, ("rated_kw", "power")),
            ("curve_flow_m3_per_h", "Flow", "m³/h", NOT_NEGATIVE, ("flow_m3_per_h", "q")),
            ("curve_head_m", "Head", "m", NOT_NEGATIVE, ("head_m", "h")),
        ]
        self.model, self.power, self.flow, self.head = (
            m.input(
                key,
                label,
                unit,
                rule,
                None if starts_empty else list(values),
                source,
                per=POINTS,
                names=names,
            )
            for (key, label, unit, rule, names), values in zip(
                columns, zip(*evm_series.POINTS, strict=True), strict=True
            )
        )


@dataclass(frozen=True)
class Curves:
    """Each row is a point, and stands for the straight piece of curve that leads up to it."""

    model: Quantity
    power: Quantity
    flow: Quantity
    head: Quantity
    number: Quantity
    complete: Quantity
    from_flow: Quantity
    from_head: Quantity
    slope: Quantity
    preference: Quantity


@dataclass(frozen=True)
class Duty:
    flow: Quantity
    head: Quantity
    power: Expr  # hydraulic


@dataclass(frozen=True)
class Pump:
    model: Quantity
    power: Quantity
    duty: Duty
    catalogue_power: Expr  # words where no pump fits
    preference: Quantity  # that of the catalogue's pump; 0 where none fits


def pump_curves(m: Model, *, starts_empty: bool = False) -> Curves:
    """The catalogue, ready to pick from."""
    return _join_points(m, CurveInputs(m, starts_empty=starts_empty))


def _join_points(m: Model, given: CurveInputs) -> Curves:
    """No formula here reads the row above, so rows may be sorted, deleted or added at the end."""
    model, power, flow, head = given.model, given.power, given.flow, given.head
    same_pump, earlier = model.all().equals(model), flow.all() < flow

    number = m.counter("curve_row", "Row", POINTS)
    complete = m.working(
        "curve_complete",
        "Row is complete",
        "",
        flag(all_of(is_number(power), is_number(flow), is_number(head))),
        decimals=0,
    )
    before = m.working(
        "curve_earlier", "Points at lower flow", "", count_where(same_pump, earlier), decimals=0
    )
    from_flow = m.working(
        "curve_from_flow",
        "Flow at the point before",
        "m³/h",
        if_(before > 0, largest_where(flow.all(), same_pump, earlier), flow),
    )
    from_head = m.working(
        "curve_from_head",
        "Head at the point before",
        "m",
        largest_where(head.all(), same_pump, flow.all().equals(from_flow)),
        decimals=1,
    )
    slope = m.working(
        "curve_slope",
        "Slope",
        "m per m³/h",
        if_(before > 0, (head - from_head) / (flow - from_flow), 0),
    )
    # Highest for the least power and, among equals, for the row listed first.
    worse = count_where(power.all() > power) + count_where(
        power.all().equals(power), number.all() >= number
    )
    preference = m.working("curve_preference", "Preference", "", complete * worse, decimals=0)
    return Curves(
        model, power, flow, head, number, complete, from_flow, from_head, slope, preference
    )


def best_reaching(curves: Curves, flow: Expr, head: Expr) -> Expr:
    """The preference of the least powerful pump that gives this head at this flow, or 0."""
    start = curves.from_flow.all()
    return largest_where(
        curves.preference.all(),
        start <= flow,
        curves.flow.all() >= flow,
        curves.from_head.all() + curves.slope.all() * (flow - start) >= head,
    )


def pick_pump(m: Model, curves: Curves, duty: Duty, efficiency: Expr, chosen_power: Expr) -> Pump:
    """The least powerful pump whose curve gives the head at the flow.

    If none does, it is sized from the hydraulic power and `efficiency`.
    """
    source, flow = SALAH.at("section 5.3"), duty.flow
    # A curve that passes exactly through the duty point must count, whatever the rounding noise.
    head = m.working("head_to_reach_m", "Head to reach", "m", duty.head - tiny(SETTLED_PLACES))
    best = m.working(
        "pump_preference",
        "Best score among pumps that meet the duty",
        "",
        best_reaching(curves, flow, head),
        source,
        decimals=0,
    )

    def of_best(column: Quantity) -> Expr:
        return look_up(column.all(), curves.preference.all(), best)

    found = m.derive(
        "catalogue_pump_model", "Catalogue pump", "", if_(best > 0, of_best(curves.model), NO_PUMP)
    )
    found_power = m.derive(
        "catalogue_pump_kw",
        "Catalogue pump's power",
        "kW",
        if_(best > 0, of_best(curves.power), NO_PUMP),
    )
    beyond = m.working(
        "duty_flow_beyond_point",
        "Duty flow beyond the point before",
        "m³/h",
        if_(best > 0, flow - of_best(curves.from_flow), NO_PUMP),
    )
    m.derive(
        "catalogue_pump_head_m",
        "Catalogue pump's head at the duty flow",
        "m",
        if_(best > 0, of_best(curves.from_head) + of_best(curves.slope) * beyond, NO_PUMP),
        decimals=1,
    )
    automatic = given_or(found_power, duty.power / efficiency)
    power = m.derive("pump_kw", "Pump power", "kW", given_or(chosen_power, automatic), source)
    overruled = all_of(is_number(chosen_power), power.differs(found_power))
    model = m.derive("pump_model", "Pump", "", if_(overruled, "as chosen", found))
    return Pump(model, power, duty, found_power, best)
