"""What is known of each borehole, and what its designer has chosen."""

from dataclasses import dataclass

from xlpump.methods.engines.generator_set import FUELS
from xlpump.methods.pumps.borehole_pump import PumpChoices
from xlpump.methods.pumps.on_mains import RUNS_NOW, Present
from xlpump.methods.solar.string_search import StringChoices
from xlpump.methods.water.borehole import PumpingTest
from xlpump.methods.water.rising_main import Delivery
from xlpump.model import MONEY, Axis, Choice, Input, Model, Number, Rule, Words
from xlpump.model.rules import COUNT, LARGEST_NUMBER, NOT_NEGATIVE, POSITIVE
from xlpump.studies.common.subjects import Subjects, subjects

WELL = Axis("wells", "well")
TEST, WATER, OUTLET = "Pumping test", "Water wanted", "Outlet and borehole"
TODAY, CHOICES = "What runs it now", "Designer's choices"
_LEVEL, _HOURS = Number(-50), Number(0, 24, above_lowest=True)
_AUTOMATIC = "Blank: automatic."

# Any may be blank, so that one borehole which lacks something does not stop the others.
_ASKED: dict[str, list[tuple[str, str, str, Rule, str]]] = {
    TEST: [
        ("static_level_m", "Static water level", "m", _LEVEL, "Below ground, at rest."),
        ("dynamic_level_m", "Dynamic water level", "m", _LEVEL, "In the test. Or the drawdown."),
        (
            "drawdown_m",
            "Drawdown",
            "m",
            Number(-LARGEST_NUMBER),
            "In the test. Or the dynamic level.",
        ),
        ("flow_m3_per_h", "Tested flow", "m³/h", POSITIVE, ""),
        ("well_yield_m3_per_h", "Yield", "m³/h", POSITIVE, "Blank: the tested flow."),
        (
            "dry_season_drop_m",
            "Fall of the level in the dry season",
            "m",
            NOT_NEGATIVE,
            "Below that of the test.",
        ),
    ],
    WATER: [
        (
            "demand_m3_per_day",
            "Demand",
            "m³/day",
            POSITIVE,
            "Blank: from people, animals and crops, or else flow × hours.",
        ),
    ],
    OUTLET: [
        (
            "discharge_height_m",
            "Height of the tank or outlet",
            "m",
            NOT_NEGATIVE,
            "Above the well head.",
        ),
        (
            "discharge_pressure_bar",
            "Discharge pressure",
            "bar",
            NOT_NEGATIVE,
            "For drip or sprinklers, which then need no tank.",
        ),
        ("extra_head_m", "Extra head", "m", NOT_NEGATIVE, "Such as a filter's."),
        ("pipe_length_m", "Pipe length, from the pump", "m", NOT_NEGATIVE, "Up to the outlet."),
        ("depth_m", "Depth of the borehole", "m", POSITIVE, ""),
        ("casing_mm", "Casing, inside", "mm", POSITIVE, "Blank: any pump is taken to fit."),
    ],
    TODAY: [
        (
            "runs_now",
            "It runs now on",
            "",
            Choice(RUNS_NOW),
            "Blank: a generator, if its size or use is given.",
        ),
        (
            "hours_per_day",
            "Pumping hours",
            "h/day",
            _HOURS,
            "At the tested flow, which then counts as safe.",
        ),
        (
            "fuel",
            "Fuel",
            "",
            Choice(tuple(FUELS)),
            "Blank: that whose use is given, or else diesel.",
        ),
        ("generator_kva", "Generator rating", "kVA", POSITIVE, ""),
        ("diesel_l_per_h", "Diesel use", "L/h", POSITIVE, "Measured, at the tested flow."),
        ("petrol_l_per_h", "Petrol use", "L/h", POSITIVE, "The same."),
        ("butane_kg_per_h", "Butane use", "kg/h", POSITIVE, "The same."),
        (
            "generator_price",
            "Price of a new one like it",
            MONEY,
            NOT_NEGATIVE,
            "Blank: by its size.",
        ),
        (
            "generator_maintenance_per_year",
            "Its maintenance",
            f"{MONEY}/year",
            NOT_NEGATIVE,
            "Blank: by its hours.",
        ),
        (
            "grid_distance_km",
            "Distance to the grid",
            "km",
            NOT_NEGATIVE,
            "0 if connected. Blank leaves the grid out.",
        ),
    ],
    CHOICES: [
        ("chosen_flow_m3_per_h", "Chosen flow", "m³/h", POSITIVE, "Never more than is safe."),
        ("chosen_setting_depth_m", "Chosen depth of the pump", "m", POSITIVE, _AUTOMATIC),
        (
            "chosen_head_m",
            "Chosen total dynamic head",
            "m",
            POSITIVE,
            "It then holds at every flow.",
        ),
        (
            "chosen_pump_model",
            "Chosen pump",
            "",
            Words(),
            "A family, or one of your own, from Catalogue.",
        ),
        ("chosen_stages", "Chosen stages", "", COUNT, _AUTOMATIC),
        ("chosen_pump_kw", "Chosen motor", "kW", POSITIVE, _AUTOMATIC),
        ("chosen_drive_class", "Chosen class of drive", "", Words(), "From Catalogue."),
        ("chosen_drive_kw", "Chosen drive", "kW", POSITIVE, _AUTOMATIC),
        ("chosen_module", "Chosen module", "", Words(), "From Catalogue."),
        ("chosen_modules", "Chosen number of modules", "", COUNT, "The module stays the same."),
        ("chosen_modules_in_series", "Chosen modules in a string", "", COUNT, _AUTOMATIC),
        ("chosen_pipe_bore_mm", "Chosen pipe bore", "mm", Number(10), _AUTOMATIC),
        ("chosen_cable_mm2", "Chosen motor cable", "mm²", Number(0.5), _AUTOMATIC),
        ("chosen_tank_m3", "Chosen tank", "m³", NOT_NEGATIVE, _AUTOMATIC),
        ("chosen_generator_kva", "Chosen new generator", "kVA", POSITIVE, _AUTOMATIC),
    ],
}


