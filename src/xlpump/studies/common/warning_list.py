"""Each warning once, most serious first: all of them for Checks, and a few for the Summary."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from xlpump.model import Axis, Derived, Expr, Model, Quantity
from xlpump.model.functions import choose, count, if_, if_error, index, match_number, sum_of
from xlpump.model.idioms import as_text, flag, running_total, text
from xlpump.plan.cautions import LEVELS, Caution
from xlpump.plan.pages import Block, Rows, Sentence, Table, styled

_OK, _PROJECT = "ok", "the project"


@dataclass(frozen=True)
class WarningList:
    cautions: Sequence[Caution]
    raised: Derived  # for each, how many subjects it holds for
    table: Table
    workings: Sequence[Block]
    lines: Sequence[Sentence]  # the first few that are raised. The rest of them are blank


def warning_list(
    m: Model, cautions: Sequence[Caution], project: Derived, each: Derived | None, lines: int
) -> WarningList:
    """`project` and `each` are the flags of those cautions, by their messages."""
    ordered = sorted(cautions, key=lambda caution: LEVELS.index(caution.level))
    axis = Axis.of("all_warnings", "warning", (caution.message for caution in ordered))
    (kinds,) = project.axes
    flags = {message: project.item(kinds, n) for n, message in enumerate(kinds.items)}
    found = {message: (one, if_(one > 0, _PROJECT, _OK)) for message, one in flags.items()}
    workings: list[Block] = []
    if each is not None:
        number, who = _subjects_warned(m, each)
        (kinds,) = number.axes
        for n, message in enumerate(kinds.items):
            found[message] = number.item(kinds, n), who.item(kinds, n)
        workings.append(Table("Whom each warning holds for", [number, who], has_legend=False))

    def column(key: str, label: str, items: Sequence[Expr | float]) -> Derived:
        return m.stack(f"warning_{key}", label, "", axis, items, decimals=0)

    messages = m.record("warning_words", "Warning", list(axis.items), over=(axis,))
    levels = m.record("warning_level", "Level", [c.level.title() for c in ordered], over=(axis,))
    raised = column("raised", "Times raised", [found[c.message][0] for c in ordered])
    holds = column("whom", "Holds for", [found[c.message][1] for c in ordered])
    listed = column(
        "listed", "To be listed", [0 if c.has_own_line else flag(raised > 0) for c in ordered]
    )
    place = m.working("warning_place", "So far", "", running_total(axis, listed), decimals=0)
    rows, said = zip(
        *(_line(m, n, place, levels, holds, messages) for n in range(1, lines + 1)), strict=True
    )
    workings.append(Table("Which the Summary lists", [raised, listed, place], has_legend=False))
    table = Table(
        "Every warning. Stop: the result is wrong. Check: it could change the decision",
        [messages, levels, styled("raised", holds)],
        links=[caution.change for caution in ordered],
    )
    return WarningList(ordered, raised, table, [*workings, Rows("", list(chain(*rows)))], said)


def _subjects_warned(m: Model, flags: Derived) -> tuple[Derived, Derived]:
    """For each warning: how many it holds for, and who they are in a few words."""
    (subjects,) = (axis for axis in flags.axes if not axis.items)
    row, names, many = flags.all(subjects), m[subjects.noun], f" {subjects.noun}s"
    number = m.working("warned_subjects", "How many", "", sum_of(row), decimals=0)
    one = as_text(index(names.all(), match_number(1, row, 0)))
    several = if_(number < count(row), text(number, " of ", count(row), many), f"all{many}")
    who = choose(1 + (number > 0) + (number > 1), _OK, one, several)
    return number, m.working("warned_who", "Who", "", who)


def _line(m: Model, n: int, place: Quantity, *columns: Quantity) -> tuple[list[Quantity], Sentence]:
    at = if_error(match_number(n, place.all(), 0), 0)
    row = m.working(f"warning_row_{n}", f"Row of the Summary's warning {n}", "", at, decimals=0)
    level, who, message = (index(column.all(), row) for column in columns)
    rows: list[Quantity] = [row]
    whom = if_(who.equals(_PROJECT), "", text(", ", who))
    if m.has_spare:  # or the formula would be too long
        whom = m.working(f"warning_whom_{n}", "Whom it holds for", "", if_(row > 0, whom, ""))
        rows.append(whom)
    words = text(level, whom, ": ", message)
    line = m.working(f"warning_line_{n}", f"Warning {n}", "", if_(row > 0, words, ""))
    return rows, Sentence(line, "alert")
