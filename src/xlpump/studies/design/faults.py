"""What stops a borehole from having a design at all, or a solar one."""

from collections.abc import Mapping

from xlpump.methods.catalogue import in_row
from xlpump.model import Axis, Expr, Model, Quantity
from xlpump.model.functions import (
    all_of,
    any_of,
    count,
    greatest,
    if_,
    is_number,
    not_,
)
from xlpump.model.idioms import (
    as_text,
    exceeds,
    flag,
    largest_where,
)
from xlpump.studies.design.survey import Survey
from xlpump.studies.design.system import System

RANKED = "ranked"
FAULTS, SOLAR_FAULTS = "What stops any design", "What stops a solar one"
MESSAGES = "The words for each fault"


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
            is_number(test.depth), greatest(well.tested_level, test.chosen_setting) >= test.depth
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


def faults(m: Model, wells: Survey, system: System) -> tuple[Quantity, Quantity]:
    """Of any design, and of a solar one: each in words, or "ranked" if there is none."""
    return (
        _first_of(m, "faults", FAULTS, _any_design(wells, system)),
        _first_of(m, "solar_faults", SOLAR_FAULTS, _solar_design(wells, system)),
    )
