"""An option's annual worth over what it gives in a year: Salah (2012), eqs. 8.13 and 8.14."""

from collections.abc import Sequence

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.publications import SALAH
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import if_
from xlpump.model.idioms import share_of

_PER_M3, _PER_KWH = f"{MONEY}/m³", f"{MONEY}/kWh"


def thesis_cost_per_kwh(option: Option, energy: Expr, *, is_generated: bool) -> Quantity:
    """Of electricity for diesel, and of hydraulic energy for the rest: the two do not compare."""
    label = f"Cost per kWh{' generated' * is_generated}, as the thesis has it"
    cost = option.annual_worth / energy
    return option.derive("cost_per_kwh", label, _PER_KWH, cost, SALAH.at("Table 8.4"), 3)


def cost_per_hydraulic_kwh(option: Option, energy: Expr) -> Quantity:
    cost, source = option.annual_worth / energy, SALAH.equation("8.13")
    return option.derive(
        "cost_per_hydraulic_kwh", "Cost per hydraulic kWh", _PER_KWH, cost, source, 3
    )


def cost_of_water(option: Option, water: Expr) -> Quantity:
    cost, source = option.annual_worth / water, SALAH.equation("8.14")
    return option.derive("cost_per_m3", "Cost per m³", _PER_M3, cost, source, 3)


def cost_of_electricity(option: Option, energy: Expr) -> Quantity:
    cost, source = share_of(option.annual_worth, energy), SALAH.equation("8.13")
    return option.derive("life_cycle_cost_per_kwh", "Cost per kWh", _PER_KWH, cost, source, 3)


def lowest_cost_of_water(m: Model, ranking: Ranking, costs: Sequence[Quantity]) -> Quantity:
    lowest = ranking.of_cheapest(costs)
    return m.derive("cheapest_cost_per_m3", "Lowest cost per m³", _PER_M3, lowest, decimals=3)


def levelised_water(m: Model, finance: Finance, first_year: Expr, growth: Quantity) -> Quantity:
    """The level yearly amount that is worth as much as one that grows."""
    factor = finance.rising("demand", "the demand", growth).series_factor * finance.recovery
    level = first_year * if_(growth > 0, factor, 1)
    return m.working("levelised_water", "Levelised water", "m³/year", level, decimals=0)


def running_tariff(option: Option, water: Expr) -> Quantity:
    """What the users must pay, once the first purchase is paid for. Salvage is not counted on."""
    finance = option.finance
    later = option.present_worth - option.initial_cost + option.salvage * finance.last_year_factor
    label = "Tariff for running and replacement"
    tariff = later * finance.recovery / water
    return option.derive("running_tariff_per_m3", label, _PER_M3, tariff, "", 3)
