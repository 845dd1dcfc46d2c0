"""Water that depends on the weather, set against a demand that grows."""

from dataclasses import dataclass

from xlpump.methods.calendar import YEARS, over_the_project
from xlpump.methods.economics.finance import Finance
from xlpump.methods.grid.tariff import excess
from xlpump.model import Expr, Model, Quantity
from xlpump.model.idioms import settled, share_of
from xlpump.studies.site.design import Design


@dataclass(frozen=True)
class Served:
    by_year: Quantity  # share of the demand
    mean: Quantity


def unmet_by_year(m: Model, d: Design, supply: Expr) -> Quantity:
    """`supply` is the range of the months' m³, which may differ by year."""
    return m.section(YEARS).working(
        "unmet_by_year",
        f"Water short, {m.subject.lower()}",
        "m³",
        excess(d.demand.per_month.all() * d.growth, supply),
        decimals=0,
    )


def served(m: Model, finance: Finance, d: Design, unmet: Expr) -> Served:
    by_year = m.section(YEARS).working(
        "served_by_year",
        f"Share served, {m.subject.lower()}",
        "%",
        settled(1 - share_of(unmet, d.demand.per_year * d.growth)),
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
