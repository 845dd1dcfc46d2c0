"""A diesel generator whose fuel use is known from a survey."""

from dataclasses import dataclass

from xlpump.methods.publications import SALAH
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import if_, is_number
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE, POSITIVE

NO_DATA = "no generator data"


@dataclass(frozen=True)
class Generator:
    is_known: Expr
    fuel_per_year: Expr
    output_power: Expr
    rated_power: Expr
    energy_per_year: Expr
    co2_per_year: Quantity


def run_generator(m: Model, fuel_rate: Expr, rating: Expr, hours_per_year: Expr) -> Generator:
    """`fuel_rate` in L/h and `rating` in kVA may be blank; what depends on them is then words."""
    equation = SALAH.equation("8.6")
    efficiency = m.input(
        "generator_efficiency", "Generator efficiency", "%", EFFICIENCY, 0.35, equation
    )
    power_factor = m.input(
        "generator_power_factor",
        "Generator power factor",
        "",
        EFFICIENCY,
        0.85,
        SALAH.at("section 5.1"),
    )
    heat = m.constant("diesel_kcal_per_l", "Heat in diesel", "kcal/L", POSITIVE, 10000, equation)
    per_kwh = m.constant("kcal_per_kwh", "Heat in a kWh", "kcal/kWh", POSITIVE, 860, equation)
    co2 = m.constant(
        "diesel_co2_kg_per_kwh",
        "CO₂ per kWh generated from diesel",
        "kg/kWh",
        NOT_NEGATIVE,
        1.05,
        SALAH.at("Table 8.5"),
    )
    known = is_number(fuel_rate)

    def row(key: str, label: str, unit: str, formula: Expr, source: str = "") -> Quantity:
        return m.derive(key, label, unit, if_(known, formula, NO_DATA), source, decimals=1)

    fuel = row("diesel_l_per_year", "Fuel burnt", "L/year", fuel_rate * hours_per_year)
    energy = row(
        "diesel_energy_kwh_per_year",
        "Electricity generated",
        "kWh/year",
        fuel * heat * efficiency / per_kwh,
        equation,
    )
    output = row("diesel_output_kw", "Output that the fuel implies", "kW", energy / hours_per_year)
    rated = m.derive(
        "generator_kw",
        "Rated output",
        "kW",
        if_(is_number(rating), rating * power_factor, NO_DATA),
        decimals=1,
    )
    emitted = row(
        "diesel_co2_kg_per_year", "CO₂ from diesel", "kg/year", energy * co2, SALAH.at("Table 8.6")
    )
    return Generator(known, fuel, output, rated, energy, emitted)
