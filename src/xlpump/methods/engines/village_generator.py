"""A village's generator, rated at the peak load. It burns fuel to idle, and for the energy."""

from functools import partial

from xlpump.methods.economics.finance import Finance, Life
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.grid.loads import VillageLoad
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.model import MONEY, Expr, Model, Number, Quantity
from xlpump.model.functions import is_number
from xlpump.model.idioms import flag, given_or
from xlpump.model.rules import NOT_NEGATIVE, SHARE


class GeneratorInputs:
    def __init__(self, m: Model, finance: Finance) -> None:
        assumed = partial(m.input, source=ILLUSTRATIVE)
        self.fuel_price = m.input(
            "diesel_price_per_l",
            "Diesel price",
            f"{MONEY}/L",
            NOT_NEGATIVE,
            optional=True,
            help="Blank leaves this option out.",
        )
        self.price = assumed("generator_price", "Generator, fixed part", MONEY, NOT_NEGATIVE, 2000)
        self.price_per_kva = assumed(
            "generator_price_per_kva", "Generator, per kVA", f"{MONEY}/kVA", NOT_NEGATIVE, 250
        )
        self.hours = assumed(
            "generator_hours_per_day", "Hours that it runs", "h/day", Number(1, 24), 24
        )
        self.idle_fuel = assumed(
            "generator_idle_l_per_kwh",
            "Fuel an hour, for each kW of rating",
            "L/kWh",
            NOT_NEGATIVE,
            0.08,
        )
        self.fuel_per_kwh = assumed(
            "generator_l_per_kwh", "Fuel for each kWh besides", "L/kWh", NOT_NEGATIVE, 0.25
        )
        self.upkeep_rate = assumed(
            "generator_upkeep_rate", "Upkeep of the generator", "% a year", SHARE, 0.15
        )
        self.co2_per_l = assumed(
            "diesel_co2_kg_per_l", "CO₂ from diesel", "kg/L", NOT_NEGATIVE, 2.7
        )
        self.life = finance.life("generator", "Generator", 5, ILLUSTRATIVE)
        self.escalation = finance.escalation("fuel", "fuel")


def generator_option(
    m: Model,
    finance: Finance,
    given: GeneratorInputs,
    load: VillageLoad,
    kva: Quantity,
    network_cost: Expr,
    network_life: Life,
    labour: Expr,
) -> tuple[Option, Quantity]:
    """With its CO₂ in kg a year."""
    has_price = flag(is_number(given.fuel_price))
    priced = m.working("generator_priced", "Its fuel has a price", "1 = yes", has_price, decimals=0)
    idling = given.idle_fuel * load.peak * given.hours * 365
    burnt = idling + given.fuel_per_kwh * load.energy_per_year
    litres = m.derive("generator_l_per_year", "Fuel burnt", "L/year", burnt, decimals=0)

    costed = Proviso(lambda on: on.equals(1), priced, "fuel not priced")
    option = Option(m, finance, "generator", "Generator", costed=costed)
    option.buy("set", "Generator", given.price + given.price_per_kva * kva, given.life, kva)
    option.buy("network", "Poles and lines within", network_cost, network_life)
    option.sum_purchases()
    option.pay("fuel", "Fuel", litres * given_or(given.fuel_price, 0), given.escalation, "")
    upkeep = given.upkeep_rate * option.purchases[0].cost + labour
    option.pay("upkeep", "Upkeep and labour", upkeep, finance.general, "")
    co2 = litres * given.co2_per_l
    return option, m.derive("generator_co2_kg_per_year", "Its CO₂", "kg/year", co2, decimals=0)


def supply_hours(m: Model, given: GeneratorInputs) -> tuple[Quantity, Quantity]:
    """In a year: those of a supply that is always on, and the generator's."""
    return (
        m.working("supply_hours", "Hours of any other supply", "h/year", 8760, decimals=0),
        m.working("genset_hours", "Hours that it runs", "h/year", given.hours * 365, decimals=0),
    )
