"""Gathering what a template needs, and writing the file."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from markupsafe import Markup

from xlpump import templating
from xlpump.errors import InputError
from xlpump.files import whole_file
from xlpump.model import Derived, Input, Quantity
from xlpump.plan.case import Case
from xlpump.plan.pages import Block, Chart, Note, Rows, Table
from xlpump.plan.project import CURRENCY, PROJECT
from xlpump.report import charts
from xlpump.report.simulated import SimulatedYear, with_simulation
from xlpump.report.tables import MOST_SUBJECTS, Cell, TextTable, text_tables, unit_of, written
from xlpump.versions import VERSION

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
        "results": {q.key: case.value(q) for q in model.every(Derived) if q.is_result},
        "warnings": [alert.describe(_MOST_NAMES) for alert in case.alerts(for_client=True)],
        "left_out": case.left_out,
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
        "survey": list(text_tables(case, _survey(case))),
        "assumptions": _assumptions(case),
        "study": case.study,
        "version": VERSION,
    }


def _parts(case: Case, block: Block) -> Iterator[dict[str, Any]]:
    if isinstance(block, Rows | Table):
        yield from ({"table": table} for table in text_tables(case, block))
    elif isinstance(block, Chart):
        yield {"chart": Markup(charts.svg(case, block)), "caption": charts.title_of(case, block)}
    elif isinstance(block, Note):
        yield {"note": block.text}


def _advice(case: Case, n: int) -> dict[str, Any]:
    def value(quantity: Quantity) -> Any:
        return case.cells(quantity).item(n if quantity.axes else 0)

    def cell(quantity: Quantity | None, *, with_unit: bool = False) -> Cell:
        if quantity is None:
            return Cell("")
        return Cell(f"{written(quantity, value(quantity))} {quantity.unit * with_unit}".strip())

    advice = case.plan.report.advise(value)
    rows = [
        [
            Cell(line.item),
            Cell(line.specification),
            cell(line.amount, with_unit=True),
            cell(line.cost),
        ]
        for line in advice.bill
    ]
    total = [
        Cell("Before tax and subsidy"),
        Cell(""),
        Cell(""),
        Cell(cell(advice.total).text, True),
    ]
    headings = ["Item", "Size", "Quantity", f"Cost ({case.values[CURRENCY]})"]
    bill = TextTable("Bill of materials", headings, [*rows, total])
    return {
        "name": case.names[n] if case.plan.report.is_by_subject else "",
        "option": advice.option,
        "text": advice.text,
        "bill": bill,
    }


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
        if isinstance(value, list):
            filled = [written(quantity, item) for item in value if item is not None]
            is_long = len(filled) > _MOST_NAMES
            value, unit = (f"{len(filled)} values", "") if is_long else (", ".join(filled), unit)
        if quantity.section != PROJECT and value not in (None, ""):
            source = "Entered" if quantity.key in case.entered else quantity.source
            row = [quantity.label, f"{written(quantity, value)} {unit.strip()}".strip(), source]
            sections.setdefault(quantity.section, []).append(row)
    return sections
