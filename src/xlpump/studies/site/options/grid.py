"""The grid, alone or with an array."""

from dataclasses import dataclass

from xlpump.methods.calendar import YEARS
from xlpump.methods.economics.finance import Escalation
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.engines.new_engine import grid_emissions
from xlpump.methods.grid.tariff import Tariff, excess, tariff
from xlpump.methods.publications import ALMARSHOUD
from xlpump.model import MONEY, Input, Quantity
from xlpump.model.functions import is_number, not_
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Series, copy
from xlpump.studies.site.arrays import GridTied
from xlpump.studies.site.menu import NAMES
from xlpump.studies.site.options.shop import Offer, Shop

GRID = "The grid"


@dataclass(frozen=True)
class Mains:
    tariff: Tariff
    escalation: Escalation
    connection: Input
    co2_per_kwh: Quantity

    @property
    def unpriced(self) -> Caution:
        return Caution(
            "The grid is left out of the ranking: enter a connection price, or 0.",
            not_(is_number(self.connection)),
        )


def mains(shop: Shop) -> Mains:
    asked = shop.m.section(GRID)
    prices = tariff(asked)
    connection = asked.input(
        "grid_connection_price",
        "Price of connecting to the grid",
        MONEY,
        NOT_NEGATIVE,
        optional=True,
        help="0 if it is connected. Blank leaves the grid out of the ranking.",
    )
    escalation = shop.finance.escalation("electricity", "electricity")
    return Mains(prices, escalation, connection, grid_emissions(shop.m))


def _connected(shop: Shop, grid: Mains, key: str) -> Option:
    option = shop.option(key, Proviso(is_number, grid.connection, "no connection price"))
    option.buy("link", "Connection", given_or(grid.connection, 0), shop.life("connection"))
    shop.add_tank(option, is_firm=True)
    return option


def grid_tied_offer(shop: Shop, grid: Mains, tied: GridTied) -> Offer:
    d, option = shop.d, _connected(shop, grid, "grid_tied")
    shop.add_array(option, tied.strings)
    option.sum_purchases()
    upkeep = shop.array_upkeep(tied.strings)
    option.pay("upkeep", "Upkeep", upkeep, shop.finance.general, ALMARSHOUD.at("Table 4"))
    option.pay_by_year("energy", "Energy bought", tied.bill, grid.escalation)
    option.pay_by_year("exports", "Energy sold", tied.income, grid.escalation)
    energy = [
        Series("Used by the pump", d.energy_per_month),
        Series("Generated", shop.m["grid_tied_monthly_kwh"]),
    ]
    # Exports earn no credit for the emissions or the damage that they displace.
    return Offer(
        option,
        tied.imported * grid.co2_per_kwh,
        tied.generated * shop.damage("solar") + tied.imported * shop.damage("oil"),
        generated=tied.lifetime,
        sizes=[
            copy(tied.strings.modules, "Grid-tied modules"),
            copy(tied.strings.power, "Grid-tied array"),
        ],
        chart=Chart(
            "columns", "Energy: the grid-tied array against the pump", d.months.month, energy
        ),
    )


def grid_offer(shop: Shop, grid: Mains) -> Offer:
    d, years = shop.d, shop.m.section(YEARS).about("grid", NAMES["grid"])
    used = years.working(
        "imported_by_year", "Energy for pumping", "kWh", d.energy_per_year * d.growth, decimals=0
    )
    upper = years.working(
        "upper_tier_by_year",
        "Of that, upper tier",
        "kWh",
        excess(d.energy_per_month.all() * d.growth, grid.tariff.threshold),
        decimals=0,
    )
    bill = years.working(
        "bill_by_year", "Bill, grid alone", MONEY, grid.tariff.bill(used, upper), decimals=0
    )
    option = _connected(shop, grid, "grid")
    option.sum_purchases()
    option.pay_by_year("energy", "Energy bought", bill, grid.escalation)
    return Offer(
        option, d.energy_per_year * grid.co2_per_kwh, d.energy_per_year * shop.damage("oil")
    )
