"""The Summary and the report: the cheapest option, what to buy, and whether there is water."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from xlpump.methods.economics.bill_of_quantities import Description
from xlpump.methods.economics.life_cycle import Option, Purchase
from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.economics.returns import in_words_if_at_once
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import count, fixed, if_, is_number
from xlpump.model.idioms import flag, in_figures, look_up, text
from xlpump.plan.pages import Block, Chart, Rows, Sentence, Sheet, Shown, Table, copy, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import Record
from xlpump.plan.report import Advice, Report, Values
from xlpump.studies.common.advice import payback_in_words, shortfall_in_words
from xlpump.studies.common.checks import Checks, state_lines
from xlpump.studies.common.money_pages import Money, described, specification
from xlpump.studies.common.project import Details, masthead
from xlpump.studies.common.selection import Selection
from xlpump.studies.common.sensitivity_pages import Sensitivity
from xlpump.studies.site.comparisons import Comparison
from xlpump.studies.site.costs import Costs
from xlpump.studies.site.design import Design
from xlpump.studies.site.extras import Extra
from xlpump.studies.site.menu import WITH_OWN_PUMPS
from xlpump.studies.site.options.estimator import System
from xlpump.studies.site.real_pump import RealPump, verdict

_SPECIFICATIONS = {
    "pipes": "{cable_unit_mm2} mm² cable",
    "modules": "{module_name}",
    "mounts": "{tracking}",
    "inverters": "{inverter_name}",
}
_ROTORS = {"windmill": "{windmill_rotor_m} m rotor"} | dict.fromkeys(
    ("wind_electric", "solar_wind"), "{wind_electric_rotor_m} m rotor"
)


def _column(
    m: Model,
    ranking: Ranking,
    key: str,
    label: str,
    rows: Iterable[Quantity],
    worded: Callable[[Expr], Expr] = lambda row: row,
) -> Quantity:
    rows = list(rows)
    return m.stack(
        f"compared_{key}",
        label,
        rows[0].unit,
        ranking.axis,
        ranking.compared(map(worded, rows)),
        decimals=rows[0].decimals,
    )


def _opening(m: Model, costs: Costs, unit_cost: Quantity, saved: Quantity) -> list[Sentence]:
    ranking = costs.ranking
    headline = if_(
        count(ranking.costs.all()) > 0,
        text(
            ranking.name,
            " is the cheapest, at ",
            in_figures(unit_cost),
            " ",
            m[CURRENCY],
            " a m³.",
        ),
        "No option can be ranked.",
    )
    against = text(
        "It saves ",
        fixed(saved, 0),
        " ",
        m[CURRENCY],
        " against the baseline: ",
        costs.baseline.name,
        ".",
    )
    savings = if_(is_number(saved), against, "The baseline is not ranked, so no saving is stated.")
    return [
        Sentence(m.working("headline", "Headline", "", headline), "headline"),
        Sentence(m.working("savings_line", "Savings line", "", savings)),
    ]


def summary_sheet(
    m: Model,
    details: Details,
    systems: Sequence[System],
    scheme: Sequence[Shown],
    real: RealPump | None,
    costs: Costs,
    checks: Checks,
    record: Record,
) -> Sheet:
    m, ranking, savings = m.section("Summary"), costs.ranking, costs.baseline.savings

    column = partial(_column, m, ranking)

    def of_cheapest(key: str, label: str, listed: Quantity) -> Quantity:
        value = look_up(listed.all(), ranking.numbers.all(), ranking.place)
        return m.derive(f"cheapest_{key}", label, listed.unit, value, decimals=listed.decimals)

    initial = column("initial", "Initial cost", (option.initial_cost for option in costs.options))
    net = column("saved", "Net savings", (own.net for own in savings))
    unit_cost = of_cheapest("cost_per_m3", "Cost per m³", ranking.costs)
    outlay = of_cheapest("initial_cost", initial.label, initial)
    saved = of_cheapest("net_savings", net.label, net)
    compared = Table(
        "The options compared",
        [
            copy(ranking.names),
            styled("lowest", copy(ranking.costs, "Cost per m³")),
            column("per_kwh", "Cost per kWh", (own.per_kwh for own in costs.levelised)),
            column("per_person", "Cost per person", (own.per_person for own in costs.levelised)),
            column("true", "True cost per kWh", (own.true_per_kwh for own in costs.levelised)),
            initial,
            net,
            column("payback", "Simple payback", costs.paybacks, in_words_if_at_once),
            column("gases", "Greenhouse gases", (own.co2 for own in costs.levelised)),
        ],
    )
    charts = [system.chart for system in systems if system.chart]
    if real:  # the stand-alone array comes first
        charts[0] = real.added_to(charts[0])
    blocks: list[Block] = [
        *masthead(m, details, costs.finance, "Water pumping options for one site"),
        *_opening(m, costs, unit_cost, saved),
        *(verdict(m, real) if real else []),
        *state_lines(m, checks, record),
        compared,
        Rows("The scheme", scheme),
        *charts,
        Rows(
            "The cheapest option",
            [copy(ranking.name), unit_cost, copy(ranking.margin), outlay, saved],
        ),
        *checks.prices.listing,
    ]
    return Sheet(
        "Summary",
        "The answer: the cheapest option, and what to buy.",
        "answer",
        blocks,
        label_width=32,
        essential_blocks=3,
    )


def report(
    m: Model,
    design: Design,
    costs: Costs,
    summary: Sheet,
    comparisons: Sequence[Comparison],
    extras: Sequence[Extra],
    cases: Sensitivity,
    cumulative: Chart,
    money: Money,
) -> Report:
    table, scheme, _ = (block for block in summary.blocks if isinstance(block, Rows | Table))
    charts = [block for block in summary.blocks if isinstance(block, Chart)]
    by_sun = (
        "tilted_kwh_per_m2_day",
        "standalone_last_water_m3_per_day",
        "expected_water_m3_per_day",
    )
    monthly = [design.demand.per_day, design.head.total, design.energy.per_day]
    monthly += [m[key] for key in by_sun if key in m.quantities]
    sections: dict[str, Sequence[Block]] = {
        "The options compared": [table, cumulative],
        "The scheme": [scheme, *charts, Rows("Month by month", monthly, design.months.month)],
        **{extra.heading: extra.reported for extra in extras},
        "Other designs": [block for c in comparisons for block in (c.block, c.note)],
        "What if the assumptions are wrong?": [*cases.charts, *cases.tables],
    }
    lines = ("terms_line", "headline", "savings_line", "expected_line", "remedy_line")
    opening = [m[key] for key in lines if key in m.quantities]
    filled = {heading: blocks for heading, blocks in sections.items() if blocks}
    return Report(
        m["title_line"],
        opening,
        partial(_advise, m, costs),
        filled,
        money.bill_blocks,
        is_by_subject=False,
    )


def _advise(m: Model, costs: Costs, value: Values) -> Advice:
    place = int(value(costs.ranking.place)) - 1
    option, unit = costs.options[place], value(m[CURRENCY])
    margin = value(costs.ranking.margin)
    sentences = [
        f"The scheme lifts {value(m['water_m3_per_year']):,.0f} m³ a year through up to"
        f" {value(m['duty_head_m']):,.0f} m.",
        f"This option costs {value(option.initial_cost):,.0f} {unit} at the start.",
        *([f"Its water is {margin:.0%} cheaper than that of the next."] if margin else []),
        *payback_in_words(value(costs.baseline.savings[place].payback)),
    ]
    if option.key == "standalone":
        sentences += shortfall_in_words(m, value)
    return Advice(option.name, " ".join(sentences))


def describe(m: Model, selection: Selection, option: Option, part: Purchase) -> Description:
    templates = _SPECIFICATIONS | {"machines": _ROTORS.get(option.key, "")}
    if option.key in WITH_OWN_PUMPS:
        del templates["pipes"]
    if part.key in ("pump", "engine") and part.amount is not None:  # sized in kW, but bought whole
        rating = f"{'{pump_model}, ' * (part.key == 'pump')}{{{part.amount.key}}} kW"
        return Description(specification(m, selection.focus, rating), "no.", flag(part.amount > 0))
    return described(m, selection.focus, part, templates.get(part.key, ""))
