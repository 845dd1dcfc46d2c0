"""Tanks by the rules of thumb of Argaw (2001), section 4.6."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.methods.water.demand import Demand
from xlpump.model import Expr, Model, Number, Quantity
from xlpump.model.functions import greatest, if_
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE

_SOURCE = ARGAW.at("section 4.6")


class TankInputs:
    def __init__(self, m: Model) -> None:
        self.days_for_people, self.days_for_animals, self.days_for_crops = (
            m.input(
                f"tank_days_for_{key}", f"Storage for {name}", "days", Number(0, 60), days, credit
            )
            for key, name, days, credit in (
                ("people", "people", 3, _SOURCE),
                ("animals", "animals", 5, _SOURCE),
                ("crops", "crops and other water", 1, ILLUSTRATIVE),
            )
        )
        self.firm_fraction = m.input(
            "firm_tank_fraction",
            "Storage with an engine or the grid",
            "% of a day",
            Number(0, 5),
            0.35,
            f"{_SOURCE}: 30 to 40%",
        )
        self.chosen = m.input(
            "chosen_tank_m3",
            "Chosen tank, for sun or wind",
            "m³",
            NOT_NEGATIVE,
            optional=True,
            help="Blank: by the rules of thumb.",
        )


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


def size_tanks(m: Model, given: TankInputs, demand: Demand) -> Tanks:
    by_people = m.working("tank_people_water", "Drunk by people", "m³/day", demand.for_people)
    drunk = m.working("tank_drunk_water", "By people and animals", "m³/day", demand.drunk)
    parts = [
        m.working(
            f"tank_for_{key}",
            f"For {key}",
            "m³",
            water * demand.final_growth * days,
            _SOURCE,
            decimals=1,
        )
        for key, water, days in (
            ("people", by_people, given.days_for_people),
            ("animals", drunk - by_people, given.days_for_animals),
            ("crops", greatest(demand.per_day.all()) - drunk, given.days_for_crops),
        )
    ]
    by_rule = m.derive(
        "tank_by_rule_m3",
        "Tank by the rules of thumb",
        "m³",
        parts[0] + parts[1] + parts[2],
        _SOURCE,
        decimals=1,
    )
    return Tanks(
        m.derive(
            "tank_m3", "Tank for sun or wind", "m³", given_or(given.chosen, by_rule), decimals=1
        ),
        m.derive(
            "firm_tank_m3",
            "Tank with an engine or the grid",
            "m³",
            given.firm_fraction * greatest(demand.last_per_day.all()),
            _SOURCE,
            decimals=1,
        ),
        [by_people, drunk],
    )
