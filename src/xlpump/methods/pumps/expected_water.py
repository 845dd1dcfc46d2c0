"""What a real pump would deliver from an array that one of the publications' methods has sized."""

from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ILLUSTRATIVE, SALAH
from xlpump.methods.pumps.curve_fit import fitted_pump, pump_numbers
from xlpump.methods.pumps.curves import Curves, Pump
from xlpump.methods.pumps.installation import PumpSet, SystemCurve
from xlpump.methods.pumps.motors_and_drives import (
    DriveInputs,
    MotorInputs,
    PumpEfficiencyInputs,
    drive_of,
    motor_of,
)
from xlpump.methods.pumps.variable_speed import array_needed, power_curve
from xlpump.methods.solar.three_days import SunHours
from xlpump.model import Expr, Model, Number, Quantity, Words
from xlpump.model.functions import any_of, greatest, if_, least, not_, sum_product
from xlpump.model.idioms import contains, exceeds, is_blank, share_of
from xlpump.model.rules import SHARE

REAL_PUMP, EXPECTED, SEARCH = "A real pump", "Expected water", "Seeking the array that would do"
NONE_WOULD = "none would"
_HALVINGS = 8


class RealPumpInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(REAL_PUMP)
        self.cable_loss = m.input(
            "cable_loss_fraction",
            "Loss in the motor's cable",
            "%",
            Number(0, 0.3),
            0.02,
            ILLUSTRATIVE,
        )
        self.surface_series = m.input(
            "surface_pump_series",
            "Name that marks a surface pump",
            "",
            Words(),
            "EVM",
            SALAH.at("Appendix 2"),
            optional=True,
            always_shared=True,
            help="Such a pump cannot go down a well, so a submersible with its best point at the"
            " duty stands in. Clear this to use its own curve, which gives less water.",
        )
        self.enough = m.input(
            "enough_water_fraction",
            "Share of the demand that counts as met",
            "%",
            SHARE,
            0.95,
            ILLUSTRATIVE,
        )
        self.most_array = m.input(
            "most_array_ratio",
            "Greatest array worth trying, over the pump's top power",
            "",
            Number(1, 10),
            4,
            ILLUSTRATIVE,
        )
        self.motors, self.drives = MotorInputs(m), DriveInputs(m)
        self.efficiency = PumpEfficiencyInputs(m)


@dataclass(frozen=True)
class Expected:
    """In the project's last year."""

    water: Quantity  # m³ a day
    fraction: Quantity
    array: Quantity  # kW that would meet the demand, or words
    falls_short: Expr


def real_pump_set(
    m: Model,
    given: RealPumpInputs,
    curves: Curves,
    pump: Pump,
    system: SystemCurve,
    top_speed: Quantity,
) -> PumpSet:
    """The pump that the method picked, with a drive of its own size."""
    numbers = pump_numbers(m.section(curves.model.section, over=()), curves)
    series = given.surface_series
    is_usable = any_of(is_blank(series), not_(contains(pump.model, series)))
    return PumpSet(
        fitted_pump(m, given.efficiency, curves, numbers, pump, is_usable),
        motor_of(m, given.motors, pump.power),
        drive_of(m, given.drives, pump.power, top_speed),
        system,
        given.cable_loss,
    )


def expected_water(
    m: Model,
    given: RealPumpInputs,
    pump_set: PumpSet,
    lift: Expr,
    sun: SunHours,
    array: Expr,
    output: Expr,
    demand: Quantity,
    days: Quantity | None = None,
) -> Expected:
    """`output` scales a kW of the array to the hours of `sun`. With `days`, all is by month."""
    curve = power_curve(m.section(REAL_PUMP), pump_set, lift)
    search, m = m.section(SEARCH), m.section(EXPECTED)
    useful = m.working("useful_array", "The array, after its losses", "kW", array * output)
    water = m.derive(
        "expected_water_m3_per_day",
        "Water that a real pump would lift, last year",
        "m³/day",
        curve.water(sun, useful),
        decimals=1,
    )
    met = m.working(
        "expected_met", "Of that, within the demand", "m³/day", least(water, demand), decimals=1
    )
    if days is None:
        share = share_of(met, demand)
    else:
        share = share_of(*(sum_product(q.all(MONTH) * days.all()) for q in (met, demand)))
    fraction = m.derive(
        "expected_water_fraction",
        "Share of the demand that it would deliver",
        "%",
        share,
        decimals=0,
    )
    most = search.working(
        "search_most",
        "Greatest array tried, after losses",
        "kW",
        given.most_array * curve.ceiling * output,
    )
    found = array_needed(search, curve, sun, demand, most, _HALVINGS)
    rated = search.working("search_rated", "The same, as rated", "kW", found / output)
    is_found: Expr = exceeds(most, found)
    needed: Expr = rated
    if days is not None:
        lacking = search.working(
            "search_lacking", "None will do", "1 = yes", if_(is_found, 0, 1), decimals=0
        )
        is_found, needed = greatest(lacking.all()).equals(0), greatest(rated.all())
    enough = m.derive(
        "array_that_would_do_kw",
        "Array that would meet the demand",
        "kW",
        if_(is_found, needed, NONE_WOULD),
        decimals=1,
    )
    return Expected(water, fraction, enough, exceeds(given.enough, fraction))
