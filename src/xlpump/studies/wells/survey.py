"""What is known of each well, and what its designer has chosen."""

from dataclasses import dataclass
from typing import Any

from xlpump.model import MONEY, Axis, Input, Model, Number, Rule, Words
from xlpump.model.rules import COUNT, NOT_NEGATIVE, POSITIVE
from xlpump.plan.study import StandIn, Sum
from xlpump.studies.common.subjects import Subjects, subjects

WELL = Axis("wells", "well")
SURVEY, GENERATOR, LINE, CHOICES = "Survey", "Generator", "Grid", "Designer's choices"
LEVEL = Number(-50)  # below ground; any higher above it is a code for a missing value, such as -99
DRAWDOWN = Input(
    key="drawdown_m", label="Drawdown", unit="m", rule=NOT_NEGATIVE, over=(WELL,), optional=True
)
SUMS = (Sum("dynamic_level_m", "static_level_m", DRAWDOWN, slack=0.5),)
STAND_INS = (StandIn("chosen_head_m", ("dynamic_level_m", "discharge_height_m", "extra_head_m")),)
_CHOSEN = (
    ("chosen_head_m", "Chosen total dynamic head", "m", POSITIVE),
    ("chosen_pump_kw", "Chosen pump power", "kW", POSITIVE),
    ("chosen_controllers", "Chosen number of controllers", "", COUNT),
    ("chosen_tanks", "Chosen number of tanks", "", COUNT),
)


@dataclass(frozen=True)
class Survey(Subjects):
    depth: Input
    static_level: Input
    dynamic_level: Input
    discharge_height: Input
    extra_head: Input
    flow: Input
    hours: Input
    generator_kva: Input
    fuel_rate: Input
    generator_price: Input
    generator_upkeep: Input
    grid_distance: Input
    chosen_head: Input
    chosen_pump: Input
    chosen_controllers: Input
    chosen_tanks: Input


def survey(m: Model) -> Survey:
    def ask(section: str, key: str, label: str, unit: str, rule: Rule, **more: Any) -> Input:
        more.setdefault("optional", True)
        return m.section(section).input(key, label, unit, rule, per=WELL, **more)

    name = ask(SURVEY, "well", "Well", "", Words(), optional=False)
    ask(SURVEY, "use", "Use", "", Words())
    depth = ask(SURVEY, "depth_m", "Depth of the well", "m", POSITIVE)
    static_level = ask(
        SURVEY,
        "static_level_m",
        "Static water level",
        "m",
        LEVEL,
        help="Below ground, with the pump at rest. Negative in an artesian well.",
    )
    dynamic_level = ask(
        SURVEY,
        "dynamic_level_m",
        "Dynamic water level",
        "m",
        LEVEL,
        help="Below ground, while pumping. Needed unless a head is chosen.",
    )
    discharge_height = ask(
        SURVEY,
        "discharge_height_m",
        "Discharge height",
        "m",
        NOT_NEGATIVE,
        help="Above ground, such as a tank's inlet. Blank: none.",
    )
    extra_head = ask(
        SURVEY,
        "extra_head_m",
        "Extra head",
        "m",
        NOT_NEGATIVE,
        help="Friction, and any height or pressure not given above. Blank: none.",
    )
    flow = ask(SURVEY, "flow_m3_per_h", "Pumping rate", "m³/h", POSITIVE, optional=False)
    hours = ask(
        SURVEY,
        "hours_per_day",
        "Pumping hours",
        "h/day",
        Number(0, 24, above_lowest=True),
        optional=False,
    )
    ask(GENERATOR, "generator_make", "Generator make", "", Words())
    generator_kva = ask(GENERATOR, "generator_kva", "Generator rating", "kVA", POSITIVE)
    fuel_rate = ask(
        GENERATOR,
        "diesel_l_per_h",
        "Diesel use",
        "L/h",
        POSITIVE,
        help="While running. Blank leaves diesel out of the ranking.",
    )
    generator_price = ask(GENERATOR, "generator_price", "Generator price", MONEY, NOT_NEGATIVE)
    generator_upkeep = ask(
        GENERATOR,
        "generator_maintenance_per_year",
        "Generator maintenance",
        f"{MONEY}/year",
        NOT_NEGATIVE,
    )
    grid_distance = ask(
        LINE,
        "grid_distance_km",
        "Distance to the grid",
        "km",
        NOT_NEGATIVE,
        help="With a line price, this brings the grid into the ranking.",
    )
    chosen = [ask(CHOICES, *choice, help="Blank: automatic.") for choice in _CHOSEN]

    return Survey(
        **vars(subjects(m, name)),
        depth=depth,
        static_level=static_level,
        dynamic_level=dynamic_level,
        discharge_height=discharge_height,
        extra_head=extra_head,
        flow=flow,
        hours=hours,
        generator_kva=generator_kva,
        fuel_rate=fuel_rate,
        generator_price=generator_price,
        generator_upkeep=generator_upkeep,
        grid_distance=grid_distance,
        chosen_head=chosen[0],
        chosen_pump=chosen[1],
        chosen_controllers=chosen[2],
        chosen_tanks=chosen[3],
    )
