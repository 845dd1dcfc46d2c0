"""The five options by life-cycle cost, and the three solar ones by the source's method too."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from xlpump.methods.batteries.village_bill import (
    Bill,
    SystemPrices,
    at_list_prices,
    buy_for_village,
    draw_up_bill,
    group_lives,
    quotes,
)
from xlpump.methods.economics.depreciation import (
    DepreciationInputs,
    SimpleCost,
    later_battery_sets,
    simple_cost,
)
from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option, discount
from xlpump.methods.economics.purchaser import solar_subsidy
from xlpump.methods.economics.ranking import Ranking, rank
from xlpump.methods.economics.savings import Baseline, compare
from xlpump.methods.economics.unit_costs import cost_of_electricity
from xlpump.methods.economics.yearly import yearly_costs
from xlpump.methods.engines.village_generator import GeneratorInputs, generator_option, supply_hours
from xlpump.methods.grid.village_extension import ExtensionInputs, extension_option
from xlpump.methods.standard_sizes import PRICES
from xlpump.model import Expr, Model, Operand, Quantity
from xlpump.model.idioms import total
from xlpump.studies.village.design import NAMES, Design
from xlpump.studies.village.survey import VILLAGE, Survey

RANKING, GRID, GENERATOR = "Ranking", "Grid extension", "A village generator"
METHOD = "Yearly costs"


@dataclass(frozen=True)
class Costs:
    finance: Finance
    bills: Mapping[str, Bill]  # for one house or one plant, by the keys of NAMES
    simple: Mapping[str, SimpleCost]
    options: Sequence[Option]
    per_kwh: Sequence[Quantity]
    ranking: Ranking
    baseline: Baseline


def quotes_section(key: str) -> str:
    return f"Quotes: {NAMES[key]}"


def method_section(key: str) -> str:
    return f"{NAMES[key]}, by the source's method"


def cost(m: Model, finance: Finance, villages: Survey, design: Design) -> Costs:
    m = m.section(RANKING, over=[VILLAGE])
    lives, rates = group_lives(finance), DepreciationInputs(m.section(METHOD))
    energy, kva = villages.load.energy_per_year, design.network.kva
    later_sets = later_battery_sets(
        m.section(METHOD, over=()), finance.years, lives["battery"].years
    )
    bills, simple = _bills(m, design, rates, later_sets, energy)

    options, subsidy = [], solar_subsidy(m)
    for key, system in design.systems.items():
        options.append(Option(m, finance, key, NAMES[key], subsidy=subsidy))
        buy_for_village(
            options[-1], bills[key], system.count, lives, simple[key].running, rates.upkeep_rate
        )

    network, life = total(bills["central"].group("network")), lives["network"]
    own = m.section(GRID)
    grid, grid_co2 = extension_option(
        own,
        finance,
        ExtensionInputs(own, finance),
        villages.grid_distance,
        energy,
        kva,
        network,
        life,
    )
    own = m.section(GENERATOR)
    genset = GeneratorInputs(own, finance)
    generator, generator_co2 = generator_option(
        own, finance, genset, villages.load, kva, network, life, rates.labour
    )
    co2: list[Operand] = [*[0] * len(options), grid_co2, generator_co2]
    options += [grid, generator]

    always, generating = supply_hours(own, genset)
    discount(m, options, [generating if option is generator else always for option in options])
    per_kwh = [cost_of_electricity(option, energy) for option in options]
    ranking = rank(m, options, per_kwh)
    baseline = compare(m, ranking, yearly_costs(m, finance, options), co2, "central")
    return Costs(finance, bills, simple, options, per_kwh, ranking, baseline)


def _bills(
    m: Model, design: Design, rates: DepreciationInputs, later_sets: Expr, energy: Expr
) -> tuple[dict[str, Bill], dict[str, SimpleCost]]:
    prices, bills, simple = SystemPrices(m.section(PRICES)), {}, {}
    for key, system in design.systems.items():
        listed = at_list_prices(prices, system, design.network)
        quoted = quotes(m.section(quotes_section(key)), key, listed, VILLAGE)
        own, one = m.about(key, NAMES[key]), "the plant" if system.count is None else "one house"
        bills[key] = bill = draw_up_bill(own.section(f"{NAMES[key]}: {one}"), listed, quoted)
        later = later_sets * total(bill.group("battery"))
        simple[key] = simple_cost(
            own.section(method_section(key)), rates, bill.first_cost, later, system.count, energy
        )
    return bills, simple
