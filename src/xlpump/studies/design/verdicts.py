"""Whether each option can be built and delivers; and if not, why, and what to change."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.catalogue import in_row
from xlpump.methods.pumps.solar_flow import BY_YIELD
from xlpump.methods.solar.pump_array import Supply, solar_supply
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import (
    all_of,
    any_of,
    choose,
    count,
    fixed,
    greatest,
    if_,
    is_number,
    least,
    not_,
)
from xlpump.model.idioms import (
    exceeds,
    flag,
    round_down,
    round_up,
    text,
    tiny,
)
from xlpump.plan.months import FULL_NAMES
from xlpump.studies.design.faults import MESSAGES, RANKED, faults
from xlpump.studies.design.survey import WELL, Survey
from xlpump.studies.design.system import System

NO_DISTANCE = "no distance to the grid is given"
SHORT = "What falls short"
NAMES = {
    "solar": "Solar",
    "solar_generator": "Solar and generator",
    "solar_grid": "Solar and grid",
    "generator": "Generator",
    "grid": "Grid",
}
STATUS = "Whether each option is ranked"
_SMALL_MOTOR = "the chosen motor is too small for the pump at full speed"
_SMALL_TANK = "the tank is too small for a dull day: choose a larger one"
_NO_START = "the generator is too small to start the motor: choose a larger one"
_SHORT_STRINGS = (
    "the strings are too short for the drive on a hot day: choose longer ones, or more modules"
)


@dataclass(frozen=True)
class Verdicts:
    has_design: Quantity  # 1 or 0
    has_grid: Quantity  # the same, and the grid's distance is known
    has_array: Quantity  # the same, and an array can be strung
    supply: Supply
    is_weak: Quantity
    yield_needed: Quantity
    worst_month: Quantity  # by name
    by_option: Mapping[str, Quantity]  # "ranked", or why not
    why_none: Quantity


def _lacks_voltage(system: System) -> Expr:
    return exceeds(system.pump.drive_class.least_v, system.array.strings.hot)


def _shortfalls(
    m: Model, wells: Survey, system: System, supply: Supply
) -> tuple[Quantity, Quantity, Quantity, Quantity]:
    """1 if the flow's limit is the cause; the yield that would do; the worst month; the words."""
    array, flow, well, m = system.array, system.flow, system.well, m.section(SHORT)

    def words(key: str, label: str, formula: Expr) -> Quantity:
        return m.working(f"{key}_words", label, "", formula)

    is_chosen = is_number(wells.string_choices.count)
    lacks = any_of(supply.worst_share < 1, all_of(array.is_enough.equals(0), not_(is_chosen)))
    lacks = m.working("solar_lacks", "Solar alone falls short", "1 = yes", flag(lacks), decimals=0)
    is_weak = lacks * (1 - array.is_enough) * (flow.limit > 1)
    is_weak = m.working("is_weak", "The borehole is the cause", "1 = yes", is_weak, decimals=0)
    # A larger pump may start later, and the array should not have to be the very largest:
    # hence a fifth more.
    with_margins = (1 + in_row(system.common.sun.margins, supply.worst_month)) * 6 / 5
    needed = least(flow.wanted, flow.flow * with_margins / greatest(supply.worst_share, tiny(3)))
    needed = m.working(
        "yield_needed",
        "Yield that would do",
        "m³/h",
        round_up(10 * needed / well.safe_share) / 10,
        decimals=1,
    )
    names = m.section(MESSAGES, over=()).record("month_in_full", "Month", FULL_NAMES, over=(MONTH,))
    month = words("month", "Worst month", in_row(names, supply.worst_month))
    gives = in_row(supply.water, supply.worst_month, MONTH)
    gives = m.working("worst_water", "Water in that month", "m³/day", gives, decimals=1)
    cause = choose(
        greatest(1, flow.limit - BY_YIELD + 1),
        "the borehole is too weak",
        "the borehole is too shallow, or the pump set too high",
        "the largest pump that fits, or the one chosen, is too small",
    )
    remedy = if_(
        flow.limit.equals(BY_YIELD),
        text(", and a new test would have to show ", fixed(needed, 1), " m³/h"),
        "",
    )
    weak = text(
        words("cause", "Cause", cause),
        ": daylight gives ",
        fixed(gives, 1),
        " m³ a day in ",
        month,
        remedy,
    )
    margin = if_(supply.worst_share < 1, "", ", with too little margin")
    share = text(
        month,
        " gets ",
        round_down(supply.worst_share * 100),
        " % of its water",
        if_(_lacks_voltage(system), " at best, as the strings are too short", margin),
    )
    return (
        is_weak,
        needed,
        month,
        words(
            "short",
            "In words",
            if_(
                lacks,
                if_(
                    is_weak,
                    words("weak", "If it is too weak", weak),
                    words("share", "If not", share),
                ),
                RANKED,
            ),
        ),
    )


