"""Each option against a baseline: the measures of Argaw (2001), section 7.2."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option, provided
from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.economics.returns import NO_OUTLAY, returns
from xlpump.methods.economics.yearly import Yearly
from xlpump.methods.publications import ARGAW, ILLUSTRATIVE
from xlpump.model import MONEY, Choice, Expr, Input, Model, Operand, Quantity
from xlpump.model.functions import all_of, if_, is_number
from xlpump.model.idioms import exceeds, look_up

COMPARISON, BASELINE = "Comparison", "The baseline"
NO_BASELINE, IS_BASELINE, NO_CO2_AVOIDED = "no baseline", "baseline", "none avoided"
_SOURCE = ARGAW.at("section 7.2")


def baseline_option(m: Model, options: Sequence[Option], default: str) -> Input:
    keys = Choice(tuple(option.key for option in options))
    source = _SOURCE if default == "diesel" else ILLUSTRATIVE
    return m.section(COMPARISON).input(
        "baseline_option", "Baseline for savings", "", keys, default, source, always_shared=True
    )


@dataclass(frozen=True)
class Savings:
    section: str
    workings: str  # the section of its year-by-year rows
    net: Quantity
    comparable: Quantity  # a number if the measures exist, and else the reason why not
    extra_outlay: Quantity
    irr: Quantity
    irr_is_doubtful: Quantity
    payback: Quantity


@dataclass(frozen=True)
class Baseline:
    choice: Input
    number: Quantity
    name: Quantity
    savings: Sequence[Savings]  # by option

    @property
    def net_savings(self) -> list[Quantity]:
        return [own.net for own in self.savings]


@dataclass(frozen=True)
class _Against:
    """The figures of whichever option is the baseline."""

    number: Quantity
    name: Quantity
    worth: Quantity
    initial_cost: Quantity
    co2: Quantity


def compare(
    m: Model,
    ranking: Ranking,
    yearly: Yearly,
    co2: Sequence[Operand],
    default: str,
    payback_key: str = "payback_years",
) -> Baseline:
    """`co2` is what each option emits, in kg a year."""
    choice = baseline_option(m, ranking.options, default)
    base = _against(m, ranking, choice, co2)
    base_cost = yearly.baseline_cost(m, base.number)
    savings = [
        _measure(m, ranking, n, base, base_cost, yearly, emitted, payback_key)
        for n, emitted in enumerate(co2)
    ]
    return Baseline(choice, base.number, base.name, savings)


def _against(m: Model, ranking: Ranking, choice: Input, co2: Sequence[Operand]) -> _Against:
    options = ranking.options
    shared, base = m.section(BASELINE, over=()), m.section(BASELINE)
    number = shared.working(
        "baseline_number", "Number of the baseline", "", ranking.number_of(choice), decimals=0
    )
    name = shared.working(
        "baseline_name", "Baseline", "", look_up(ranking.names.all(), ranking.numbers.all(), number)
    )

    def of_baseline(key: str, label: str, unit: str, values: Iterable[Operand]) -> Quantity:
        key, listed = f"baseline_{key}", f"Each option's {label}"
        picked = ranking.of_number(base, key, number, list(values), listed, unit)
        return base.working(key, f"Baseline's {label}", unit, picked, decimals=0)

    worth = of_baseline(
        "worth",
        "present worth",
        MONEY,
        (ranking.worths.item(ranking.axis, n) for n in range(len(options))),
    )
    initial = of_baseline("initial", "initial cost", MONEY, (o.initial_cost for o in options))
    emitted = of_baseline("co2", "CO₂", "kg/year", co2)
    return _Against(number, name, worth, initial, emitted)


def _measure(
    m: Model,
    ranking: Ranking,
    n: int,
    base: _Against,
    base_cost: Quantity,
    yearly: Yearly,
    co2: Operand,
    payback_key: str,
) -> Savings:
    option = ranking.options[n]
    own = m.about(option.key, option.name).section(f"{option.name} against the baseline")
    saved = if_(is_number(base.worth), base.worth - option.present_worth, NO_BASELINE)
    net = own.derive(
        "net_savings", "Net savings", MONEY, provided(option.ranked, saved), _SOURCE, decimals=0
    )
    work = m.about(f"{option.key}_savings", option.name).section(f"{option.name}: savings by year")
    is_baseline = base.number.equals(ranking.numbers.item(ranking.axis, n))
    comparable = work.working(
        "comparable",
        "Net savings, unless it is the baseline",
        MONEY,
        if_(all_of(is_baseline, is_number(net)), IS_BASELINE, net),
        decimals=0,
    )

    def result(key: str, label: str, unit: str, formula: Expr, decimals: int) -> Quantity:
        guarded = if_(is_number(comparable), formula, comparable)
        return own.derive(key, label, unit, guarded, _SOURCE, decimals=decimals)

    extra = result(
        "extra_outlay", "Extra initial cost", MONEY, option.initial_cost - base.initial_cost, 0
    )
    by_year = work.working("by_year", "Savings", MONEY, yearly.saved(base_cost, n), decimals=0)
    found = returns(work, by_year, yearly.timeline)
    payback = result(payback_key, "Simple payback", "years", found.payback, 1)
    result("discounted_payback_years", "Discounted payback", "years", found.discounted_payback, 1)
    irr = result("irr", "Internal rate of return", "%", found.irr, 1)
    result(
        "savings_to_investment_ratio",
        "Savings-to-investment ratio",
        "",
        if_(exceeds(extra, 0), (net + extra) / extra, NO_OUTLAY),
        2,
    )
    avoided = result("co2_avoided_t_per_year", "CO₂ avoided", "t/year", (base.co2 - co2) / 1000, 1)
    result(
        "cost_per_t_co2",
        "Cost per tonne of CO₂ avoided",
        f"{MONEY}/t",
        if_(exceeds(avoided, 0), -net * option.finance.recovery / avoided, NO_CO2_AVOIDED),
        0,
    )
    return Savings(
        own.heading,
        work.heading,
        net,
        comparable,
        extra,
        irr,
        found.irr_is_doubtful,
        payback,
    )
