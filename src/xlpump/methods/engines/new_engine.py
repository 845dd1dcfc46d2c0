"""A new diesel or petrol engine on the pump, and its fuel: El-Shimy et al. (2016)."""

from dataclasses import dataclass

from xlpump.methods.calendar import YEARS
from xlpump.methods.economics.finance import Escalation
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.engines.greenhouse_gases import GASES
from xlpump.methods.publications import ARGAW, EL_SHIMY, ILLUSTRATIVE
from xlpump.model import MONEY, Expr, Input, Model, Number, Quantity
from xlpump.model.functions import greatest
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE, SHARE


class DieselInputs:
    def __init__(self, m: Model) -> None:
        pricing = EL_SHIMY.equation("15")
        self.set_efficiency = m.input(
            "engine_sizing_efficiency",
            "Pump set efficiency, to size the engine",
            "%",
            EFFICIENCY,
            0.43,
            EL_SHIMY.equation("14"),
        )
        self.load_factor = m.input(
            "engine_load_factor",
            "Engine load factor",
            "%",
            EFFICIENCY,
            0.8,
            EL_SHIMY.equation("13"),
        )
        self.efficiency = m.input(
            "engine_efficiency",
            "Engine efficiency",
            "%",
            EFFICIENCY,
            0.3,
            EL_SHIMY.at("Table 2"),
            help="Its eq. 17 takes 80%, which no engine reaches.",
        )
        self.price_per_kw = m.input(
            "engine_price_per_kw",
            "Engine price, per kW",
            f"{MONEY}/kW",
            NOT_NEGATIVE,
            234.23,
            pricing,
        )
        self.base_price = m.input(
            "engine_base_price", "Engine price, fixed part", MONEY, NOT_NEGATIVE, 3400, pricing
        )
        self.installation = m.input(
            "engine_installation_fraction",
            "Engine installation",
            "% of price",
            SHARE,
            0.1,
            EL_SHIMY.equation("16"),
        )
        self.fuel_energy = m.constant(
            "diesel_mj_per_l", "Energy in diesel", "MJ/L", POSITIVE, 38.7, EL_SHIMY.equation("17")
        )

        self.fuel_price = m.input(
            "diesel_price_per_l", "Diesel price", f"{MONEY}/L", NOT_NEGATIVE, 0.8, ILLUSTRATIVE
        )
        self.upkeep_rate = m.input(
            "engine_upkeep_rate", "Engine upkeep", "% a year", SHARE, 0.15, EL_SHIMY.at("section 8")
        )


class PetrolInputs:
    def __init__(self, m: Model, prices: Model) -> None:
        """`prices` is where the engine's prices go."""

        def price(key: str, label: str, per: str, value: float, source: str) -> Input:
            return prices.input(key, label, MONEY + per, NOT_NEGATIVE, value, source)

        self.load_factor = m.input(
            "petrol_load_factor", "Petrol engine's load factor", "%", EFFICIENCY, 0.7, ILLUSTRATIVE
        )
        self.efficiency = m.input(
            "petrol_engine_efficiency",
            "Petrol engine efficiency",
            "%",
            EFFICIENCY,
            0.15,
            ILLUSTRATIVE,
        )
        self.base_price = price(
            "petrol_engine_base_price", "Petrol engine, fixed part", "", 400, ILLUSTRATIVE
        )
        self.price_per_kw = price(
            "petrol_engine_price_per_kw", "Petrol engine, per kW", "/kW", 120, ILLUSTRATIVE
        )
        self.upkeep = price(
            "petrol_upkeep_per_year", "Petrol engine's upkeep", "/year", 200, ARGAW.at("Appendix E")
        )
        self.fuel_price = m.input(
            "petrol_price_per_l", "Petrol price", f"{MONEY}/L", NOT_NEGATIVE, 1, ILLUSTRATIVE
        )
        self.fuel_energy = m.constant(
            "petrol_mj_per_l", "Energy in petrol", "MJ/L", POSITIVE, 33, ILLUSTRATIVE
        )
        self.co2_per_litre = m.section(GASES).input(
            "petrol_co2e_kg_per_l",
            "CO₂ equivalent of petrol",
            "kg/L",
            NOT_NEGATIVE,
            2.3,
            ILLUSTRATIVE,
        )


@dataclass(frozen=True)
class Engine:
    power: Quantity
    cost: Expr
    efficiency: Expr
    fuel_energy: Expr  # MJ/L

    def litres(self, shaft_energy: Expr) -> Expr:
        """Eq. 17, for kWh at the shaft."""
        return shaft_energy * 3600 / 1000 / (self.fuel_energy * self.efficiency)


def start_ratio(m: Model) -> Input:
    return m.input(
        "engine_start_ratio",
        "Least engine, over the motor's input",
        "",
        Number(1, 6),
        1.5,
        ILLUSTRATIVE,
        help="With a drive or a soft starter. Started direct on line, a motor needs 2 to 3.",
    )


def starting_power(m: Model, ratio: Expr, motor_input: Expr) -> Quantity:
    """The papers size an engine on the duty, but it has to turn the motor that is bought."""
    label = "Least engine that starts and runs the motor"
    return m.derive("engine_start_kw", label, "kW", ratio * motor_input, decimals=1)


def size_diesel_engine(
    m: Model, given: DieselInputs, hydraulic_power: Expr, to_start: Expr
) -> Engine:
    power = m.derive(
        "engine_kw",
        "Engine power",
        "kW",
        greatest(hydraulic_power / given.set_efficiency / given.load_factor, to_start),
        EL_SHIMY.at("eqs. 13 and 14"),
        decimals=1,
    )
    cost = m.derive(
        "engine_installed_cost",
        "Engine, installed",
        MONEY,
        (1 + given.installation) * (given.price_per_kw * power + given.base_price),
        EL_SHIMY.at("eqs. 15 and 16"),
        decimals=0,
    )
    return Engine(power, cost, given.efficiency, given.fuel_energy)


def size_petrol_engine(m: Model, given: PetrolInputs, shaft_power: Expr, to_start: Expr) -> Engine:
    power = m.derive(
        "petrol_engine_kw",
        "Petrol engine",
        "kW",
        greatest(shaft_power / given.load_factor, to_start),
        decimals=1,
    )
    cost = given.base_price + given.price_per_kw * power
    return Engine(power, cost, given.efficiency, given.fuel_energy)


def fuel_per_year(m: Model, fuel: str, label: str, engine: Engine, shaft_energy: Expr) -> Quantity:
    """For the kWh at the shaft in a year."""
    burnt, source = engine.litres(shaft_energy), EL_SHIMY.equation("17")
    return m.derive(f"{fuel}_l_per_year", label, "L/year", burnt, source, decimals=0)


def pay_for_fuel(option: Option, bill: Expr, escalation: Escalation) -> None:
    """`bill` is by year, at the first year's price."""
    by_year = option.model.section(YEARS).working(
        "fuel_by_year", f"Fuel bill, {option.name.lower()}", MONEY, bill, decimals=0
    )
    option.pay_by_year("fuel", "Fuel", by_year, escalation)
