"""What the studies of several wells or villages share: the one shown, and who wins most."""

from dataclasses import dataclass

from xlpump.methods.economics.ranking import Ranking
from xlpump.model import Axis, Expr, Input, Model, Operand, Quantity, Words
from xlpump.model.expressions import idiom
from xlpump.model.functions import (
    all_of,
    choose,
    count,
    count_filled,
    greatest,
    if_,
    index,
    least,
    width,
)
from xlpump.model.idioms import as_text, count_where, largest_where, look_up, text
from xlpump.model.variants import Focus
from xlpump.plan.cautions import Caution
from xlpump.plan.project import PROJECT
from xlpump.plan.record import free_names

SHOWN = "The one that the cash flows show"


@idiom("{0} of the one shown")
def _of_shown(row: Expr, place: Expr) -> Expr:
    return index(row, place)


@dataclass(frozen=True)
class Subjects:
    name: Input
    added: Quantity | None  # the names typed into the free columns, where there are no spare ones
    selected: Input
    number: Quantity
    selected_number: Quantity  # 0 where none has the selected name
    shown_number: Quantity
    shown_name: Quantity

    @property
    def axis(self) -> Axis:
        return self.name.axes[0]

    @property
    def count(self) -> Expr:
        return count(self.number.all())

    @property
    def focus(self) -> Focus:
        return Focus(self.axis, self.of_shown)

    def of_shown(self, quantity: Quantity) -> Expr:
        if self.axis not in quantity.axes:
            return quantity
        return _of_shown(quantity.all(self.axis), self.shown_number)

    def coverage(self, m: Model, key: str, summed: Quantity, lacking: Operand) -> Quantity:
        """Ends a sentence about a total. A subject with words for a figure adds nothing to it."""
        m = m.section(SHOWN, over=())
        covered, noun = count(summed.all()), self.axis.noun
        left_out = m.working(
            f"{key}_left_out",
            f"{noun.capitalize()}s left out",
            "",
            self.count - covered,
            decimals=0,
        )
        rest = text("; ", left_out, choose(1 + (left_out > 1), " has ", " have "), lacking)
        rest = m.working(f"{key}_lacking", "Why", "", if_(left_out > 0, rest, ""))
        words = text(
            " (", covered, " of ", self.count, f" {noun}", if_(self.count > 1, "s", ""), rest, ")."
        )
        return m.working(f"{key}_coverage", "What the total covers", "", words)

    def cautions(self, *picked_from: Quantity) -> list[Caution]:
        """`picked_from` has a row from each sheet that the cash flows read."""
        noun, added = self.axis.noun, self.added
        not_counted = (
            f"A {noun} is typed into a free column. It is not counted until xlpump build is run."
        )
        columns = count_filled(self.number.all()) if added is None else self.count
        return [
            *(
                []
                if added is None
                else [Caution(not_counted, count_filled(added.all()) > 0, change=added)]
            ),
            Caution(
                f"A column was inserted among the {noun}s, so the cash flows may show the wrong"
                " one. Run xlpump build on this file.",
                greatest(*(width(row.all()) for row in (self.name, *picked_from))) > columns,
                level="stop",
            ),
            Caution(
                f"No {noun} has the name selected for the cash flows, so they show the first. Pick"
                " one from the list.",
                all_of(as_text(self.selected).differs(""), self.selected_number.equals(0)),
                level="note",
                change=self.selected,
            ),
        ]

    def headline(self, m: Model, ranking: Ranking) -> Expr:
        """Its workings go in `m`."""
        noun = self.axis.noun
        won = count_where(ranking.place.all().equals(ranking.numbers))
        wins = m.working("option_wins", f"{noun.capitalize()}s won", "", won, decimals=0)
        most = m.working("most_wins", f"Most {noun}s won", "", greatest(wins.all()), decimals=0)
        winner = m.working(
            "winner", "Option that wins them", "", look_up(ranking.names.all(), wins.all(), most)
        )
        counted = text(f" {noun}", if_(self.count > 1, "s.", "."))
        line = text(winner, " is the cheapest for ", most, " of ", self.count, counted)
        if m.has_spare:  # or the formula would be too long
            line = m.section(SHOWN).working("winner_line", "If it wins most", "", line)
        return if_(most * 2 > self.count, line, f"The cheapest differs by {noun}.")


def subjects(m: Model, name: Input, shown_where: str = "in the cash flows") -> Subjects:
    (axis,) = name.axes
    noun, shown = axis.noun, m.section(SHOWN)
    selected = m.section(PROJECT).input(
        f"selected_{noun}",
        f"{noun.capitalize()} to show {shown_where}",
        "",
        Words(among=name.key),
        optional=True,
        always_shared=True,
        help="Pick one from the list. Blank: the first.",
    )
    number = shown.counter(f"{noun}_position", "Place in the table", axis)
    found = largest_where(number.all(), as_text(name.all()).equals(as_text(selected)))
    first: Operand = 1
    if m.has_spare:  # whose columns have no number to multiply
        own = number * as_text(name).equals(as_text(selected))
        found = greatest(
            shown.working("if_selected", "Its place, if selected", "", own, decimals=0).all()
        )
        first = least(number.all())
    selected_number = shown.working(
        "selected_position", f"Place of the selected {noun}, or 0", "", found, decimals=0
    )
    shown_number = shown.working(
        "shown_position",
        f"Place of the {noun} shown",
        "",
        greatest(first, selected_number),
        decimals=0,
    )
    shown_name = shown.working(
        f"shown_{noun}", f"{noun.capitalize()} shown", "", as_text(index(name.all(), shown_number))
    )
    added = None if m.has_spare else free_names(m, axis)
    return Subjects(name, added, selected, number, selected_number, shown_number, shown_name)
