"""Diesel and petrol engines on the scheme's pump."""

from dataclasses import dataclass

from xlpump.methods.calendar import YEARS
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.engines.new_engine import GASES, Engine, diesel_emissions, litres, size_engine
from xlpump.methods.publications import ARGAW, EL_SHIMY, ILLUSTRATIVE
from xlpump.model import MONEY, Expr, Input, Quantity
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE, SHARE
from xlpump.plan.pages import copy
from xlpump.studies.site.options.shop import Offer, Shop

ENGINE, PETROL = "Diesel engine", "Petrol engine"


@dataclass(frozen=True)
class Diesel:
    engine: Engine
    fuel_price: Input
    upkeep: Expr  # a year
    co2_per_litre: Quantity


def diesel_engine(shop: Shop) -> Diesel:
    m = shop.m.section(ENGINE)
    engine = size_engine(m, shop.d.pump.duty.power)
    price = m.input(
        "diesel_price_per_l", "Diesel price", f"{MONEY}/L", NOT_NEGATIVE, 0.8, ILLUSTRATIVE
    )
    upkeep = m.input(
        "engine_upkeep_rate", "Engine upkeep", "% a year", SHARE, 0.15, EL_SHIMY.at("section 8")
    )
    return Diesel(engine, price, upkeep * engine.cost, diesel_emissions(m, engine))


def pay_for_fuel(shop: Shop, option: Option, bill: Expr) -> None:
    """`bill` is by year, at the first year's price."""
    by_year = option.model.section(YEARS).working(
        "fuel_by_year", f"Fuel bill, {option.name.lower()}", MONEY, bill, decimals=0
    )
    option.pay_by_year("fuel", "Fuel", by_year, shop.fuel_escalation)


def diesel_offer(shop: Shop, diesel: Diesel) -> Offer:
    d, engine = shop.d, diesel.engine
    burnt = shop.m.section(ENGINE).derive(
        "diesel_l_per_year",
        "Fuel burnt",
        "L/year",
        engine.litres(d.shaft_per_year),
        EL_SHIMY.equation("17"),
        decimals=0,
    )
    option = shop.option("diesel")
    option.buy("engine", "Engine", engine.cost, shop.life("engine"), engine.power)
    shop.add_tank(option, is_firm=True)
    option.sum_purchases()
    pay_for_fuel(shop, option, burnt * diesel.fuel_price * d.growth)
    option.pay("upkeep", "Upkeep", diesel.upkeep, shop.finance.general, EL_SHIMY.at("section 8"))
    return Offer(
        option,
        burnt * diesel.co2_per_litre,
        d.energy_per_year * shop.damage("oil"),
        sizes=[copy(engine.power, "Diesel engine")],
    )


def petrol_offer(shop: Shop) -> Offer:
    d, m, case = shop.d, shop.m.section(PETROL), ARGAW.at("Appendix E")
    load = m.input(
        "petrol_load_factor", "Petrol engine's load factor", "%", EFFICIENCY, 0.7, ILLUSTRATIVE
    )
    efficiency = m.input(
        "petrol_engine_efficiency", "Its efficiency", "%", EFFICIENCY, 0.15, ILLUSTRATIVE
    )
    base = shop.price(
        "petrol_engine_base_price", "Petrol engine, fixed part", "", 400, ILLUSTRATIVE
    )
    per_kw = shop.price(
        "petrol_engine_price_per_kw", "Petrol engine, per kW", "/kW", 120, ILLUSTRATIVE
    )
    upkeep = shop.price("petrol_upkeep_per_year", "Petrol engine's upkeep", "/year", 200, case)
    price = m.input(
        "petrol_price_per_l", "Petrol price", f"{MONEY}/L", NOT_NEGATIVE, 1, ILLUSTRATIVE
    )
    energy = m.constant("petrol_mj_per_l", "Energy in petrol", "MJ/L", POSITIVE, 33, ILLUSTRATIVE)
    co2 = m.section(GASES).input(
        "petrol_co2e_kg_per_l", "CO₂ equivalent of petrol", "kg/L", NOT_NEGATIVE, 2.3, ILLUSTRATIVE
    )
    power = m.derive(
        "petrol_engine_kw",
        "Petrol engine",
        "kW",
        d.pump.duty.power / d.pump_efficiency / load,
        decimals=1,
    )
    burnt = m.derive(
        "petrol_l_per_year",
        "Petrol burnt",
        "L/year",
        litres(d.shaft_per_year, energy, efficiency),
        EL_SHIMY.equation("17"),
        decimals=0,
    )
    option = shop.option("petrol")
    option.buy("engine", "Engine", base + per_kw * power, shop.life("petrol_engine"), power)
    shop.add_tank(option, is_firm=True)
    option.sum_purchases()
    pay_for_fuel(shop, option, burnt * price * d.growth)
    option.pay("upkeep", "Upkeep", upkeep, shop.finance.general, case)
    return Offer(option, burnt * co2, d.energy_per_year * shop.damage("oil"), sizes=[copy(power)])
