"""What the client's report says of the wells."""

from collections.abc import Iterable
from functools import partial

from xlpump.methods.economics.bill_of_quantities import Description
from xlpump.methods.economics.life_cycle import Option, Purchase
from xlpump.model import Model, Quantity
from xlpump.plan.pages import Block, Chart, Note, Rows, Sheet, Shown, copy, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.report import Advice, Report, Values
from xlpump.plan.wording import figures
from xlpump.studies.common.advice import payback_in_words, shortfall_in_words
from xlpump.studies.common.money_pages import Money, described, specification
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.decision import Decision
from xlpump.studies.wells.survey import Survey
from xlpump.studies.wells.what_if import NOTES, WhatIf

_DESCRIPTIONS = {
    "ac_battery": "a solar AC pump with batteries",
    "ac_tank": "a solar AC pump with water tanks",
    "dc_tank": "a solar DC pump with water tanks",
    "diesel": "the diesel generator",
    "grid": "a connection to the grid",
}
# What each line of a bill is, from the keys in braces.
_SPECIFICATIONS = {
    "modules": "{module_name}, {module_power_w} W",
    "batteries": "{battery_voltage_v} V, {battery_unit_ah} Ah",
    "controllers": "{controller_a} A",
    "inverters": "{inverter_unit_kva} kVA",
    "tanks": "{tank_size_m3} m³",
    "transformers": "{transformer_unit_kva} kVA",
}


def describe(m: Model, wells: Survey, _: Option, part: Purchase) -> Description:
    if part.key == "pump":  # priced by the kW, but bought whole
        return Description(specification(m, wells.focus, "{pump_model}, {pump_kw} kW"), "no.", 1)
    return described(m, wells.focus, part, _SPECIFICATIONS.get(part.key, ""))


def report(
    m: Model,
    wells: Survey,
    costs: Costs,
    decision: Decision,
    cases: WhatIf,
    summary: Sheet,
    cumulative: Chart,
    money: Money,
) -> Report:
    ranking, savings = costs.ranking, decision.baseline.savings

    def by_well(title: str, *rows: Shown) -> Rows:
        return Rows(title, rows, wells.name)

    def by_option(title: str, rows: Iterable[Quantity]) -> Rows:
        return by_well(title, *(copy(row, row.subject) for row in rows))

    tariffs = by_option(
        "Level tariff that recovers the cost", (t.tariff for t in decision.loan.terms)
    )
    sections: dict[str, list[Block]] = {
        "The options compared": [
            by_well("Cost per m³ of water", styled("lowest", ranking.costs)),
            next(block for block in summary.blocks if isinstance(block, Chart)),
            by_well("Initial cost", m["compared_initial"]),
            by_well("Life-cycle cost, as present worth", styled("lowest", ranking.worths)),
            tariffs,
        ],
        "Savings against the baseline": [
            by_option("Net savings", (own.net for own in savings)),
            by_well(
                "Simple payback",
                *(styled("payback", copy(own.payback, own.payback.subject)) for own in savings),
            ),
            by_option("Internal rate of return", (own.irr for own in savings)),
            cumulative,
            by_well("Where the ranking turns", *decision.turning_points),
        ],
        "All the wells together": [decision.programme.totals, decision.programme.order],
        "What if the assumptions are wrong?": [
            *cases.sensitivity.charts,
            *cases.sensitivity.tables,
            *(curve.chart for curve in cases.curves),
            *map(Note, NOTES),
        ],
    }
    opening = [
        m[key]
        for key in (
            "terms_line",
            "headline",
            "expected_line",
            "remedy_line",
            "savings_line",
            "climate_line",
        )
    ]
    return Report(
        m["title_line"], opening, partial(_advise, m, costs, decision), sections, money.bill_blocks
    )


def _advise(m: Model, costs: Costs, decision: Decision, value: Values) -> Advice:
    def money(amount: float) -> str:
        return f"{figures(amount)} {value(m[CURRENCY])}"

    ranking = costs.ranking
    option = costs.options[int(value(ranking.place)) - 1]
    baseline, saved = value(decision.baseline.choice), value(decision.net_savings)
    sentences = [
        f"The cheapest water comes from {_DESCRIPTIONS[option.key]}:"
        f" {money(value(costs.cheapest_per_m3))} a cubic metre,"
        f" {value(ranking.margin):.0%} less than the next option. It costs"
        f" {money(value(option.initial_cost))} at the start."
    ]
    if isinstance(saved, str):
        sentences.append(
            f"No saving can be stated, as there are too few data on {_DESCRIPTIONS[baseline]}."
        )
    elif option.key != baseline:
        sentences.append(
            f"Against {_DESCRIPTIONS[baseline]} it saves {money(saved)} over"
            f" {value(costs.finance.years):g} years, at present worth."
        )
        sentences += payback_in_words(value(decision.payback))
    if option.key not in ("diesel", "grid"):
        sentences += shortfall_in_words(m, value)
    if option.key == "dc_tank" and value(m["pump_kw"]) > value(m["dc_pump_limit_kw"]):
        with_inverter = money(value(m["ac_tank_cost_per_m3"]))
        sentences.append(
            f"But DC pumps of {value(m['pump_kw']):.3g} kW are unusual. If none is sold, an AC pump"
            f" with tanks costs {with_inverter} a cubic metre."
        )
    if option.key not in ("diesel", "grid") and not value(m["pump_price_per_kw"]):
        sentences.append("The pump itself is not priced.")
    turning = value(decision.turning_points[0])
    if option.key != "diesel" and not isinstance(turning, str):
        sentences.append(f"Diesel would be as cheap only at {money(turning)} a litre.")
    return Advice(option.name, " ".join(sentences))