@dataclass(frozen=True)
class Survey(Subjects):
    test: PumpingTest
    demand: Input
    delivery: Delivery
    casing: Input
    present: Present
    fuel: Input
    fuel_uses: list[Input]
    generator_price: Input
    generator_upkeep: Input
    chosen_flow: Input
    pump_choices: PumpChoices
    string_choices: StringChoices
    chosen_tank: Input


def survey(m: Model) -> Survey:
    name = m.section(TEST).input("well", "Well", "", Words(), per=WELL)
    asked = {
        key: m.section(section).input(key, label, unit, rule, per=WELL, optional=True, help=help)
        for section, rows in _ASKED.items()
        for key, label, unit, rule, help in rows
    }

    def of(keys: str) -> list[Input]:
        return [asked[key] for key in keys.split()]

    test = "static_level_m dynamic_level_m drawdown_m flow_m3_per_h well_yield_m3_per_h"
    borehole = "hours_per_day dry_season_drop_m depth_m chosen_setting_depth_m chosen_head_m"
    outlet = "discharge_height_m discharge_pressure_bar extra_head_m pipe_length_m"
    today = "runs_now hours_per_day generator_kva grid_distance_km chosen_generator_kva"
    pump = "chosen_pump_model chosen_stages chosen_pump_kw chosen_drive_class chosen_drive_kw"
    return Survey(
        **vars(subjects(m, name, "on the datasheet")),
        test=PumpingTest(*of(test), *of(borehole)),
        demand=asked["demand_m3_per_day"],
        delivery=Delivery(*of(outlet), *of("chosen_pipe_bore_mm")),
        casing=asked["casing_mm"],
        present=Present(*of(today)),
        fuel=asked["fuel"],
        fuel_uses=of("diesel_l_per_h petrol_l_per_h butane_kg_per_h"),
        generator_price=asked["generator_price"],
        generator_upkeep=asked["generator_maintenance_per_year"],
        chosen_flow=asked["chosen_flow_m3_per_h"],
        pump_choices=PumpChoices(*of(pump), *of("chosen_cable_mm2")),
        string_choices=StringChoices(*of("chosen_module chosen_modules chosen_modules_in_series")),
        chosen_tank=asked["chosen_tank_m3"],
    )
