"""What an engineer would query in a design, and what the thesis's method leaves out."""

from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import Model
from xlpump.model.expressions import expression
from xlpump.model.functions import (
    absolute,
    all_of,
    any_of,
    greatest,
    is_number,
    least,
    not_,
    sum_of,
)
from xlpump.model.idioms import exceeds, flag
from xlpump.model.rules import POSITIVE, SHARE
from xlpump.plan.cautions import THRESHOLDS, Caution
from xlpump.studies.common.alerts import incomplete_curves, pump_cautions
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.design import WATER, Design
from xlpump.studies.wells.survey import WELL, Survey

TOO_MUCH_CO2 = (
    "Diesel's CO₂ is more than its fuel can give, as in the thesis. For 2.7 kg a litre, set its CO₂"
    " per kWh to 0.66."
)


class Thresholds:
    def __init__(self, m: Model) -> None:
        m = m.section(THRESHOLDS)
        self.dc_pump = m.input(
            "dc_pump_limit_kw", "Largest usual DC pump", "kW", POSITIVE, 2, ILLUSTRATIVE
        )
        self.light_load = m.input(
            "generator_least_load",
            "Least healthy load on a generator",
            "%",
            SHARE,
            0.3,
            ILLUSTRATIVE,
        )
        self.solar_upkeep = m.input(
            "usual_pv_upkeep_rate",
            "Least usual solar upkeep",
            "% a year",
            SHARE,
            0.01,
            ARGAW.at("Appendix E"),
        )
        self.co2_per_l = m.input(
            "diesel_co2_limit_kg_per_l",
            "Most CO₂ that a litre of diesel can give",
            "kg/L",
            POSITIVE,
            3,
            ILLUSTRATIVE,
            always_shared=True,
        )


def well_cautions(
    m: Model, limits: Thresholds, wells: Survey, design: Design, costs: Costs
) -> list[Caution]:
    return [
        *_solar_cautions(m, limits, wells, design),
        *_level_cautions(wells, design),
        *_generator_cautions(m, limits, wells, design),
        Caution(
            "The grid is left out of the ranking: its line is not priced. Enter a distance and a"
            " line price.",
            design.grid.priced.equals(0),
            level="note",
            change=m["line_price_per_km"],
        ),
        Caution(
            "Solar upkeep is below what field studies find, which is 1 to 2% of the cost a"
            " year. Raise it.",
            exceeds(limits.solar_upkeep, m["pv_upkeep_fraction"] / costs.finance.years),
            level="note",
            change=m["pv_upkeep_fraction"],
        ),
    ]


def _solar_cautions(m: Model, limits: Thresholds, wells: Survey, design: Design) -> list[Caution]:
    pump, module = design.pump, design.module
    return [
        Caution(
            "A limit of this method: the array is smaller than the motor, so it cannot run the"
            " pump at full power. Use the design study.",
            exceeds(design.drive.motor_power, design.array.power),
            level="note",
            change=m["system_efficiency"],
        ),
        Caution(
            "The solar duty flow is above the well's tested flow. Check that the well yields it.",
            exceeds(pump.duty.flow, wells.flow),
            change=wells.flow,
        ),
        *pump_cautions(m, pump),
        Caution(
            "The pump is larger than the usual DC pump. Before choosing DC, confirm one is sold.",
            exceeds(pump.power, limits.dc_pump),
            change=limits.dc_pump,
            has_own_line=True,
        ),
        Caution(
            "No standard controller carries the current. Choose more controllers, or add a size.",
            exceeds(design.array.controller_current, design.array.controllers.offered.largest),
            change=m["chosen_controllers"],
        ),
        Caution(
            "The module's voltage × current is more than a tenth away from its power. Enter"
            " all three.",
            absolute(module.voltage * module.current - module.power) > module.power / 10,
            change=m["module_voltage_v"],
        ),
        Caution(
            "The module's power and area make it over 25% efficient. Enter its area too.",
            exceeds(module.power / (module.area * 1000), expression(1) / 4),
            level="note",
            change=m["module_area_m2"],
        ),
        Caution(
            "The tanks hold under a day of water storage. Choose more.",
            exceeds(1, design.tanks.days),
            change=m["chosen_tanks"],
        ),
        Caution(
            "The batteries hold under a day of storage. Ask for more days.",
            exceeds(1, design.bank.days),
            change=m["autonomy_days"],
        ),
    ]


