"""A diesel generator whose fuel use is known from a survey."""

from collections.abc import Iterable
from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.publications import SALAH
from xlpump.model import MONEY, Expr, Model, Quantity, Switch
from xlpump.model.functions import if_, is_number
from xlpump.model.idioms import given_or
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE, SHARE

NO_DATA = "no generator data"


class GeneratorInputs:
    def __init__(self, m: Model) -> None:
        source = SALAH.equation("8.6")
        self.efficiency = m.input(
            "generator_efficiency", "Generator efficiency", "%", EFFICIENCY, 0.35, source
        )
        self.power_factor = m.input(
            "generator_power_factor",
            "Generator power factor",
            "",
            EFFICIENCY,
            0.85,
            SALAH.at("section 5.1"),
        )
        self.heat_per_l = m.constant(
            "diesel_kcal_per_l", "Heat in diesel", "kcal/L", POSITIVE, 10000, source
        )
        self.heat_per_kwh = m.constant(
            "kcal_per_kwh", "Heat in a kWh", "kcal/kWh", POSITIVE, 860, source
        )
        self.co2_per_kwh = m.constant(
            "diesel_co2_kg_per_kwh",
            "CO₂ per kWh generated from diesel",
            "kg/kWh",
            NOT_NEGATIVE,
            1.05,
            SALAH.at("Table 8.5"),
        )


class GeneratorPrices:
    def __init__(self, m: Model, finance: Finance) -> None:
        text = SALAH.at("section 8.7")
        self.fuel = m.input(
            "diesel_price_per_l",
            "Diesel price",
            f"{MONEY}/L",
            NOT_NEGATIVE,
            1.8,
            text,
            names=("fuel price",),
        )
        self.oil_share = m.input(
            "oil_cost_fraction", "Oil", "% of fuel", SHARE, 0.1, SALAH.equation("8.10")
        )
        self.escalation = finance.escalation("fuel", "fuel")
        self.life = finance.life("generator", "Generator", 10, text)
        self.owned = m.input(
            "generator_owned",
            "The generator is already owned",
            "",
            Switch(),
            False,
            SALAH.at("section 8.7 buys one"),
            always_shared=True,
            help="TRUE leaves out its first purchase. It is still replaced after a whole life.",
        )


@dataclass(frozen=True)
class Generator:
    fuel_rate: Quantity
    is_known: Expr
    fuel_per_year: Expr
    output_power: Expr
    rated_power: Expr
    energy_per_year: Expr
    co2_per_year: Quantity


def run_generator(
    m: Model, given: GeneratorInputs, fuel_rate: Quantity, rating: Expr, hours_per_year: Expr
) -> Generator:
    """`fuel_rate` in L/h and `rating` in kVA may be blank; what depends on them is then words."""
    known = is_number(fuel_rate)

    def row(key: str, label: str, unit: str, formula: Expr, source: str = "") -> Quantity:
        return m.derive(key, label, unit, if_(known, formula, NO_DATA), source, decimals=1)

    fuel = row("diesel_l_per_year", "Fuel burnt", "L/year", fuel_rate * hours_per_year)
    energy = row(
        "diesel_energy_kwh_per_year",
        "Electricity generated",
        "kWh/year",
        fuel * given.heat_per_l * given.efficiency / given.heat_per_kwh,
        SALAH.equation("8.6"),
    )
    output = row("diesel_output_kw", "Output that the fuel implies", "kW", energy / hours_per_year)
    rated = m.derive(
        "generator_kw",
        "Rated output",
        "kW",
        if_(is_number(rating), rating * given.power_factor, NO_DATA),
        decimals=1,
    )
    emitted = row(
        "diesel_co2_kg_per_year",
        "CO₂ from diesel",
        "kg/year",
        energy * given.co2_per_kwh,
        SALAH.at("Table 8.6"),
    )
    return Generator(fuel_rate, known, fuel, output, rated, energy, emitted)


def diesel_option(
    m: Model,
    finance: Finance,
    prices: GeneratorPrices,
    generator: Generator,
    first_cost: Expr,
    upkeep: Expr,
) -> Option:
    """`first_cost` and the yearly `upkeep` are the survey's, and count as 0 where blank."""
    known = Proviso(is_number, generator.fuel_rate, NO_DATA)
    option = Option(
        m, finance, "diesel", "Diesel", costed=known, sold_when_worn=prices.life, owned=prices.owned
    )
    option.buy("generator", "Generator", given_or(first_cost, 0), prices.life)
    option.sum_purchases()
    running, rise = SALAH.equation("8.9"), prices.escalation
    fuel = option.pay("fuel", "Fuel", generator.fuel_per_year * prices.fuel, rise, running)
    option.pay("oil", "Oil", prices.oil_share * fuel, rise, SALAH.equation("8.10"))
    option.pay("upkeep", "Upkeep", given_or(upkeep, 0), finance.general, running)
    return option


def co2_avoided(m: Model, generator: Generator, emitted: Expr) -> Quantity:
    """By a supply that emits so many kg a year in the generator's place."""
    avoided = if_(generator.is_known, generator.co2_per_year - emitted, NO_DATA)
    return m.derive(
        "co2_avoided_kg_per_year",
        "CO₂ avoided against diesel",
        "kg/year",
        avoided,
        SALAH.at("section 8.12"),
        decimals=0,
    )


def scaled_fuel_rate(
    m: Model, fuel_rate: Quantity, changes: Iterable[tuple[Expr, Expr]]
) -> Quantity:
    """In proportion to each (new, surveyed) pair, such as of head and of daily water."""
    scaled: Expr = fuel_rate
    for new, surveyed in changes:
        scaled = scaled * new / surveyed
    rate = if_(is_number(fuel_rate), scaled, fuel_rate)
    return m.working("fuel", "Diesel use, scaled", fuel_rate.unit, rate)
