"""The five options by life-cycle cost, for the whole village."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance, Life
from xlpump.methods.economics.life_cycle import Option, Proviso
from xlpump.methods.economics.purchaser import solar_subsidy
from xlpump.methods.economics.ranking import Ranking, rank
from xlpump.methods.economics.savings import Baseline, compare
from xlpump.methods.economics.yearly import yearly_costs
from xlpump.methods.publications import ILLUSTRATIVE, MANSOUR, SALAH
from xlpump.model import MONEY, Expr, Input, Model, Number, Operand, Quantity
from xlpump.model.functions import all_of, is_number
from xlpump.model.idioms import flag, given_or, share_of, total
from xlpump.model.rules import NOT_NEGATIVE, SHARE
from xlpump.studies.village.design import NAMES, Design
from xlpump.studies.village.materials import Bill, bills
from xlpump.studies.village.survey import VILLAGE, Survey

RANKING, GRID, GENERATOR = "Ranking", "Grid extension", "A village generator"
_TABLE = MANSOUR.at("Table 5-1")
_GROUPS = {
    "array": ("Array", 20, _TABLE),
    "battery": ("Battery", 10, _TABLE),
    "electronics": ("Electronics", 20, _TABLE),
    "works": ("Works", 20, ILLUSTRATIVE),
    "network": ("Line and pole", 30, ILLUSTRATIVE),
}


@dataclass(frozen=True)
class Costs:
    finance: Finance
    bills: Sequence[Bill]
    options: Sequence[Option]
    per_kwh: Sequence[Quantity]
    ranking: Ranking
    baseline: Baseline


def cost(m: Model, finance: Finance, s: Survey, d: Design) -> Costs:
    m = m.section(RANKING, over=[VILLAGE])
    lives = {key: finance.life(key, *details) for key, details in _GROUPS.items()}
    priced, subsidy = bills(m, finance, s, d, lives["battery"]), solar_subsidy(m)
    options = []
    for bill in priced:
        key, count = bill.system.key, bill.system.count
        option = Option(m, finance, key, NAMES[key], subsidy=subsidy)
        for group, life in lives.items():
            if lines := bill.group(group):
                amount = total(lines) if count is None else total(lines) * count
                option.buy(f"all_{group}", f"All {life.name.lower()} items", amount, life)
        option.sum_purchases()
        option.pay(
            "upkeep", "Upkeep and labour", bill.running, finance.general, MANSOUR.at("section 5.2")
        )
        options.append(option)

    co2: list[Operand] = [0] * len(options)
    lines_within = total(priced[-1].group("network"))
    for other in (_grid, _generator):
        option, emitted = other(m, finance, s, d, lines_within, lives["network"])
        options.append(option)
        co2.append(emitted)
    per_kwh = []
    for option in options:
        option.discount()
        unit_cost = share_of(option.annual_worth, s.energy_per_year)
        per_kwh.append(
            option.derive(
                "life_cycle_cost_per_kwh",
                "Cost per kWh",
                f"{MONEY}/kWh",
                unit_cost,
                SALAH.equation("8.13"),
                3,
            )
        )
    ranking = rank(m, options, per_kwh)
    baseline = compare(m, ranking, yearly_costs(m, finance, options), co2, "central")
    return Costs(finance, priced, options, per_kwh, ranking, baseline)


def _assumed(
    m: Model, key: str, label: str, unit: str, value: float, rule: Number = NOT_NEGATIVE
) -> Input:
    return m.input(key, label, unit, rule, value, ILLUSTRATIVE)


def _price_if_wanted(m: Model, key: str, label: str, per: str) -> Input:
    return m.input(
        key, label, MONEY + per, NOT_NEGATIVE, optional=True, help="Blank leaves this option out."
    )


def _grid(
    m: Model, finance: Finance, s: Survey, d: Design, within: Expr, life: Life
) -> tuple[Option, Quantity]:
    m = m.section(GRID)
    per_km = _price_if_wanted(m, "line_price_per_km", "Price of the line to the village", "/km")
    transformer = _assumed(m, "transformer_price", "Transformer, fixed part", MONEY, 4000)
    per_kva = _assumed(m, "transformer_price_per_kva", "Transformer, per kVA", f"{MONEY}/kVA", 40)
    price = _assumed(m, "electricity_price_per_kwh", "Electricity price", f"{MONEY}/kWh", 0.18)
    losses = _assumed(
        m, "grid_loss_fraction", "Losses in the line and transformer", "%", 0.1, Number(0, 0.9)
    )
    upkeep = _assumed(m, "grid_upkeep_rate", "Upkeep of the grid", "% a year", 0.02, SHARE)
    carbon = _assumed(m, "grid_co2_kg_per_kwh", "CO₂ from the grid", "kg/kWh", 0.7)

    is_priced = m.working(
        "grid_priced",
        "It has a distance and a price",
        "1 = yes",
        flag(all_of(is_number(s.grid_distance), is_number(per_km))),
        decimals=0,
    )
    line = m.working(
        "grid_line", "Line to the village", MONEY, s.grid_distance * per_km, decimals=0
    )
    bought = m.derive(
        "grid_kwh_per_year",
        "Energy bought",
        "kWh/year",
        s.energy_per_year / (1 - losses),
        decimals=0,
    )
    option = Option(
        m,
        finance,
        "grid",
        "Grid",
        costed=Proviso(lambda on: on.equals(1), is_priced, "line not priced"),
    )
    option.buy("line", "Line to the village", line, life, s.grid_distance)
    option.buy(
        "transformer", "Transformer", transformer + per_kva * d.network.kva, life, d.network.kva
    )
    option.buy("network", "Poles and lines within", within, life)
    equipment = option.sum_purchases()
    option.pay(
        "energy", "Energy", bought * price, finance.escalation("electricity", "electricity"), ""
    )
    option.pay("upkeep", "Upkeep", upkeep * equipment, finance.general, "")
    return option, m.derive(
        "grid_co2_kg_per_year", "Its CO₂", "kg/year", bought * carbon, decimals=0
    )


def _generator(
    m: Model, finance: Finance, s: Survey, d: Design, within: Expr, life: Life
) -> tuple[Option, Quantity]:
    """Rated at the peak load. Its fuel has a part for idling, and a part for the energy."""
    m = m.section(GENERATOR)
    fuel_price = _price_if_wanted(m, "diesel_price_per_l", "Diesel price", "/L")
    base = _assumed(m, "generator_price", "Generator, fixed part", MONEY, 2000)
    per_kva = _assumed(m, "generator_price_per_kva", "Generator, per kVA", f"{MONEY}/kVA", 250)
    hours = _assumed(m, "generator_hours_per_day", "Hours that it runs", "h/day", 24, Number(1, 24))
    idle = _assumed(
        m, "generator_idle_l_per_kwh", "Fuel an hour, for each kW of rating", "L/kWh", 0.08
    )
    loaded = _assumed(m, "generator_l_per_kwh", "Fuel for each kWh besides", "L/kWh", 0.25)
    upkeep = _assumed(
        m, "generator_upkeep_rate", "Upkeep of the generator", "% a year", 0.15, SHARE
    )
    carbon = _assumed(m, "diesel_co2_kg_per_l", "CO₂ from diesel", "kg/L", 2.7)

    is_priced = m.working(
        "generator_priced",
        "Its fuel has a price",
        "1 = yes",
        flag(is_number(fuel_price)),
        decimals=0,
    )
    litres = m.derive(
        "generator_l_per_year",
        "Fuel burnt",
        "L/year",
        idle * s.whole.peak * hours * 365 + loaded * s.energy_per_year,
        decimals=0,
    )
    option = Option(
        m,
        finance,
        "generator",
        "Generator",
        costed=Proviso(lambda on: on.equals(1), is_priced, "fuel not priced"),
    )
    option.buy(
        "set",
        "Generator",
        base + per_kva * d.network.kva,
        finance.life("generator", "Generator", 5, ILLUSTRATIVE),
        d.network.kva,
    )
    option.buy("network", "Poles and lines within", within, life)
    option.sum_purchases()
    option.pay(
        "fuel", "Fuel", litres * given_or(fuel_price, 0), finance.escalation("fuel", "fuel"), ""
    )
    option.pay(
        "upkeep",
        "Upkeep and labour",
        upkeep * option.purchases[0].cost + m["central_labour_per_year"],
        finance.general,
        "",
    )
    return option, m.derive(
        "generator_co2_kg_per_year", "Its CO₂", "kg/year", litres * carbon, decimals=0
    )
