"""Water that depends on the weather, set against a demand that grows."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpump.methods.calendar import YEARS, excess, over_the_project
from xlpump.methods.economics.finance import Finance
from xlpump.methods.water.demand import Demand
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import greatest, least, sum_product
from xlpump.model.idioms import settled, share_of


@dataclass(frozen=True)
class Served:
    by_year: Quantity  # share of the demand
    mean: Quantity


def unmet_by_year(m: Model, demand: Demand, supply: Expr) -> Quantity:
    """`supply` is the range of the months' m³, which may differ by year."""
    return m.section(YEARS).working(
        "unmet_by_year",
        f"Water short, {m.subject.lower()}",
        "m³",
        excess(demand.months_by_year, supply),
        decimals=0,
    )


def served(m: Model, finance: Finance, demand: Demand, unmet: Expr) -> Served:
    by_year = m.section(YEARS).working(
        "served_by_year",
        f"Share served, {m.subject.lower()}",
        "%",
        settled(1 - share_of(unmet, demand.per_year * demand.growth)),
        decimals=1,
    )
    mean = m.derive(
        "served_fraction",
        "Share of the demand served, over the project",
        "%",
        over_the_project(finance, by_year) / finance.years,
        decimals=1,
    )
    return Served(by_year, mean)


@dataclass(frozen=True)
class Contribution:
    per_day: Quantity  # m³, by month
    share: Quantity  # of the year's water


def contributions(m: Model, demand: Demand, able: Mapping[str, Expr]) -> dict[str, Contribution]:
    """Each source lifts what it is `able` to of what the earlier ones leave, in the first year."""
    left: Expr = demand.per_day
    found = {}
    for source, water in able.items():
        taken = m.working(
            f"{source}_taken",
            f"Water by {source}",
            "m³/day",
            least(water, greatest(0, left)),
            decimals=1,
        )
        left -= taken
        m.derive(
            f"{source}_share",
            f"Share by {source}",
            "%",
            share_of(taken, demand.per_day),
            decimals=0,
        )
        share = m.derive(
            f"{source}_year_share",
            f"Share of the year's water by {source}",
            "%",
            share_of(sum_product(taken.all() * demand.months.days.all()), demand.per_year),
            decimals=1,
        )
        found[source] = Contribution(taken, share)
    return found
