"""Diesel and petrol engines on the scheme's pump."""

from dataclasses import dataclass

from xlpump.methods.economics.levelised_cost import Output
from xlpump.methods.engines.greenhouse_gases import diesel_emissions, diesel_factors
from xlpump.methods.engines.new_engine import (
    DieselInputs,
    Engine,
    PetrolInputs,
    fuel_per_year,
    pay_for_fuel,
    size_diesel_engine,
    size_petrol_engine,
)
from xlpump.methods.publications import EL_SHIMY
from xlpump.model import Expr, Input, Quantity
from xlpump.plan.pages import copy
from xlpump.studies.site.options.estimator import PRICES, Estimator, System

ENGINE, PETROL = "Diesel engine", "Petrol engine"


@dataclass(frozen=True)
class Diesel:
    engine: Engine
    fuel_price: Input
    upkeep: Expr  # a year
    co2_per_litre: Quantity


def diesel_engine(estimator: Estimator) -> Diesel:
    m = estimator.m.section(ENGINE)
    given = DieselInputs(m)
    engine = size_diesel_engine(m, given, estimator.design.pump.duty.power, estimator.to_start)
    co2 = diesel_emissions(m, diesel_factors(m), engine.efficiency, engine.fuel_energy)
    return Diesel(engine, given.fuel_price, given.upkeep_rate * engine.cost, co2)


def diesel_system(estimator: Estimator, diesel: Diesel) -> System:
    m, design, engine = estimator.m.section(ENGINE), estimator.design, diesel.engine
    burnt = fuel_per_year(m, "diesel", "Fuel burnt", engine, design.energy.shaft_per_year)
    option = estimator.option("diesel")
    option.buy("engine", "Engine", engine.cost, estimator.life("engine"), engine.power)
    estimator.add_tank(option, is_firm=True)
    option.sum_purchases()
    pay_for_fuel(
        option, burnt * diesel.fuel_price * design.demand.growth, estimator.fuel_escalation
    )
    option.pay(
        "upkeep", "Upkeep", diesel.upkeep, estimator.finance.general, EL_SHIMY.at("section 8")
    )
    output = Output(burnt * diesel.co2_per_litre, design.energy.per_year * estimator.damage("oil"))
    return System(option, output, sizes=[copy(engine.power, "Diesel engine")])


def petrol_system(estimator: Estimator) -> System:
    m, design = estimator.m.section(PETROL), estimator.design
    given = PetrolInputs(m, m.section(PRICES))
    engine = size_petrol_engine(
        m, given, design.pump.duty.power / design.pump_efficiency, estimator.to_start
    )
    burnt = fuel_per_year(m, "petrol", "Petrol burnt", engine, design.energy.shaft_per_year)
    option = estimator.option("petrol")
    option.buy("engine", "Engine", engine.cost, estimator.life("petrol_engine"), engine.power)
    estimator.add_tank(option, is_firm=True)
    option.sum_purchases()
    pay_for_fuel(option, burnt * given.fuel_price * design.demand.growth, estimator.fuel_escalation)
    option.pay("upkeep", "Upkeep", given.upkeep, estimator.finance.general, given.upkeep.source)
    output = Output(burnt * given.co2_per_litre, design.energy.per_year * estimator.damage("oil"))
    return System(option, output, sizes=[copy(engine.power)])