def _first(*statuses: Expr) -> Expr:
    """That is not "ranked", of at most three."""
    found, *earlier = reversed(statuses)
    for status in earlier:
        found = if_(status.equals(RANKED), found, status)
    return found


def _day_and_night(m: Model, system: System) -> Expr:
    mains, peak = system.mains, system.demand.peak
    label = "Most that it gives, day and night"
    most = m.working("mains_most", label, "m³/day", mains.flow * mains.most_hours, decimals=1)
    amounts = text(fixed(most, 1), " of the ", fixed(peak, 1), " m³ a day")
    gives = text("it gives at most ", amounts, ", in ", fixed(mains.most_hours, 0), " hours")
    return if_(exceeds(peak, most), gives, RANKED)


def _statuses(
    m: Model, system: System, fault: Expr, no_array: Expr, short: Expr, lacks_line: Expr
) -> tuple[dict[str, Quantity], Quantity]:
    """By option; and why none is ranked, if none is."""
    work = m.section(SHORT)

    def words(key: str, label: str, formula: Expr) -> Quantity:
        return work.working(f"{key}_words", label, "", formula)

    delivers = words("delivers", "Day and night", _first(fault, _day_and_night(work, system)))
    motor = if_(system.mains.overloads, _SMALL_MOTOR, RANKED)
    on_line = words("on_line", "On line", _first(delivers, motor))
    low = words("low", "Strings", if_(_lacks_voltage(system), _SHORT_STRINGS, RANKED))
    backed = words("backed", "With a backup", _first(on_line, no_array, low))
    tank = words("tank", "Tank", if_(system.tanks.is_too_small, _SMALL_TANK, low))
    statuses = {
        "solar": _first(fault, words("alone", "Solar alone", _first(no_array, short, tank))),
        "solar_generator": _first(backed, if_(system.backup.cannot_start, _NO_START, RANKED)),
        "solar_grid": _first(fault, if_(lacks_line, NO_DISTANCE, backed)),
        "generator": _first(on_line, if_(system.generator.cannot_start, _NO_START, RANKED)),
        "grid": _first(fault, if_(lacks_line, NO_DISTANCE, on_line)),
    }
    by_option: dict[str, Quantity] = {
        key: m.derive(f"{key}_status", f"{NAMES[key]}: status", "", status)
        for key, status in statuses.items()
    }
    none = text("none: ", if_(delivers.equals(RANKED), by_option["solar"], delivers))
    return by_option, words(
        "none", "If none is ranked", if_(by_option["solar"].equals(RANKED), "–", none)
    )


def verdicts(shared: Model, wells: Survey, system: System) -> Verdicts:
    m = shared.section(STATUS, over=[WELL])

    def test(key: str, label: str, formula: Expr) -> Quantity:
        return m.working(key, label, "1 = yes", formula, decimals=0)

    fault, no_array = faults(m, wells, system)
    lines = count(wells.present.distance) + system.mains.has_grid
    has_design = test("has_design", "It has a design", flag(fault.equals(RANKED)))
    has_array = test("has_array", "And an array suits it", has_design * no_array.equals(RANKED))
    has_grid = test("has_line", "And the grid can be costed", has_design * (lines > 0))
    useful = has_array * system.array.strings.power * system.kept
    supply = solar_supply(m, system.curve, system.common.sun, system.demand, useful)
    is_weak, needed, month, short = _shortfalls(m, wells, system, supply)
    statuses = _statuses(m, system, fault, no_array, short, lines < 1)
    return Verdicts(has_design, has_grid, has_array, supply, is_weak, needed, month, *statuses)
