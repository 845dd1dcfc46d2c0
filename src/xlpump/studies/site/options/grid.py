"""The grid, alone or with an array."""

from dataclasses import dataclass

from xlpump.methods.economics.finance import Escalation
from xlpump.methods.economics.levelised_cost import Output
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.engines.greenhouse_gases import PowerPlantInputs, grid_emissions
from xlpump.methods.grid.tariff import Tariff, bill_by_year
from xlpump.methods.publications import ALMARSHOUD
from xlpump.methods.solar.grid_tied_array import GridTied, chosen_grid_tied_modules, grid_tied_array
from xlpump.model import MONEY, Input, Quantity
from xlpump.model.functions import is_number, not_
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Chart, Series, copy
from xlpump.studies.site.menu import NAMES
from xlpump.studies.site.options.estimator import Estimator, System

GRID, GRID_TIED_ARRAY = "The grid", "Grid-tied array"


@dataclass(frozen=True)
class GridConnection:
    tariff: Tariff
    escalation: Escalation
    price: Input
    co2_per_kwh: Quantity

    @property
    def unpriced(self) -> Caution:
        return Caution(
            "The grid is left out of the ranking: enter a connection price, or 0.",
            not_(is_number(self.price)),
            level="note",
            change=self.price,
        )


def grid_connection(estimator: Estimator) -> GridConnection:
    m = estimator.m.section(GRID)
    tariff = Tariff(m)
    price = m.input(
        "grid_connection_price",
        "Price of connecting to the grid",
        MONEY,
        NOT_NEGATIVE,
        optional=True,
        help="0 if it is connected. Blank leaves the grid out of the ranking.",
    )
    escalation = estimator.finance.escalation("electricity", "electricity")
    return GridConnection(tariff, escalation, price, grid_emissions(m, PowerPlantInputs(m)))


def size_grid_tied(estimator: Estimator, grid: GridConnection) -> GridTied:
    m, design = (
        estimator.m.about("grid_tied", NAMES["grid_tied"]).section(GRID_TIED_ARRAY),
        estimator.design,
    )
    chosen = chosen_grid_tied_modules(m)
    return grid_tied_array(
        m, estimator.finance, estimator.pv, design.demand, design.energy, grid.tariff, chosen
    )


def _connected(estimator: Estimator, grid: GridConnection, key: str) -> Option:
    option = estimator.option(key, Proviso(is_number, grid.price, "no connection price"))
    option.buy("link", "Connection", given_or(grid.price, 0), estimator.life("connection"))
    estimator.add_tank(option, is_firm=True)
    return option


def grid_tied_system(estimator: Estimator, grid: GridConnection, tied: GridTied) -> System:
    design, option = estimator.design, _connected(estimator, grid, "grid_tied")
    estimator.add_array(option, tied.strings)
    option.sum_purchases()
    upkeep = estimator.array_upkeep(tied.strings)
    option.pay("upkeep", "Upkeep", upkeep, estimator.finance.general, ALMARSHOUD.at("Table 4"))
    option.pay_by_year("energy", "Energy bought", tied.bill, grid.escalation)
    option.pay_by_year("exports", "Energy sold", tied.income, grid.escalation)
    energy = [
        Series("Used by the pump", design.energy.per_month),
        Series("Generated", estimator.m["grid_tied_monthly_kwh"]),
    ]
    # Exports earn no credit for the emissions or the damage that they displace.
    return System(
        option,
        Output(
            tied.imported * grid.co2_per_kwh,
            tied.generated * estimator.damage("solar") + tied.imported * estimator.damage("oil"),
            generated=tied.lifetime,
        ),
        sizes=[
            copy(tied.strings.modules, "Grid-tied modules"),
            copy(tied.strings.power, "Grid-tied array"),
        ],
        chart=Chart(
            "columns", "Energy: the grid-tied array against the pump", design.months.month, energy
        ),
    )


def grid_system(estimator: Estimator, grid: GridConnection) -> System:
    m, energy = estimator.m.about("grid", NAMES["grid"]), estimator.design.energy
    bill = bill_by_year(m, grid.tariff, energy, estimator.design.demand.growth)
    option = _connected(estimator, grid, "grid")
    option.sum_purchases()
    option.pay_by_year("energy", "Energy bought", bill, grid.escalation)
    output = Output(energy.per_year * grid.co2_per_kwh, energy.per_year * estimator.damage("oil"))
    return System(option, output)
