"""Gathering what a template needs, and writing the file."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from jinja2 import Template
from markupsafe import Markup

from xlpump import templating
from xlpump.errors import InputError
from xlpump.files import whole_file
from xlpump.model import Derived, Input, Quantity
from xlpump.plan.case import Case
from xlpump.plan.pages import Block, Chart, Note, Rows, Sentence, Table, entry
from xlpump.plan.project import CURRENCY, EXCHANGE_RATE, PROJECT, SELECTED_OPTION
from xlpump.plan.report import Drawing
from xlpump.plan.wording import default_in_words
from xlpump.report import charts
from xlpump.report.simulated import SimulatedYear, with_simulation
from xlpump.report.tables import MOST_SUBJECTS, Cell, TextTable, text_tables, unit_of, written
from xlpump.versions import VERSION
from xlpump.workbook.layout import lay_out
from xlpump.workbook.reference import fingerprint_of
from xlpump.workbook.writer import MOST_SUBJECTS as MOST_IN_A_WORKBOOK

MOST_IN_A_REPORT = 5000
_MOST_NAMES = 12


def write_report(
    case: Case,
    path: Path,
    template: Path | None,
    *,
    force: bool = False,
    simulated: SimulatedYear | None = None,
) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path}: a report's name must end in .html.")
    if template is not None and template.exists() and path.exists() and path.samefile(template):
        raise InputError(f"{path}: is the template, and would be lost. Name another file.")
    if len(case.names) > MOST_IN_A_REPORT:
        raise InputError(
            f"{path}: {len(case.names):,} {case.study.subjects.noun}s are more than the"
            f" {MOST_IN_A_REPORT:,} that a report may cover. Split the table."
        )
    case.protect_inputs(path)
    with whole_file(path, force=force) as stream:
        context = with_simulation(_context(case), simulated) if simulated else _context(case)
        stream.write(templating.render("report.html.j2", template, **context).encode())


def _context(case: Case) -> dict[str, Any]:
    report, model = case.plan.report, case.plan.model
    return {
        "title": case.value(report.title),
        "client": case.values["client"],
        "author": case.values["author"],
        "currency": case.values[CURRENCY],
        "inputs": {q.key: case.value(q) for q in model.every(Input)},
        "results": {q.key: case.by_subject(q) for q in model.every(Derived) if q.is_result},
        "warnings": [
            f"[{alert.level}] {alert.in_brief or alert.describe(_MOST_NAMES)}"
            for alert in case.alerts(for_client=True)
        ],
        "left_out": case.left_out,
        "fingerprint": _fingerprint(case),
        # The shipped template's own, which may change between releases:
        "opening": [case.value(sentence) for sentence in report.opening],
        "advice": [
            _advice(case, n)
            for n in range(min(len(case.names), MOST_SUBJECTS) if report.is_by_subject else 1)
        ],
        "not_shown": max(len(case.names) - MOST_SUBJECTS, 0),
        "sections": {
            heading: [part for block in blocks for part in _parts(case, block)]
            for heading, blocks in report.sections.items()
        },
        "survey": [*text_tables(case, _survey(case)), *_tables_given(case)],
        "assumptions": _assumptions(case),
        "study": case.study,
        "version": VERSION,
    }


def _fingerprint(case: Case) -> str:
    """That of the workbook which `build` would write, if it would."""
    if len(case.names) > MOST_IN_A_WORKBOOK:
        return ""
    case = case.laid_out
    layout = lay_out(case.plan, case.sizes)
    return fingerprint_of(case, layout, layout.formulas())


def _parts(case: Case, block: Block | Drawing) -> Iterator[dict[str, Any]]:
    if isinstance(block, Rows | Table):
        yield from ({"table": table} for table in text_tables(case, block))
    elif isinstance(block, Chart):
        yield {"chart": Markup(charts.svg(case, block)), "caption": charts.title_of(case, block)}
    elif isinstance(block, Note):
        yield {"note": block.text}
    elif isinstance(block, Sentence):
        yield {"text": case.value(entry(block.text).quantity)}
    elif case.value(block.exists):
        labels = {name: case.value(quantity) for name, quantity in block.labels.items()}
        svg = Template(block.template, autoescape=True).render(labels)
        yield {"chart": Markup(svg), "caption": block.caption, "is_wide": True}


def _advice(case: Case, n: int) -> dict[str, Any]:
    def value(quantity: Quantity) -> Any:
        return case.cells(quantity).item(n if quantity.axes else 0)

    advice = case.plan.report.advise(value)
    return {
        "name": case.names[n] if case.plan.report.is_by_subject else "",
        "option": advice.option,
        "text": advice.text,
        "bill": _bill(case, n),
    }


def _bill(case: Case, n: int) -> TextTable:
    """The workbook's own, were it set to show this subject's cheapest option."""
    one = case.only([n]) if case.plan.report.is_by_subject else case
    one = replace(one, values={**one.values, SELECTED_OPTION: None})
    items, totals = one.plan.report.bill
    (table,), (sums,) = text_tables(one, items), text_tables(one, totals)
    rows = [row[:-1] for row in table.rows if row[0].text]  # without the rows' numbers
    rows += [[name, *[Cell("")] * 4, amount, Cell("")] for name, amount in sums.rows]
    rows[-1][-2] = Cell(rows[-1][-2].text, is_marked=True)
    return TextTable("Bill of quantities", table.headings[:-1], rows)


def _tables_given(case: Case) -> Iterator[TextTable]:
    """Those with no defaults, such as the cost lines, as far as they are filled in."""
    for first, *others in filter(_is_own_table, case.study.tables.values()):
        columns = [case.plan.model[q.key] for q in (first, *others) if q.key in case.entered]
        for table in text_tables(case, Table(first.section, columns)) if columns else ():
            yield replace(table, rows=[row for row in table.rows if row[0].text])


def _is_own_table(columns: Sequence[Input]) -> bool:
    return bool(columns[0].axes[0].spare) and columns[0].default is None


def _survey(case: Case) -> Rows:
    subjects = case.study.subjects
    name, *others = (q for q in case.plan.model.every(Input) if subjects in q.axes)
    given = [quantity for quantity in others if quantity.key in case.entered]
    return Rows(f"Given for each {subjects.noun}", given, name)


def _assumptions(case: Case) -> dict[str, list[list[str]]]:
    sections: dict[str, list[list[str]]] = {}
    for quantity in case.plan.model.every(Input):
        value = None if case.study.subjects in quantity.axes else case.value(quantity)
        unit = unit_of(case, quantity).removeprefix("%")
        if quantity.axes and _is_own_table(case.study.tables.get(quantity.axes[0], [quantity])):
            continue
        if isinstance(value, list):
            filled = [written(quantity, item) for item in value if item is not None]
            is_long = len(filled) > _MOST_NAMES
            value, unit = (f"{len(filled)} values", "") if is_long else (", ".join(filled), unit)
        is_assumed = quantity.section != PROJECT or quantity.key == EXCHANGE_RATE
        if is_assumed and value not in (None, ""):
            source = "Entered" if quantity.key in case.entered else quantity.source
            if quantity.has_default_price and quantity.key not in case.entered:
                source = f"Default, {default_in_words(quantity)}"
            row = [quantity.label, f"{written(quantity, value)} {unit.strip()}".strip(), source]
            sections.setdefault(quantity.section, []).append(row)
    return sections
