"""Tanks by the rules of thumb of Argaw (2001), section 4.6."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.functions import greatest, if_
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE
from xlpump.studies.site.design import Design

TANK = "Tank"


@dataclass(frozen=True)
class Tanks:
    for_weather: Quantity
    for_firm_supply: Quantity
    parts_of_demand: Sequence[Quantity]  # which must move with it in a what-if case

    def volume(self, option: Option, is_firm: bool | Expr) -> Quantity:
        if isinstance(is_firm, bool):
            return self.for_firm_supply if is_firm else self.for_weather
        either = if_(is_firm, self.for_firm_supply, self.for_weather)
        return option.derive("tank_m3", "Its tank", "m³", either, decimals=1)


def tanks(m: Model, d: Design) -> Tanks:
    m, source, demand = m.section(TANK), ARGAW.at("section 4.6"), d.demand
    people, animals, other = (
        m.input(f"tank_days_for_{key}", f"Storage for {name}", "days", Number(0, 60), days, credit)
        for key, name, days, credit in (
            ("people", "people", 3, source),
            ("animals", "animals", 5, source),
            ("crops", "crops and other water", 1, ILLUSTRATIVE),
        )
    )
    firm = m.input(
        "firm_tank_fraction",
        "Storage with an engine or the grid",
        "% of a day",
        Number(0, 5),
        0.35,
        f"{source}: 30 to 40%",
    )
    chosen = m.input(
        "chosen_tank_m3",
        "Chosen tank, for sun or wind",
        "m³",
        NOT_NEGATIVE,
        optional=True,
        help="Blank: by the rules of thumb.",
    )
    by_people = m.working("tank_people_water", "Drunk by people", "m³/day", demand.for_people)
    drunk = m.working("tank_drunk_water", "By people and animals", "m³/day", demand.drunk)
    parts = [
        m.working(
            f"tank_for_{key}", f"For {key}", "m³", water * d.final_growth * days, source, decimals=1
        )
        for key, water, days in (
            ("people", by_people, people),
            ("animals", drunk - by_people, animals),
            ("crops", greatest(demand.per_day.all()) - drunk, other),
        )
    ]
    by_rule = m.derive(
        "tank_by_rule_m3",
        "Tank by the rules of thumb",
        "m³",
        parts[0] + parts[1] + parts[2],
        source,
        decimals=1,
    )
    return Tanks(
        m.derive("tank_m3", "Tank for sun or wind", "m³", given_or(chosen, by_rule), decimals=1),
        m.derive(
            "firm_tank_m3",
            "Tank with an engine or the grid",
            "m³",
            firm * greatest(d.last_demand.all()),
            source,
            decimals=1,
        ),
        [by_people, drunk],
    )
