"""What a design's reader should look at. What rules an option out is in its status instead."""

from functools import partial

from xlpump.methods.pumps.solar_flow import BY_YIELD
from xlpump.model import Model
from xlpump.model.functions import absolute, all_of, any_of, count, greatest, is_number, not_
from xlpump.model.idioms import exceeds
from xlpump.plan.cautions import Caution
from xlpump.studies.common.alerts import incomplete_curves
from xlpump.studies.design.decision import Decision
from xlpump.studies.design.faults import RANKED
from xlpump.studies.design.survey import Survey
from xlpump.studies.design.system import System
from xlpump.studies.design.verdicts import Verdicts

_HOURS = 5  # of noon sun, in a usual day


def well_cautions(
    wells: Survey, system: System, verdicts: Verdicts, decision: Decision
) -> list[Caution]:
    test, is_ranked = wells.test, verdicts.by_option["solar"].equals(RANKED)
    return [
        Caution(
            "No option can be built that delivers. The well's remark says why.",
            decision.has_one.equals(0),
            level="stop",
            change=test.flow,
        ),
        Caution(
            "Solar alone is left out. The well's remark says why.",
            all_of(decision.has_one > 0, not_(is_ranked)),
            change=test.well_yield,
        ),
        *_of_the_survey(wells, system, verdicts),
        *_of_the_choices(wells, system, verdicts),
        Caution(
            "The IRR may not be unique: the savings change sign more than once.",
            decision.irr_is_doubtful,
            level="note",
        ),
    ]


def _of_the_survey(wells: Survey, system: System, verdicts: Verdicts) -> list[Caution]:
    test, designed = wells.test, partial(all_of, verdicts.has_design > 0)
    return [
        Caution(
            "No fall of the level in the dry season is given, so none is assumed. It is a"
            " common cause of failure: enter it, or 0.",
            designed(not_(is_number(test.dry_season_drop))),
            change=test.dry_season_drop,
        ),
        Caution(
            "The well is said to work at its tested flow, but the yield given is lower. Correct"
            " one, or clear the pumping hours.",
            designed(is_number(test.well_yield), exceeds(system.duty.flow, test.well_yield)),
            change=test.well_yield,
        ),
        Caution(
            "For so small a demand the pump runs only in bright sun, and the tank may empty."
            " Choose more modules or a larger tank.",
            designed(system.demand.peak < _HOURS * system.common.catalogues.families.least_flow),
            change=wells.string_choices.count,
        ),
        Caution(
            "The measured use is of another fuel than the one named, and is not used. Correct one.",
            system.fuel.is_mismatched,
            change=wells.fuel,
        ),
        Caution(
            "The present generator is too small to start this pump, so a new one is"
            " costed. Check its rating.",
            designed(
                system.has_engine > system.generator.is_owned + count(wells.present.chosen_kva)
            ),
            change=wells.present.kva,
        ),
        Caution(
            "No demand is given, so it is taken as the tested flow × the pumping hours,"
            " which also makes that flow safe.",
            designed(system.demand.is_surveyed > 0),
            level="note",
            change=wells.demand,
        ),
        Caution(
            "The casing, depth or outlet is not given. It is assumed that the pump fits,"
            " and that the water goes to a low tank nearby.",
            designed(
                any_of(
                    count(wells.casing) + count(test.depth) < 2, system.main.has_outlet.equals(0)
                )
            ),
            level="note",
            change=wells.casing,
        ),
    ]


def _of_the_choices(wells: Survey, system: System, verdicts: Verdicts) -> list[Caution]:
    strings, designed = system.array.strings, partial(all_of, verdicts.has_design > 0)
    is_ranked = verdicts.by_option["solar"].equals(RANKED)
    off_best = system.duty.flow / system.pump.pump_set.pump.best_flow
    over_limit = any_of(
        exceeds(system.main.velocity, system.common.pipes.velocity),
        exceeds(system.pump.cable.drop, system.common.catalogues.cables.drop_limit),
    )
    thin = any_of(
        all_of(
            is_number(wells.string_choices.count),
            exceeds(system.common.sun.margin, verdicts.supply.worst_share - 1),
        ),
        system.tanks.is_small,
    )
    return [
        Caution(
            "The chosen flow is more than the borehole or the pump can safely give, and"
            " was cut. Lower it.",
            designed(is_number(wells.chosen_flow), system.flow.limit >= BY_YIELD),
            change=wells.chosen_flow,
        ),
        Caution(
            "The chosen head is less than the depth to the water, so the pump may lift nothing."
            " Raise it, or clear it.",
            designed(
                is_number(wells.test.chosen_head),
                exceeds(system.main.lowest_level, wells.test.chosen_head),
            ),
            change=wells.test.chosen_head,
        ),
        Caution(
            "Solar alone has less margin or storage than was asked for. Clear the chosen"
            " modules or tank.",
            all_of(is_ranked, thin),
            change=wells.string_choices.count,
        ),
        Caution(
            "Some of the chosen modules make no whole string, and give nothing. Choose a"
            " multiple of the string.",
            designed(strings.count > strings.in_series * strings.strings),
            change=wells.string_choices.count,
        ),
        Caution(
            "The pipe's velocity or the cable's drop is over its limit. Choose a larger size.",
            designed(over_limit),
            change=wells.delivery.chosen_bore,
        ),
        Caution(
            "The duty is far from the pump's best flow. Choose another pump, or add one"
            " on Catalogue.",
            designed(absolute(off_best - 1) > 0.5),
            change=wells.pump_choices.model,
        ),
    ]


def project_cautions(m: Model, wells: Survey, system: System) -> list[Caution]:
    common = system.common
    return [
        Caution(
            "Some months are too dull for monthly means to be a safe guide, and have a"
            " wider margin. Check the design with xlpump simulate.",
            common.sun.dull_months > 0,
            change=m["dull_month_margin_fraction"],
        ),
        incomplete_curves(common.catalogues.curves),
        *wells.cautions(system.duty.flow, m["solar_present_worth"]),
    ]


def refusals(system: System) -> list[Caution]:
    common = system.common
    return [
        Caution(
            "A month's sun is more than reaches the top of the atmosphere. Check its"
            " unit, and the latitude's sign.",
            greatest(common.sun.day.clearness.all()) > 1,
        ),
        Caution(
            "A pump family's best head is not below its shut-off head. Correct it on Catalogue.",
            common.catalogues.families.has_no_fall,
        ),
    ]
