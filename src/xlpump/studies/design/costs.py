"""What each of the five options buys and pays, and which is the cheapest."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option, Priced, Proviso, discount
from xlpump.methods.economics.purchaser import solar_subsidy
from xlpump.methods.economics.ranking import Ranking, rank
from xlpump.methods.economics.unit_costs import cost_of_water, levelised_water, running_tariff
from xlpump.methods.pumps.field_prices import Lives, PriceInputs
from xlpump.methods.pumps.on_mains import Generator
from xlpump.model import MONEY, Expr, Model, Operand, Quantity
from xlpump.model.functions import if_, is_number
from xlpump.model.idioms import flag
from xlpump.studies.design.faults import RANKED
from xlpump.studies.design.survey import WELL, Survey
from xlpump.studies.design.system import System
from xlpump.studies.design.verdicts import NAMES, Verdicts

RANKING, FOR_ALL = "Ranking", "Common to the options"
NO_DESIGN, NOT_COSTED, NOT_RANKED = "no design", "not costed", "not ranked"


@dataclass(frozen=True)
class Costs:
    finance: Finance
    prices: PriceInputs
    options: Sequence[Option]
    per_m3: Sequence[Quantity]
    tariffs: Sequence[Quantity]
    co2: Sequence[Operand]  # kg in the first year
    ranking: Ranking
    fuel_rise: Quantity


class _Estimator:
    """Prices the parts that several options have."""

    def __init__(
        self, m: Model, finance: Finance, lives: Lives, wells: Survey, system: System
    ) -> None:
        self.lives, self.wells, self.system, self.prices = lives, wells, system, PriceInputs(m)
        self.motor, growth = system.pump.pump_set.motor.rated_power, system.demand.growth
        self.fuel_prices = finance.escalation("fuel", "fuel")
        self.fuel = finance.growing(self.fuel_prices, growth)
        self.power = finance.growing(finance.escalation("electricity", "electricity"), growth)
        self.wear = finance.growing(finance.general, growth)
        m = m.section(FOR_ALL)
        main = system.main
        self.pipe = m.working(
            "pipe_listed",
            "Price of the pipe",
            MONEY,
            main.length * self.prices.of_pipe(main.bore, system.pipe_class),
            decimals=0,
        )
        self.tanks = {
            volume: m.working(
                f"{volume.key}_listed",
                f"Price: {volume.label.lower()}",
                MONEY,
                self.prices.of_storage(volume),
                decimals=0,
            )
            for volume in (system.tanks.alone, system.tanks.backed)
        }
        self.distance = m.working(
            "line_length", "New line", "km", wells.present.distance * (1 - system.mains.has_grid)
        )
        self.transformers = m.working(
            "transformers", "Transformers", "", flag(self.distance > 0), decimals=0
        )

    def buy(
        self, option: Option, array: tuple[Quantity, Quantity] | None, tank: Quantity, *more: Priced
    ) -> None:
        """`array` is the number of modules and their kW. `more` lasts as the pipe does."""
        prices, system, lives, motor = self.prices, self.system, self.lives, self.motor
        sleeves, length = system.protection.sleeves, system.pump.cable_length
        controls: list[Priced] = [("starter", "Starter panel", prices.starter.at(motor), None)]
        cable = system.mains.cable.size
        installed: Expr = motor
        if array:
            (modules, power), drive = array, system.pump.pump_set.drive.rated_power
            bought, filters = modules * system.array.strings.watts / 1000, system.protection.filters
            parts: list[Priced] = [
                ("modules", "Modules", prices.modules * bought, modules),
                ("mounting", "Mounting", prices.mounting * bought, None),
            ]
            option.buy_group("array", "Array", parts, lives.array)
            controls = [
                ("drive", "Drive", prices.drive.at(drive), None),
                ("filter", "Output filter", filters * prices.filter.at(drive), filters),
                ("array_protection", "Array's protection", prices.array_protection.at(power), None),
            ]
            cable, installed = system.pump.cable.size, motor + power
        pump: list[Priced] = [
            ("pump", "Pump and motor", prices.pump.at(motor), None),
            ("sleeve", "Cooling sleeve", sleeves * prices.sleeve.at(motor), sleeves),
            ("pump_protection", "Pump's protection", prices.pump_protection.at(motor), None),
        ]
        works: list[Priced] = [
            ("cable", "Motor cable", length * prices.cable.at(cable), length),
            ("pipe", "Pipe", self.pipe, system.main.length),
            ("tank", "Tank", self.tanks[tank], tank),
            ("installation", "Installation", prices.installation.at(installed), None),
        ]
        option.buy_group("controls", "Controls", controls, lives.drive)
        option.buy_group("pump_set", "Pump set", pump, lives.pump)
        option.buy_group("works", "Works", [*works, *more], lives.works)

    @property
    def connection(self) -> list[Priced]:
        kva = self.system.common.engines.through_drive * self.motor
        transformer = self.transformers * self.prices.transformer.at(kva)
        return [
            ("line", "Grid line", self.distance * self.prices.line, self.distance),
            ("transformer", "Transformer", transformer, self.transformers),
        ]

    def finish(self, option: Option) -> None:
        upkeep = option.sum_purchases() * self.prices.upkeep
        option.pay("upkeep", "Upkeep", upkeep, option.finance.general, "")

    def burn(self, option: Option, own: Generator, owned: Quantity | None) -> Quantity:
        """Returns its CO₂."""
        given, fuel = self.wells, self.system.fuel
        price = if_(
            own.is_owned * is_number(given.generator_price),
            given.generator_price,
            self.prices.generator.at(own.kva),
        )
        price = option.model.working(
            "engine_listed", "Price of its generator", MONEY, price, decimals=0
        )
        option.buy("generator", "Generator", price, self.lives.generator, None, owned)
        self.finish(option)
        burnt = option.derive(
            "fuel_per_year", "Fuel burnt, first year", "L or kg", own.rate * own.hours
        )
        option.pay("fuel", "Fuel", burnt * fuel.price, self.fuel, "")
        wear = self.system.common.engines.wear(price, own.hours)
        if owned is None:  # it works as it does now
            wear = if_(
                own.is_owned * is_number(given.generator_upkeep), given.generator_upkeep, wear
            )
        option.pay("wear", "Services and overhauls", wear, self.wear, "")
        return _co2(option, burnt * fuel.co2)

    def draw(self, option: Option, hours: Expr) -> Quantity:
        self.finish(option)
        energy = option.derive(
            "energy_kwh_per_year",
            "Energy bought, first year",
            "kWh/year",
            self.system.mains.power * hours,
        )
        option.pay("electricity", "Electricity", energy * self.prices.electricity, self.power, "")
        return _co2(option, energy * self.prices.grid_co2)


def _co2(option: Option, emitted: Expr) -> Quantity:
    return option.derive("co2_kg_per_year", "CO₂, first year", "kg/year", emitted)


def cost(
    shared: Model, finance: Finance, lives: Lives, wells: Survey, system: System, verdicts: Verdicts
) -> Costs:
    m = shared.section(RANKING, over=[WELL])
    parts, tanks, mains = _Estimator(m, finance, lives, wells, system), system.tanks, system.mains

    def option(
        key: str,
        is_costed: Quantity,
        words: str,
        subsidy: Quantity | None = None,
        owned: Quantity | None = None,
    ) -> Option:
        status = verdicts.by_option[key]
        costed = Proviso(lambda cell: cell > 0, is_costed, words)
        ranked = Proviso(lambda cell: cell.equals(RANKED), status, NOT_RANKED)
        return Option(
            m,
            finance,
            key,
            NAMES[key],
            costed,
            ranked,
            subsidy=subsidy,
            owned=owned,
            standing=status,
        )

    both = m.section(FOR_ALL).working(
        "has_both",
        "An array and the grid can be costed",
        "1 = yes",
        verdicts.has_array * verdicts.has_grid,
        decimals=0,
    )
    options = [
        option("solar", verdicts.has_array, NO_DESIGN, subsidy=solar_subsidy(m.shared)),
        option("solar_generator", verdicts.has_array, NO_DESIGN),
        option("solar_grid", both, NOT_COSTED),
        option("generator", verdicts.has_design, NO_DESIGN, owned=system.generator.is_owned),
        option("grid", verdicts.has_grid, NOT_COSTED, owned=mains.has_grid),
    ]
    solar, solar_generator, solar_grid, generator, grid = options
    alone, hybrid = system.array.strings, (system.hybrid.modules, system.hybrid.power)
    parts.buy(solar, (alone.count, alone.power), tanks.alone)
    parts.finish(solar)
    parts.buy(solar_generator, hybrid, tanks.backed)
    parts.buy(solar_grid, hybrid, tanks.backed, *parts.connection)
    parts.buy(generator, None, tanks.backed)
    parts.buy(grid, None, tanks.backed, *parts.connection)
    co2: list[Operand] = [
        0,
        parts.burn(solar_generator, system.backup, system.backup.is_owned),
        parts.draw(solar_grid, system.backup.hours),
        parts.burn(generator, system.generator, None),
        parts.draw(grid, mains.hours),
    ]
    pumping = mains.hours
    discount(m, options, [pumping, system.backup.hours, pumping, system.generator.hours, pumping])
    water = levelised_water(
        m.section(FOR_ALL), finance, system.demand.per_year, system.demand.growth
    )
    per_m3 = [cost_of_water(own, water) for own in options]
    tariffs = [running_tariff(own, water) for own in options]
    ranking = rank(m, options, per_m3, verdicts.why_none)
    return Costs(
        finance, parts.prices, options, per_m3, tariffs, co2, ranking, parts.fuel_prices.rate
    )
