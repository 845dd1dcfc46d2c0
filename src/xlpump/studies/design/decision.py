"""The recommended option against what runs now."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.one_saving import Pair, one_saving
from xlpump.methods.economics.returns import in_words_if_at_once
from xlpump.methods.economics.savings import IS_BASELINE, NO_BASELINE
from xlpump.model import MONEY, Expr, Model, Operand, Quantity
from xlpump.model.functions import all_of, choose, count, if_, is_number
from xlpump.model.idioms import flag
from xlpump.studies.common.selection import Selection, select
from xlpump.studies.design.costs import NOT_RANKED, Costs
from xlpump.studies.design.survey import WELL, Survey
from xlpump.studies.design.system import System

CHEAPEST, NET_SAVINGS, NONE = "The recommended option", "Net savings against what runs now", "none"
_GENERATOR = 4  # its place among the options. The grid is next


@dataclass(frozen=True)
class Decision:
    selection: Selection
    has_one: Quantity  # 1 if any option is ranked
    baseline: Quantity  # in words
    savings: Sequence[Quantity]  # by option
    per_m3: Quantity
    outlay: Quantity
    tariff: Quantity
    net_savings: Quantity
    payback: Quantity
    payback_shown: Quantity
    irr: Quantity
    irr_is_doubtful: Expr
    co2_avoided: Quantity


def decide(shared: Model, wells: Survey, system: System, costs: Costs) -> Decision:
    m, ranking, options = shared.section(CHEAPEST, over=[WELL]), costs.ranking, costs.options
    work = m.section(NET_SAVINGS)
    has_one = work.working(
        "has_one",
        "Some option is ranked",
        "1 = yes",
        flag(count(ranking.costs.all(ranking.axis)) > 0),
        decimals=0,
    )
    old = work.working(
        "baseline_number",
        "Number of the baseline",
        "",
        _GENERATOR + system.mains.has_grid,
        decimals=0,
    )
    worths = [ranking.worths.item(ranking.axis, n) for n in range(len(options))]
    worth = work.working(
        "baseline_worth", "Its present worth", MONEY, choose(old, *worths), decimals=0
    )
    savings = [
        work.derive(
            f"{option.key}_net_savings",
            f"{option.name}: net savings",
            MONEY,
            if_(is_number(own), if_(is_number(worth), worth - own, NO_BASELINE), NOT_RANKED),
            decimals=0,
        )
        for option, own in zip(options, worths, strict=True)
    ]
    differs = flag(all_of(is_number(worth), ranking.place.differs(old)))
    pair = Pair(
        ranking.place,
        old,
        work.working("is_comparable", "The two can be compared", "1 = yes", differs, decimals=0),
        _GENERATOR - 1,
    )
    # Where the grid is the baseline no generator is owned, and the two run for the same hours.
    saving = one_saving(m, costs.finance, options, pair, options[_GENERATOR - 1].later.repeats)

    def of_cheapest(key: str, label: str, values: Sequence[Quantity]) -> Quantity:
        like, value = values[-1], if_(has_one, ranking.of_cheapest(values), NONE)
        return m.derive(f"cheapest_{key}", label, like.unit, value, decimals=like.decimals)

    def compared(key: str, label: str, unit: str, value: Operand, decimals: int) -> Quantity:
        words = if_(is_number(worth), IS_BASELINE, NO_BASELINE)
        return m.derive(key, label, unit, if_(pair.is_comparable, value, words), decimals=decimals)

    today = choose(
        1 + system.generator.is_owned + 2 * system.mains.has_grid,
        "a new generator",
        "the present generator",
        "the present grid supply",
    )
    baseline = m.derive("baseline", "Compared with", "", today)
    per_m3 = of_cheapest("cost_per_m3", "Cost per m³", costs.per_m3)
    outlay = of_cheapest(
        "initial_cost", "Initial cost", [option.initial_cost for option in options]
    )
    of_cheapest("present_worth", "Present worth", [option.present_worth for option in options])
    tariff = of_cheapest(
        "running_tariff_per_m3", "Tariff for running and replacement", costs.tariffs
    )
    net = of_cheapest("net_savings", "Net savings", savings)
    payback = compared("cheapest_payback_years", "Simple payback", "years", saving.payback, 1)
    shown = work.working(
        "shown_payback", "Simple payback", "years", in_words_if_at_once(payback), decimals=1
    )
    irr = compared("cheapest_irr", "Internal rate of return", "%", saving.irr, 1)
    avoided = choose(old, *costs.co2) - ranking.of_cheapest(costs.co2)
    avoided = compared("co2_avoided_kg_per_year", "CO₂ avoided, first year", "kg/year", avoided, 0)
    selection = select(shared, ranking, wells.focus, wells.shown_name)
    return Decision(
        selection,
        has_one,
        baseline,
        savings,
        per_m3,
        outlay,
        tariff,
        net,
        payback,
        shown,
        irr,
        saving.irr_is_doubtful > 0,
        avoided,
    )
