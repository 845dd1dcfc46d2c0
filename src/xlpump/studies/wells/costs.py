"""The five options discounted, put on a common footing and ranked."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.ranking import Ranking, rank
from xlpump.methods.engines.surveyed_generator import NO_DATA
from xlpump.methods.publications import SALAH
from xlpump.model import MONEY, Model, Operand, Quantity
from xlpump.model.functions import if_
from xlpump.studies.wells.design import Design
from xlpump.studies.wells.options import diesel_option, grid_option, solar_options
from xlpump.studies.wells.survey import WELL, Survey

RANKING = "Ranking"


@dataclass(frozen=True)
class Costs:
    finance: Finance
    options: Sequence[Option]
    per_m3: Sequence[Quantity]
    per_kwh: Sequence[Quantity]
    per_hydraulic_kwh: Sequence[Quantity]
    ranking: Ranking
    cheapest_per_m3: Quantity
    co2: Sequence[Operand]  # by option, in kg a year
    co2_avoided: Quantity


def cost(m: Model, finance: Finance, wells: Survey, design: Design) -> Costs:
    m = m.section(RANKING, over=[WELL])
    solar = solar_options(m, finance, design)
    diesel = diesel_option(m, finance, wells, design)
    options = [*solar, diesel, grid_option(m, finance, wells, design)]

    lift, generator = design.lift, design.generator
    per_m3, per_kwh, per_hydraulic_kwh = [], [], []
    for option in options:
        option.discount()
        yearly, unit = option.annual_worth, f"{MONEY}/kWh"
        output, label = lift.energy_per_year, "Cost per kWh, as the thesis has it"
        if option is diesel:
            output, label = (
                generator.energy_per_year,
                "Cost per kWh generated, as the thesis has it",
            )
        per_kwh.append(
            option.derive("cost_per_kwh", label, unit, yearly / output, SALAH.at("Table 8.4"), 3)
        )
        per_hydraulic_kwh.append(
            option.derive(
                "cost_per_hydraulic_kwh",
                "Cost per hydraulic kWh",
                unit,
                yearly / lift.energy_per_year,
                SALAH.equation("8.13"),
                3,
            )
        )
        per_m3.append(
            option.derive(
                "cost_per_m3",
                "Cost per m³",
                f"{MONEY}/m³",
                yearly / lift.water_per_year,
                SALAH.equation("8.14"),
                3,
            )
        )

    ranking = rank(m, options, per_m3)
    cheapest = m.derive(
        "cheapest_cost_per_m3",
        "Lowest cost per m³",
        f"{MONEY}/m³",
        ranking.of_cheapest(per_m3),
        decimals=3,
    )
    co2: list[Operand] = [*[0] * len(solar), generator.co2_per_year, design.grid.co2_per_year]
    emitted = ranking.of_cheapest(co2)
    avoided = m.derive(
        "co2_avoided_kg_per_year",
        "CO₂ avoided against diesel",
        "kg/year",
        if_(generator.is_known, generator.co2_per_year - emitted, NO_DATA),
        SALAH.at("section 8.12"),
        decimals=0,
    )
    return Costs(
        finance, options, per_m3, per_kwh, per_hydraulic_kwh, ranking, cheapest, co2, avoided
    )
