"""The one scheme, and the one option, that the detailed sheets are about."""

from collections.abc import Iterable
from dataclasses import dataclass

from xlpump.methods.economics.ranking import Ranking
from xlpump.model import Choice, Expr, Input, Model, Operand, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import choose, if_
from xlpump.model.idioms import look_up, text
from xlpump.model.variants import Focus
from xlpump.plan.project import PROJECT, SELECTED_OPTION

SELECTION = "The option that the details show"


@dataclass(frozen=True)
class Selection:
    focus: Focus
    choice: Input
    number: Quantity
    caption: Quantity  # names both
    labels: Quantity  # of every option, with the reason if it is left out

    def of_option(self, values: Iterable[Operand]) -> Expr:
        return choose(self.number, *values)


def captioned(what: Operand, subject_name: Expr | None) -> Expr:
    return expression(what) if subject_name is None else text(what, ": ", subject_name)


def select(m: Model, ranking: Ranking, focus: Focus, subject_name: Expr | None) -> Selection:
    choice = m.section(PROJECT).input(
        SELECTED_OPTION,
        "Option to show in detail",
        "",
        Choice(tuple(option.key for option in ranking.options)),
        optional=True,
        always_shared=True,
        help="For the bill, the sensitivity and any loan schedule. Blank: the cheapest.",
    )
    m = m.section(SELECTION, over=())
    asked = m.working(
        "selected_option_number",
        "Number of the one selected, or 0",
        "",
        ranking.number_of(choice),
        decimals=0,
    )
    number = m.working(
        "shown_option_number",
        "Number of the one shown",
        "",
        if_(asked > 0, asked, focus.pick(ranking.place)),
        decimals=0,
    )
    name = look_up(ranking.names.all(), ranking.numbers.all(), number)
    caption = m.section("Caption").working(
        "shown_caption", "Caption", "", captioned(name, subject_name)
    )

    def label(n: int) -> Operand:
        option = ranking.options[n]
        if option.ranked is None:
            return option.name
        is_ranked = option.ranked.test(focus.pick(option.ranked.on))
        return if_(is_ranked, option.name, f"{option.name} ({option.ranked.otherwise})")

    labels = m.stack(
        "shown_option_labels",
        "Name in a legend",
        "",
        ranking.axis,
        map(label, range(len(ranking.options))),
    )
    return Selection(focus, choice, number, caption, labels)
