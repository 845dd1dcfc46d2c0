"""The cost of a kWh by depreciation, with no interest: Mansour and Abu Safya (2011), 5.2."""

from dataclasses import dataclass

from xlpump.methods.publications import MANSOUR
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.idioms import round_up, share_of
from xlpump.model.rules import NOT_NEGATIVE, SHARE

_TEXT = MANSOUR.at("section 5.2")


class DepreciationInputs:
    def __init__(self, m: Model) -> None:
        self.rate = m.input(
            "depreciation_rate",
            "Depreciation, in the source's method",
            "% a year",
            SHARE,
            0.1,
            _TEXT,
        )
        self.upkeep_rate = m.input(
            "upkeep_rate", "Upkeep of solar", "% a year", SHARE, 0.025, _TEXT
        )
        self.labour = m.input(
            "central_labour_per_year",
            "Labour at a plant or generator",
            f"{MONEY}/year",
            NOT_NEGATIVE,
            1200,
            _TEXT,
        )


@dataclass(frozen=True)
class SimpleCost:
    per_kwh: Quantity
    running: Expr  # a year's upkeep and labour, for the whole village


def later_battery_sets(m: Model, project_years: Expr, life: Expr) -> Quantity:
    sets = round_up(project_years / life) - 1
    return m.working("later_battery_sets", "Later sets of batteries", "", sets, decimals=0)


def simple_cost(
    m: Model,
    given: DepreciationInputs,
    first_cost: Expr,
    later_batteries: Expr,
    count: Expr | None,
    energy_per_year: Expr,
) -> SimpleCost:
    """The costs are for one of `count` home systems, or for a plant, which alone needs labour."""
    whole = m.derive(
        "total_cost",
        "Total cost, with the later batteries",
        MONEY,
        first_cost + later_batteries,
        _TEXT,
        decimals=0,
    )
    yearly, running = (given.rate + given.upkeep_rate) * whole, given.upkeep_rate * first_cost
    if count is None:
        yearly, running = yearly + given.labour, running + given.labour
    else:
        running *= count
    annual = m.derive(
        "annual_cost", "Depreciation, upkeep and labour", f"{MONEY}/year", yearly, _TEXT
    )
    cost = share_of(annual if count is None else annual * count, energy_per_year)
    per_kwh = m.derive("cost_per_kwh", "Cost per kWh", f"{MONEY}/kWh", cost, _TEXT, decimals=3)
    return SimpleCost(per_kwh, running)
