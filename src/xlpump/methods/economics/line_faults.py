"""Cost lines that cannot be meant as they stand."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.cost_lines import COST_LINES, LINEAR
from xlpump.methods.economics.life_cycle import Option
from xlpump.model import Expr, Model, Quantity
from xlpump.model.functions import (
    all_of,
    any_of,
    choose,
    greatest,
    if_,
    is_number,
    length,
    substitute,
    sum_of,
)
from xlpump.model.idioms import as_text, count_where, flag, given_or, is_blank, total
from xlpump.plan.cautions import Caution

FAULTS = "Faults of the lines"


@dataclass(frozen=True)
class LineFaults:
    refusals: Sequence[Caution]
    verdict: Quantity  # for each line, in words


def part_keys(options: Sequence[Option]) -> list[str]:
    return list(dict.fromkeys(part.key for option in options for part in option.parts))


def line_faults(m: Model, options: Sequence[Option]) -> LineFaults:
    m, terms = m.about("line", "").section(FAULTS, over=()), options[0].finance.lines
    lines, refusals, flags = terms.entered, list[Caution](), dict[str, Quantity]()
    known, parts = ", ".join(o.key for o in options), ", ".join(part_keys(options))

    def fault(what: str, message: str, is_so: Expr, unless: Expr | None = None) -> None:
        raised = flag(is_so) if unless is None else if_(unless, 0, flag(is_so))
        row = m.working(f"fault_{len(flags) + 1}", what.capitalize(), "1 = yes", raised, decimals=0)
        flags[f"STOP: {what}"] = row
        refusals.append(
            Caution(f"A cost line {message}", sum_of(row.all()) > 0, of=(lines.name, row))
        )

    commas = length(terms.options) - length(substitute(terms.options, ",", ""))
    fault(
        "unknown option",
        f"names an option that is not known. The known ones are {known}.",
        total(option.is_open for option in options) < commas - 1,
        unless=terms.options.equals(",,"),
    )
    if lines.subject is not None and lines.subjects is not None:
        noun, is_it = (
            lines.subjects.axes[0].noun,
            as_text(lines.subjects.all()).equals(as_text(lines.subject)),
        )
        fault(
            f"unknown {noun}",
            f"names a {noun} that is not in the table.",
            count_where(is_it).equals(0),
            is_blank(lines.subject),
        )
    fault(
        "no such part",
        f"replaces a part that its options do not have. The parts are {parts}.",
        total(option.share.stands_in for option in options).equals(0),
        unless=is_blank(lines.replaces),
    )
    fault(
        "two intervals",
        "has more than one of life_years, every_years and every_hours. Keep one.",
        total(map(is_number, (lines.life, lines.every_years, lines.every_hours))) > 1,
    )
    fault(
        "residual",
        "has a linear residual and no life, or a residual and every_hours. Clear its residual.",
        any_of(
            all_of(lines.residual.equals(LINEAR), options[0].timing.life.equals(0)),
            all_of(is_number(lines.every_hours), given_or(lines.residual, 0) > 0),
        ),
    )
    last = greatest(*(row * n for n, row in enumerate(flags.values(), start=1)))
    worst = m.working("fault", "Its last fault", "", last, decimals=0)
    words = choose(worst + 1, if_(terms.is_filled, "ok", "–"), *flags)
    return LineFaults(refusals, m.section(COST_LINES).working("verdict", "Check", "", words))


def paid_at_the_start(options: Sequence[Option]) -> Caution:
    terms = options[0].finance.lines
    is_unsaid = as_text(terms.entered.year.all()).equals("")
    return Caution(
        "A service among the cost lines has no year, so it is first paid at the start. Enter its"
        " year: 1 for a wage, or 0 if that is meant.",
        count_where(terms.is_service.all() > 0, is_unsaid, terms.amount.all() > 0) > 0,
        change=terms.entered.year,
    )
