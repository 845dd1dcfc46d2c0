"""What the client's report says of the designs."""

from functools import partial

from xlpump.model import Model
from xlpump.plan.pages import Block, Chart, Note, Sentence
from xlpump.plan.project import CURRENCY
from xlpump.plan.report import Advice, Drawing, Report, Values
from xlpump.plan.wording import figures
from xlpump.studies.common.advice import payback_in_words
from xlpump.studies.common.money_pages import Money
from xlpump.studies.common.sensitivity_pages import Sensitivity
from xlpump.studies.design.costs import Costs
from xlpump.studies.design.datasheet import Datasheet
from xlpump.studies.design.decision import Decision
from xlpump.studies.design.faults import RANKED
from xlpump.studies.design.summary import ONE_WEATHER, Summary
from xlpump.studies.design.what_if import NOTE


def report(
    m: Model,
    costs: Costs,
    decision: Decision,
    summary: Summary,
    sheet: Datasheet,
    drawing: Drawing,
    cumulative: Chart,
    cases: Sensitivity,
    money: Money,
) -> Report:
    caption = Sentence(decision.selection.caption)
    sections: dict[str, list[Block | Drawing]] = {
        "Each well": [summary.by_well, Note(ONE_WEATHER)],
        "The options compared": [
            Sentence(m["options_line"]),
            summary.by_option,
            summary.water,
            cumulative,
        ],
        "Datasheet": [caption, Sentence(sheet.status), drawing, sheet.table, *sheet.charts],
        "What if the prices are wrong?": [*cases.charts, *cases.tables, Note(NOTE)],
    }
    return Report(
        m["title_line"],
        summary.opening,
        partial(_advise, m, costs, decision),
        sections,
        money.bill_blocks,
    )


def _advise(m: Model, costs: Costs, decision: Decision, value: Values) -> Advice:
    def money(amount: float) -> str:
        return f"{figures(amount)} {value(m[CURRENCY])}"

    if not value(decision.has_one):
        why = value(costs.ranking.name).partition(": ")[2]
        return Advice("No option", f"Nothing can be recommended, as {why}.")
    option = costs.options[int(value(costs.ranking.place)) - 1]
    sentences = [
        f"Its water costs {money(value(decision.per_m3))} a cubic metre. It costs"
        f" {money(value(decision.outlay))} at the start, and a tariff of"
        f" {money(value(decision.tariff))} would pay for running and replacing it."
    ]
    if not isinstance(value(decision.co2_avoided), str):
        sentences.append(
            f"Against {value(decision.baseline)} it saves {money(value(decision.net_savings))}"
            f" over {value(costs.finance.years):g} years, at present worth."
        )
        sentences += payback_in_words(value(decision.payback))
    if (status := value(m["solar_status"])) != RANKED:
        sentences.append(f"Solar alone is left out, as {status}.")
    elif option.key == "solar":
        spare = value(m["margin_fraction"])
        sentences.append(f"In the worst month of the last year it has {spare:.0%} to spare.")
    return Advice(option.name, " ".join(sentences))
