"""Whether each option can be built and delivers; and if not, why, and what to change."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.catalogue import in_row
from xlpump.methods.pumps.solar_flow import BY_YIELD
from xlpump.methods.solar.pump_array import Supply, solar_supply
from xlpump.model import Axis, Expr, Model, Operand, Quantity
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
    as_text,
    exceeds,
    flag,
    largest_where,
    round_down,
    round_up,
    text,
    tiny,
)
from xlpump.plan.months import FULL_NAMES
from xlpump.studies.design.survey import WELL, Survey
from xlpump.studies.design.system import System

RANKED, NO_DISTANCE = "ranked", "no distance to the grid is given"
FAULTS, SOLAR_FAULTS, SHORT = "What stops any design", "What stops a solar one", "What falls short"
NAMES = {
    "solar": "Solar",
    "solar_generator": "Solar and generator",
    "solar_grid": "Solar and grid",
    "generator": "Generator",
    "grid": "Grid",
}
MESSAGES, STATUS = "The words for each fault", "Whether each option is ranked"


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


def _first_of(m: Model, key: str, section: str, faults: Mapping[str, Expr]) -> Quantity:
    """The words of the first that holds, or "ranked"."""
    axis, words = Axis.of(key, "fault", faults), m.section(MESSAGES, over=())
    messages = words.record(f"{key}_words", "Words", list(faults), over=(axis,))
    number = words.counter(f"{key}_number", "Number", axis)
    m = m.section(section)
    flags = m.stack(f"{key}_flags", "Fault", "", axis, map(flag, faults.values()), decimals=0)
    after = count(number.all()) + 1
    first = m.working(
        f"{key}_first",
        "Number of the first",
        "",
        after - largest_where(after - number.all(), flags.all(axis)),
        decimals=0,
    )
    return m.working(
        f"{key}_said", "In words", "", if_(first < after, in_row(messages, first), RANKED)
    )


def _any_design(wells: Survey, system: System) -> dict[str, Expr]:
    test, well, pump = wells.test, system.well, system.pump
    levels = (
        2 * (count(test.dynamic_level) + count(test.chosen_head))
        + count(test.static_level)
        + count(test.drawdown)
    )
    is_above = all_of(
        count(test.static_level) * count(test.dynamic_level) > 0,
        test.dynamic_level < test.static_level,
    )
    return {
        (
            "it lacks a water level: enter the dynamic level, or the static level and the drawdown"
        ): levels < 2,
        "it lacks the test's flow: enter it": count(test.flow) + count(test.well_yield) < 1,
        "the dynamic level is above the static level: check both, and the drawdown": any_of(
            is_above, test.drawdown < 0
        ),
        (
            "it lacks a demand: enter one, or people, animals or crops, or the pumping hours"
        ): system.demand.peak <= 0,
        (
            "the pump would be deeper than the borehole: check its depth, the dynamic level"
            " and any chosen depth"
        ): all_of(
            is_number(test.depth), greatest(well.tested_level, test.chosen_setting) > test.depth
        ),
        (
            "the pump would run dry: the dry season's level is too near the borehole's depth,"
            " or the chosen depth"
        ): well.room <= 0,
        "the chosen pump is not on Catalogue: check its name": pump.is_unknown,
        (
            "no pump fits the casing: check that it is in mm, or add a slimmer pump on Catalogue"
        ): system.wanted.most_flow.equals(0),
        (
            "no pump on Catalogue gives this flow at this head: add one, choose a lower"
            " flow or a wider pipe,"
            " or share the demand among boreholes"
        ): not_(pump.is_found),
    }


def _solar_design(wells: Survey, system: System) -> dict[str, Expr]:
    pump, strings, chosen = system.pump, system.array.strings, wells.pump_choices
    own, classes = pump.drive_class, system.common.catalogues.classes.given
    unknown = (
        all_of(as_text(name).differs(""), is_unknown)
        for name, is_unknown in (
            (chosen.drive_class, own.is_unknown),
            (wells.string_choices.module, strings.is_unknown),
        )
    )
    motor, drive = pump.pump_set.motor, pump.pump_set.drive
    return {
        "the chosen class of drive or module is not on Catalogue: check its name": any_of(*unknown),
        (
            "no class of drive suits the motor and the modules: choose another, or add one on"
            " Catalogue"
        ): any_of(
            not_(own.is_found), exceeds(motor.rated_power, in_row(classes.most_kw, own.number))
        ),
        "the drive cannot carry the motor's current: choose a larger one": exceeds(
            pump.drive_needed, drive.rated_power
        ),
        "the cable cannot carry the motor's current: choose a thicker one": pump.cable.overheats,
        (
            "the strings would pass the drive's greatest voltage on a cold morning: choose"
            " shorter ones, or another module"
        ): exceeds(strings.cold, own.most_v),
    }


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
    # A larger pump may start later, and the array should not have to be the very largest.
    needed = least(
        flow.wanted,
        flow.flow * (1 + system.common.sun.margin) ** 4 / greatest(supply.worst_share, tiny(3)),
    )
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
    share = text(
        month,
        " gets ",
        round_down(supply.worst_share * 100),
        " % of its water",
        if_(supply.worst_share < 1, "", ", which is too little margin"),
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


def verdicts(shared: Model, wells: Survey, system: System) -> Verdicts:
    m, mains, strings = shared.section(STATUS, over=[WELL]), system.mains, system.array.strings
    fault = _first_of(m, "faults", FAULTS, _any_design(wells, system))
    no_array = _first_of(m, "solar_faults", SOLAR_FAULTS, _solar_design(wells, system))
    has_design = m.working(
        "has_design", "It has a design", "1 = yes", flag(fault.equals(RANKED)), decimals=0
    )
    has_array = m.working(
        "has_array",
        "And an array suits it",
        "1 = yes",
        has_design * no_array.equals(RANKED),
        decimals=0,
    )
    supply = solar_supply(
        m, system.curve, system.common.sun, system.demand, has_array * strings.power * system.kept
    )
    is_weak, needed, month, short = _shortfalls(m, wells, system, supply)

    def words(key: str, label: str, formula: Expr) -> Quantity:
        return m.section(SHORT).working(f"{key}_words", label, "", formula)

    def first(*statuses: Expr) -> Expr:
        """Of at most three."""
        found, *earlier = reversed(statuses)
        for status in earlier:
            found = if_(status.equals(RANKED), found, status)
        return found

    def unless(fails: Expr, why: Operand, otherwise: Operand = RANKED) -> Expr:
        return if_(fails, why, otherwise)

    most = m.section(SHORT).working(
        "mains_most",
        "Most that it gives, day and night",
        "m³/day",
        mains.flow * mains.most_hours,
        decimals=1,
    )
    gives = text(
        "it gives at most ",
        fixed(most, 1),
        " of the ",
        fixed(system.demand.peak, 1),
        " m³ a day, in ",
        fixed(mains.most_hours, 0),
        " hours",
    )
    delivers = words(
        "delivers", "Day and night", first(fault, unless(exceeds(system.demand.peak, most), gives))
    )
    on_line = words(
        "on_line",
        "On line",
        first(
            delivers,
            unless(mains.overloads, "the chosen motor is too small for the pump at full speed"),
        ),
    )
    too_short = (
        "the strings are too short for the drive on a hot day: choose longer ones, or more modules"
    )
    low = words(
        "low", "Strings", unless(exceeds(system.pump.drive_class.least_v, strings.hot), too_short)
    )
    backed = words("backed", "With a backup", first(on_line, no_array, low))
    tank = unless(
        system.tanks.is_too_small, "the tank is too small for a dull day: choose a larger one", low
    )
    alone = words("alone", "Solar alone", first(no_array, short, words("tank", "Tank", tank)))
    starts = "the generator is too small to start the motor: choose a larger one"
    has_distance = count(wells.present.distance) + mains.has_grid > 0
    lacks_line = count(wells.present.distance) + mains.has_grid < 1
    statuses = {
        "solar": first(fault, alone),
        "solar_generator": first(backed, unless(system.backup.cannot_start, starts)),
        "solar_grid": first(fault, unless(lacks_line, NO_DISTANCE, backed)),
        "generator": first(on_line, unless(system.generator.cannot_start, starts)),
        "grid": first(fault, unless(lacks_line, NO_DISTANCE, on_line)),
    }
    by_option = {
        key: m.about(key, NAMES[key]).derive("status", NAMES[key], "", status)
        for key, status in statuses.items()
    }
    none = text("none: ", if_(delivers.equals(RANKED), by_option["solar"], delivers))
    return Verdicts(
        has_design,
        m.working(
            "has_line",
            "And the grid can be costed",
            "1 = yes",
            has_design * has_distance,
            decimals=0,
        ),
        has_array,
        supply,
        is_weak,
        needed,
        month,
        by_option,
        words("none", "If none is ranked", none),
    )