def _level_cautions(wells: Survey, design: Design) -> list[Caution]:
    deepest = greatest(wells.dynamic_level, wells.static_level, 0)
    return [
        Caution(
            "A water level is deeper than the well. Correct one of them.",
            deepest > wells.depth,
            only_if=is_number(wells.depth),
            change=wells.depth,
        ),
        Caution(
            "The static level is deeper than the dynamic level. Are they swapped?",
            wells.static_level > wells.dynamic_level,
            only_if=all_of(is_number(wells.static_level), is_number(wells.dynamic_level)),
            change=wells.static_level,
        ),
        Caution(
            "A water level is negative, so above ground, as in an artesian well. If it is below"
            " ground, take out the minus sign.",
            least(wells.dynamic_level, wells.static_level, 0) < 0,
            change=wells.dynamic_level,
        ),
        Caution(
            "The chosen head is less than the dynamic water level. Raise it, or clear it.",
            exceeds(wells.dynamic_level, design.lift.head),
            change=wells.chosen_head,
        ),
        Caution(
            "The chosen head is less than the dynamic water level plus the outlet's height."
            " Raise it, or clear it.",
            exceeds(wells.dynamic_level + wells.discharge_height, design.lift.head),
            only_if=is_number(wells.discharge_height),
            change=wells.chosen_head,
        ),
    ]


def refusals(m: Model, wells: Survey, design: Design) -> list[Caution]:
    """Validation cannot see these, as each input may be blank and a level may be negative."""
    is_given = any_of(is_number(wells.dynamic_level), is_number(wells.chosen_head))
    lacks_head = m.section(WATER, over=[WELL]).working(
        "head_fault",
        "Has no head (1 if so)",
        "",
        flag(not_(all_of(is_given, design.lift.head > 0))),
        decimals=0,
    )
    message = "A well has no head above 0. Enter its dynamic water level, or choose its head."
    return [Caution(message, sum_of(lacks_head.all()) > 0)]


def _generator_cautions(
    m: Model, limits: Thresholds, wells: Survey, design: Design
) -> list[Caution]:
    generator, load = design.generator, design.grid.load
    rated = is_number(generator.rated_power)
    return [
        Caution(
            "Diesel is left out of the ranking: there is no generator data. Enter its diesel use.",
            not_(generator.is_known),
            level="note",
            change=m["diesel_l_per_h"],
        ),
        Caution(
            "The generator's price or maintenance is blank, and counts as 0. Enter both.",
            not_(all_of(is_number(wells.generator_price), is_number(wells.generator_upkeep))),
            only_if=generator.is_known,
            change=wells.generator_price,
        ),
        Caution(
            "The generator is too small for the pump's load. Check its rating.",
            exceeds(load, generator.rated_power),
            only_if=rated,
            change=m["generator_kva"],
        ),
        Caution(
            "The generator is far too large for the pump's load, which makes diesel look dear."
            " Cost a smaller one.",
            exceeds(limits.light_load * generator.rated_power, load),
            only_if=rated,
            change=m["generator_kva"],
        ),
        Caution(
            "The surveyed diesel use implies more than the generator's rated output. Check it.",
            exceeds(generator.output_power, generator.rated_power),
            only_if=all_of(rated, generator.is_known),
            change=m["diesel_l_per_h"],
        ),
    ]


def project_cautions(
    m: Model, limits: Thresholds, wells: Survey, design: Design, costs: Costs
) -> list[Caution]:
    emitted, burnt = (sum_of(m[f"diesel_{key}_per_year"].all()) for key in ("co2_kg", "l"))
    first = costs.options[0]
    tanks_wear_out = m["tank_life_years"] < costs.finance.years
    return [
        Caution(
            "The solar pump is not priced, as in the thesis. Enter its price per kW.",
            least(m["pump_price_per_kw"].all()).equals(0),
            change=m["pump_price_per_kw"],
        ),
        Caution(
            "Tanks wear out within the project but are not replaced, as in the thesis. Set them"
            " to be replaced.",
            all_of(tanks_wear_out, not_(m["replace_tanks"])),
            level="note",
            change=m["replace_tanks"],
        ),
        Caution(
            TOO_MUCH_CO2,
            exceeds(emitted, limits.co2_per_l * burnt),
            level="note",
            change=m["diesel_co2_kg_per_kwh"],
        ),
        incomplete_curves(design.curves),
        *wells.cautions(design.grid.priced, first.equipment_cost, first.present_worth),
    ]
