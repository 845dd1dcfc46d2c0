"""An option's cost for each m³, kWh and person, and its cost to others."""

from dataclasses import dataclass
from functools import partial

from xlpump.methods.calendar import YEARS, over_the_project
from xlpump.methods.economics.life_cycle import Option, provided
from xlpump.methods.publications import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.methods.water.demand import Demand
from xlpump.model import MONEY, Expr, Model, Operand, Quantity
from xlpump.model.functions import if_, is_number
from xlpump.model.idioms import share_of

_SOURCE = EL_SHIMY.equation("10")


@dataclass(frozen=True)
class Output:
    """What an option delivers, and what it does to others."""

    co2: Operand  # kg of CO₂ equivalent in the first year
    damage: Operand  # in money, in the first year
    served: Quantity | None = None  # share of the demand, by year; None for all of it
    generated: Quantity | None = None  # kWh over the project, where that is not the pump's own


@dataclass(frozen=True)
class Levelised:
    per_m3: Quantity
    per_kwh: Quantity
    per_person: Quantity
    true_per_kwh: Quantity
    co2: Quantity
    level_water: Quantity


def _per_unit(
    option: Option,
    output: Output,
    key: str,
    label: str,
    unit: str,
    formula: Expr,
    source: str = "",
    decimals: int = 3,
) -> Quantity:
    # A cost per unit of nothing is no number.
    guarded = formula if output.served is None else provided(option.ranked, formula)
    return option.derive(key, label, unit, guarded, source, decimals)


def levelise(option: Option, output: Output, demand: Demand, energy: Expr) -> Levelised:
    """For a discounted option, and the kWh that the pump uses in the first year."""
    finance, row = option.finance, partial(_per_unit, option, output)
    delivered = demand.growth
    if output.served is not None:
        years = option.model.section(YEARS)
        delivered = years.working(
            "delivered_by_year",
            f"Water against the first year's demand, {option.name.lower()}",
            "",
            demand.growth * output.served,
            decimals=3,
        )

    level = option.model.working(
        "level_output",
        "Output of a level year against the first's",
        "",
        finance.worth_of(delivered) * finance.recovery,
        decimals=3,
    )
    water = option.model.working(
        "level_water", "Water of a level year", "m³/year", demand.per_year * level, decimals=0
    )
    per_m3 = row(
        "cost_per_m3", "Cost per m³", f"{MONEY}/m³", share_of(option.annual_worth, water), _SOURCE
    )
    per_kwh = row(
        "cost_per_kwh",
        "Cost per kWh that the pump uses",
        f"{MONEY}/kWh",
        share_of(option.annual_worth, energy * level),
        _SOURCE,
    )
    people = demand.people
    per_person = row(
        "cost_per_person_year",
        "Cost per person served",
        f"{MONEY}/year",
        if_(people * level > 0, option.annual_worth / (people * level), "no people"),
        ARGAW.at("chapter 7"),
        2,
    )
    harm = option.model.working(
        "damage_per_year", "External damage, first year", f"{MONEY}/year", output.damage, decimals=0
    )
    damage = row(
        "damage_per_kwh",
        "External damage",
        f"{MONEY}/kWh",
        share_of(harm, energy),
        EL_SHIMY.at("section 6"),
    )
    true = row(
        "true_cost_per_kwh",
        "True cost per kWh, with that damage",
        f"{MONEY}/kWh",
        per_kwh + damage,
        EL_SHIMY.at("section 6"),
    )
    _undiscounted(option, output, delivered, demand.per_year, energy)
    co2 = option.derive(
        "co2e_kg_per_year",
        "Greenhouse gases, as CO₂",
        "kg/year",
        output.co2,
        EL_SHIMY.at("section 7"),
    )
    return Levelised(per_m3, per_kwh, per_person, true, co2, water)


def _undiscounted(
    option: Option, output: Output, delivered: Quantity, water: Expr, energy: Expr
) -> None:
    """Almarshoud's figures. `delivered` is each year's output against the first's."""
    finance, row = option.finance, partial(_per_unit, option, output)
    outputs = option.model.working(
        "project_output",
        "Output of the project against the first year's",
        "",
        over_the_project(finance, delivered),
        decimals=1,
    )
    lifetime = energy * outputs if output.generated is None else output.generated
    row(
        "undiscounted_cost_per_kwh",
        "Present worth per undiscounted kWh",
        f"{MONEY}/kWh",
        share_of(option.present_worth, lifetime),
        ALMARSHOUD.equation("16"),
        4,
    )
    row(
        "undiscounted_cost_per_m3",
        "Present worth per undiscounted m³",
        f"{MONEY}/m³",
        share_of(option.present_worth, water * outputs),
        ALMARSHOUD.equation("17"),
        4,
    )


def financed_cost_per_kwh(m: Model, tariff: Expr, water: Expr, energy: Expr) -> Quantity:
    """From the `tariff` a m³ that repays a loan, and a year's m³ and kWh."""
    financed = if_(is_number(tariff), tariff * share_of(water, energy), tariff)
    return m.derive(
        "financed_cost_per_kwh",
        "Levelised cost of energy, with the loan",
        f"{MONEY}/kWh",
        financed,
        EL_SHIMY.at("section 9.3"),
        decimals=3,
    )
