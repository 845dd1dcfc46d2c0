"""The five options discounted, put on a common footing and ranked."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option, discount
from xlpump.methods.economics.ranking import Ranking, rank
from xlpump.methods.economics.unit_costs import (
    cost_of_water,
    cost_per_hydraulic_kwh,
    lowest_cost_of_water,
    thesis_cost_per_kwh,
)
from xlpump.methods.engines.surveyed_generator import GeneratorPrices, co2_avoided, diesel_option
from xlpump.methods.grid.line import GridPrices, grid_option
from xlpump.methods.solar.peak_sun_costs import SolarPrices, solar_options
from xlpump.methods.water.hydraulic_energy import running_hours
from xlpump.model import Model, Operand, Quantity
from xlpump.studies.wells.design import DIESEL, GRID, Design
from xlpump.studies.wells.survey import WELL, Survey

RANKING = "Ranking"


@dataclass(frozen=True)
class Costs:
    finance: Finance
    options: Sequence[Option]
    per_m3: Sequence[Quantity]
    per_hydraulic_kwh: Sequence[Quantity]
    ranking: Ranking
    cheapest_per_m3: Quantity
    co2: Sequence[Operand]  # by option, in kg a year
    co2_avoided: Quantity


def cost(m: Model, finance: Finance, wells: Survey, design: Design) -> Costs:
    m = m.section(RANKING, over=[WELL])
    lift, generator = design.lift, design.generator
    solar = solar_options(m, finance, SolarPrices(m, finance), design)
    prices = GeneratorPrices(m.section(DIESEL), finance)
    diesel = diesel_option(
        m, finance, prices, generator, wells.generator_price, wells.generator_upkeep
    )
    grid = grid_option(m.section(GRID), finance, GridPrices(m.section(GRID), finance), design.grid)
    options = [*solar, diesel, grid]

    per_m3, per_hydraulic_kwh = [], []
    by_sun, by_wire = running_hours(m, m["peak_sun_hours"], wells.hours, lift.days_per_year)
    discount(m, options, [*[by_sun] * len(solar), by_wire, by_wire])
    for option in options:
        output = generator.energy_per_year if option is diesel else lift.energy_per_year
        thesis_cost_per_kwh(option, output, is_generated=option is diesel)
        per_hydraulic_kwh.append(cost_per_hydraulic_kwh(option, lift.energy_per_year))
        per_m3.append(cost_of_water(option, lift.water_per_year))

    ranking = rank(m, options, per_m3)
    cheapest = lowest_cost_of_water(m, ranking, per_m3)
    co2: list[Operand] = [*[0] * len(solar), generator.co2_per_year, design.grid.co2_per_year]
    avoided = co2_avoided(m, generator, ranking.of_cheapest(co2))
    return Costs(finance, options, per_m3, per_hydraulic_kwh, ranking, cheapest, co2, avoided)
