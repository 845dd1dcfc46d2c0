"""What each of the four options buys and pays."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.cable import CABLE
from xlpump.methods.calendar import YEARS
from xlpump.methods.economics.finance import Finance, Life
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.economics.purchaser import solar_subsidy
from xlpump.methods.engine import emission_factors, size_engine
from xlpump.methods.equipment import Kind, list_price, price_each
from xlpump.methods.sources import ALMARSHOUD, EL_SHIMY, ILLUSTRATIVE
from xlpump.methods.strings import Strings
from xlpump.methods.tariff import tariff
from xlpump.model import MONEY, Expr, Input, Model, Operand, Quantity
from xlpump.model.functions import choose, is_number
from xlpump.model.idioms import given_or
from xlpump.model.rules import NOT_NEGATIVE, SHARE
from xlpump.studies.site.design import Design
from xlpump.studies.site.solar import (
    GRID_ALONE,
    GRID_TIED,
    STANDALONE,
    GridTied,
    Standalone,
    grid_bill,
    grid_tied,
    standalone,
)

PRICES, UNIT_PRICES, ENGINE, GRID, DAMAGE = (
    "Prices",
    "Unit prices",
    "Diesel engine",
    "The grid",
    "External damage",
)
NO_GRID = "no connection price"
_PUMP = Kind("pump", "Pump and motor", "kw", "kW")


@dataclass(frozen=True)
class Offer:
    """An option, with what it delivers and does to others."""

    option: Option
    co2: Operand  # kg of CO₂ equivalent in the first year
    damage: Expr  # in money, in the first year
    served: Quantity | None = None  # share of the demand, by year; None for all of it
    generated: Quantity | None = None  # kWh over the project, where that is not the pump's own


@dataclass(frozen=True)
class Offers:
    offers: Sequence[Offer]
    standalone: Standalone
    grid_tied: GridTied
    connection: Input


class _Shop:
    """The prices and lives of what several options buy."""

    def __init__(self, m: Model, finance: Finance, d: Design) -> None:
        self.m, self.finance, self.design = m, finance, d
        priced, each, table = m.section(PRICES), m.section(UNIT_PRICES), ALMARSHOUD.at("Table 4")

        def price(key: str, label: str, per: str, value: float, source: str = table) -> Input:
            return priced.input(key, label, MONEY + per, NOT_NEGATIVE, value, source)

        def quoted(key: str, name: str, otherwise: Expr) -> Quantity:
            quote = priced.input(
                f"quoted_{key}_price",
                f"Quote for all the {name}",
                MONEY,
                NOT_NEGATIVE,
                optional=True,
                help="Blank: by the metre.",
            )
            return each.working(
                f"{key}_cost", f"All the {name}", MONEY, given_or(quote, otherwise), decimals=0
            )

        self._pump = each.working(
            "pump_cost",
            "Pump and motor, installed",
            MONEY,
            list_price(priced, _PUMP, 5790, 30, table).of(d.pump.power)
            + price("pump_installation_price", "Pump installation", "", 400),
            decimals=0,
        )
        self._pipes = quoted(
            "pipe",
            "pipes",
            d.head.pipe_length * price("pipe_price_per_m", "Pipe", "/m", 12, ILLUSTRATIVE),
        )
        metre = price_each(
            each, d.cable.cores, list_price(priced, CABLE, 6, 16, f"{ILLUSTRATIVE}, a metre")
        )
        self._cables = quoted("cable", "cables", d.cable.length * d.cable.cores.count * metre)
        self._balance = price(
            "balance_price_per_kw", "Mounts, DC wiring and installation", "/kW", 400
        )
        one = price(
            "one_axis_price_per_kw",
            "Extra for a one-axis or azimuth tracker",
            "/kW",
            150,
            ILLUSTRATIVE,
        )
        two = price(
            "two_axis_price_per_kw", "Extra for a two-axis tracker", "/kW", 400, ILLUSTRATIVE
        )
        self._tracker = each.working(
            "tracker_price_per_kw",
            "Extra for this mount",
            f"{MONEY}/kW",
            choose(d.plane.mount, 0, one, one, two),
            decimals=0,
        )
        self._upkeep = price("pv_upkeep_per_kw_year", "Solar upkeep, each year", "/kW", 22)
        self.subsidy = solar_subsidy(m)
        self.lives: dict[str, Life] = {
            key: finance.life(key, name, years, source)
            for key, name, years, source in (
                ("module", "Array", 25, ALMARSHOUD.at("section 5.1")),
                ("inverter", "Inverter", 15, ALMARSHOUD.at("Table 8")),
                ("pump", "Pump", 7, ALMARSHOUD.at("Table 7")),
                ("pipe", "Pipe and cable", 25, ILLUSTRATIVE),
                ("connection", "Grid connection", 40, ILLUSTRATIVE),
            )
        }

    def option(
        self, key: str, name: str, ranked: Proviso | None = None, *, solar: bool = False
    ) -> Option:
        subsidy = self.subsidy if solar else None
        option = Option(
            self.m, self.finance, key, name, ranked=ranked, subsidy=subsidy, trades_in=True
        )
        option.buy("pump", "Pump", self._pump, self.lives["pump"], self.design.pump.power)
        option.buy("pipes", "Pipes and cables", self._pipes + self._cables, self.lives["pipe"])
        return option

    def add_array(self, option: Option, strings: Strings) -> None:
        d, life = self.design, self.lives["module"]
        option.buy("modules", "Modules", strings.power * d.module.price, life, strings.modules)
        option.buy(
            "mounts", "Mounts", strings.power * (self._balance + self._tracker), life, strings.power
        )
        option.buy(
            "inverters",
            "Inverters",
            strings.inverters * d.inverter.price,
            self.lives["inverter"],
            strings.inverters,
        )
        option.sum_purchases()
        option.pay(
            "upkeep",
            "Upkeep",
            strings.power * self._upkeep,
            self.finance.general,
            ALMARSHOUD.at("Table 4"),
        )


def offers(m: Model, finance: Finance, d: Design) -> Offers:
    shop, grid, motor = _Shop(m, finance, d), m.section(GRID), m.section(ENGINE)
    prices, electricity = tariff(grid), finance.escalation("electricity", "electricity")
    connection = grid.input(
        "grid_connection_price",
        "Price of connecting to the grid",
        MONEY,
        NOT_NEGATIVE,
        optional=True,
        help="0 if it is connected. Blank leaves the grid's two options out of the ranking.",
    )
    connected = Proviso(is_number, connection, NO_GRID)
    engine = size_engine(motor, d.pump.duty.power)
    gases = emission_factors(m, engine)
    solar_harm, oil_harm = (
        m.section(DAMAGE).input(
            f"{key}_damage_per_kwh",
            f"Damage done by {name}",
            f"{MONEY}/kWh",
            NOT_NEGATIVE,
            value,
            EL_SHIMY.at("Table 1, median"),
        )
        for key, name, value in (
            ("solar", "solar energy", 0.0102),
            ("oil", "diesel or grid energy", 0.1219),
        )
    )

    def on_grid(key: str, name: str, *, solar: bool = False) -> Option:
        option = shop.option(key, name, connected, solar=solar)
        option.buy("link", "Connection", given_or(connection, 0), shop.lives["connection"])
        return option

    alone = standalone(m, finance, d)
    lifts = Proviso(lambda share: share > 0, alone.mean_served, "lifts no water")
    island = shop.option("standalone", STANDALONE, lifts, solar=True)
    shop.add_array(island, alone.strings)

    tied, both = grid_tied(m, finance, d, prices), on_grid("grid_tied", GRID_TIED, solar=True)
    shop.add_array(both, tied.strings)
    both.pay_by_year("energy", "Energy bought", tied.bill, electricity)
    both.pay_by_year("exports", "Energy sold", tied.income, electricity)

    fuel_price = motor.input(
        "diesel_price_per_l", "Diesel price", f"{MONEY}/L", NOT_NEGATIVE, 0.8, ILLUSTRATIVE
    )
    upkeep = motor.input(
        "engine_upkeep_rate", "Engine upkeep", "% a year", SHARE, 0.15, EL_SHIMY.at("section 8")
    )
    litres = motor.derive(
        "diesel_l_per_year",
        "Fuel burnt",
        "L/year",
        engine.litres(d.shaft_per_year),
        EL_SHIMY.equation("17"),
        decimals=0,
    )
    fuel = m.section(YEARS).working(
        "diesel_fuel_by_year",
        "Fuel bill, diesel",
        MONEY,
        litres * fuel_price * d.growth,
        decimals=0,
    )
    diesel = shop.option("diesel", "Diesel")
    diesel.buy(
        "engine",
        "Engine",
        engine.cost,
        finance.life("engine", "Engine", 13, EL_SHIMY.at("section 8")),
        engine.power,
    )
    diesel.sum_purchases()
    diesel.pay_by_year("fuel", "Fuel", fuel, finance.escalation("fuel", "fuel"))
    diesel.pay("upkeep", "Upkeep", upkeep * engine.cost, finance.general, EL_SHIMY.at("section 8"))

    mains = on_grid("grid", GRID_ALONE)
    mains.sum_purchases()
    mains.pay_by_year("energy", "Energy bought", grid_bill(m, d, prices), electricity)

    # Exports earn no credit for the emissions or the damage that they displace.
    found = [
        Offer(island, 0, alone.used * solar_harm, served=alone.served),
        Offer(
            both,
            tied.imported * gases.grid_per_kwh,
            tied.generated * solar_harm + tied.imported * oil_harm,
            generated=tied.lifetime,
        ),
        Offer(diesel, litres * gases.diesel_per_litre, d.energy_per_year * oil_harm),
        Offer(mains, d.energy_per_year * gases.grid_per_kwh, d.energy_per_year * oil_harm),
    ]
    return Offers(found, alone, tied, connection)
