"""The sheets that are about the workbook itself: Formulas, About, and the log on Record."""

import json
from collections.abc import Iterator, Sequence

from xlpump import templating
from xlpump.model import Derived, Input, Quantity
from xlpump.model.notation import equation
from xlpump.model.quantities import Item
from xlpump.plan.case import Case
from xlpump.plan.extent import ANALYSES, STAMP
from xlpump.plan.fingerprint import FINGERPRINT_LINE, FINGERPRINT_NAME, digest, fingerprint
from xlpump.plan.pages import WORKINGS
from xlpump.plan.published import PUBLISHED
from xlpump.plan.record import (
    FIXED,
    FORMAT_NAME,
    FORMULA,
    FREE_NAMES,
    INPUT,
    ISSUED,
    LOG_NAME,
    MEMORY,
    OPTIONS_NAME,
    RECORD,
    STUDY_NAME,
    VERSION_NAME,
)
from xlpump.plan.wording import default_in_words, unit_in_words
from xlpump.versions import FORMAT, VERSION
from xlpump.workbook.arranger import is_stack
from xlpump.workbook.guards import SWITCH_LIST
from xlpump.workbook.layout import Formulas, Layout
from xlpump.workbook.page import HEADING_ROW, Page, Values
from xlpump.workbook.places import Place
from xlpump.workbook.reading_page import with_reading_page

_COLOUR_KEY = (
    ("input", "Input", "The only cells to type in."),
    (
        "sample changed",
        "Changed input",
        "It differs from the value with which the workbook was issued.",
    ),
    (
        "sample default",
        "Default price",
        "A US$ figure times the exchange rate. Type your own over it.",
    ),
    ("plain", "Formula", "Worked out from the inputs. Do not type over it."),
    ("sample lowest", "Lowest", "The cheapest of the options that are ranked."),
    ("sample warning", "Warning", "Worth an engineer's look. The Checks sheet says why."),
    ("sample input tab", "Yellow tab", "A sheet to fill in."),
    ("sample result tab", "Blue tab", "A sheet to read."),
    ("sample working tab", "Grey tab", "Workings. To print one, choose to ignore its print area."),
)


def stamp(case: Case) -> dict[str, str | int]:
    listed = {OPTIONS_NAME: " ".join(case.study.listed)} if case.study.listed else {}
    own: dict[str, str | int] = {
        FORMAT_NAME: FORMAT,
        STUDY_NAME: case.study.key,
        VERSION_NAME: VERSION,
    }
    return {**own, **listed, **case.extent.stamp}


def fingerprint_of(case: Case, layout: Layout, formulas: Formulas) -> str:
    """In the order of the log, from which `audit` works it out again."""
    entries = [
        (values.quantity.key, kind, content)
        for page in layout.pages
        for values in page.values
        for kind, _, content in _log_entries(case, layout, values, formulas)
    ]
    kept = {key: content for key, kind, content in entries if kind == MEMORY}
    return fingerprint(
        (key, kept[ISSUED + key] if kind == INPUT else content)
        for key, kind, content in entries
        if kind != MEMORY
    )


def show_fingerprint(summary: Page, code: str) -> None:
    for n, text in enumerate(summary.texts):
        if text.text == FINGERPRINT_LINE:
            summary.texts[n] = text._replace(text=FINGERPRINT_LINE.format(code))
            summary.names[FINGERPRINT_NAME] = Place(summary.name, text.row, text.column)


def with_reference_pages(case: Case, layout: Layout, formulas: Formulas) -> list[Page]:
    """All the pages in their order."""
    (record,) = (page for page in layout.pages if page.name == RECORD)
    _log(record, case, layout, formulas)
    about = Page("About", "How to use this workbook, and where its method comes from.", "result")
    others = [page for page in layout.pages if page is not record]
    listing = _formulas_page(case, others, formulas)
    pages = [*with_reading_page(case, others), listing, about, record]
    _fill_about(about, case, pages)
    for page in pages[-3:-1]:  # so that a reader can tell them from sheets that a user has added
        page.names[f"xlpump_{page.name.lower()}"] = Place(page.name, 0, 0)
    return pages


def _lines(
    quantity: Quantity, place: Place, formulas: Formulas, by_row: bool
) -> Iterator[tuple[int, Place, str]]:
    """Each block of cells over which one formula is filled, with that of its first cell."""
    if by_row:
        for item in range(place.height):
            yield item, place.line(item), formulas[quantity][item, 0]
    else:
        yield 0, place, formulas[quantity][0, 0] if quantity in formulas else ""


def _only_lists(quantity: Quantity) -> bool:
    """Whether it is a stack that sets out cells from elsewhere, so that its first tells all."""
    parts = quantity.expression.parts if isinstance(quantity, Derived) else ()
    return is_stack(quantity) and all(isinstance(part, Item) for part in parts)


def _formulas_page(case: Case, pages: Sequence[Page], formulas: Formulas) -> Page:
    page = Page(
        "Formulas",
        "Every quantity as issued, with the formula of its first cell. Each key is a defined name.",
        "reference",
    )
    columns = {
        "Quantity": 32,
        "Unit": 9,
        "Key": 31,
        "Cell": 24,
        "Equation": 58,
        "Formula": 58,
        "Source": 26,
    }
    page.widths, page.printed_columns = dict(enumerate(columns.values())), len(columns)
    page.open()
    page.band("bar", len(columns), dict(enumerate(columns)))
    page.frozen, page.repeated_rows = (HEADING_ROW + 1, 1), (HEADING_ROW, HEADING_ROW)
    page.row += 1
    page.printed_rows = 0
    for listed in sorted(pages, key=lambda listed: listed.name.endswith(WORKINGS)):
        page.band("section", len(columns), {0: listed.name})
        page.row += 1
        for values in listed.values:
            quantity = values.quantity
            if quantity.key not in case.plan.model.quantities or listed.name == PUBLISHED:
                continue
            lines = list(_lines(quantity, values.place, formulas, is_stack(quantity)))
            for item, place, formula in lines[: 1 if _only_lists(quantity) else None]:
                label, words = quantity.title, "recorded at issue"
                if isinstance(quantity, Input):
                    words = f"input. Default: {default_in_words(quantity)}"
                elif isinstance(quantity, Derived):
                    words = equation(quantity, item)
                if is_stack(quantity) and values.place.down:
                    label = f"{label}: {values.place.down.name(item)}"
                unit = unit_in_words(quantity)
                for column, text in enumerate(
                    [label, unit, quantity.key, "", words, formula, quantity.source]
                ):
                    page.write(column, text, "prose")
                first = Place(place.sheet, place.row, place.column).address()
                page.write(3, first, "prose link", first)
                page.row += 1
    return page


def _fill_about(page: Page, case: Case, pages: Sequence[Page]) -> None:
    page.widths, page.printed_columns = {0: 27, 1: 96}, 2
    page.open()

    def section(title: str) -> None:
        page.row += page.row > HEADING_ROW
        page.block_starts.append(page.row)
        page.band("section", 2, {0: title})
        page.row += 1

    section("Sheets")
    for listed in pages:
        page.write(0, listed.name, "link", Place(listed.name, 0, 0).address())
        page.write(1, listed.purpose, "label")
        page.row += 1
    section("Colour key")
    for style, name, meaning in _COLOUR_KEY:
        page.write(0, name, style)
        page.write(1, meaning, "margin")
        page.row += 1
    text = templating.render("about.txt.j2", study=case.study, version=VERSION, format=FORMAT)
    for paragraph in text.split("\n\n"):
        if paragraph.startswith("# "):
            section(paragraph.removeprefix("# "))
        else:
            page.paragraph(paragraph.strip(), "text")


def _log(page: Page, case: Case, layout: Layout, formulas: Formulas) -> None:
    """What `audit` needs in order to work without the project, and in any later version."""
    page.printed_rows = 0  # it is for programs to read

    def section(title: str, *headings: str) -> None:
        page.row += 1
        page.band("section", page.printed_columns, dict(enumerate([title, *headings])))
        page.row += 1

    section("Written by xlpump")
    for name, value in stamp(case).items():
        page.names[name] = Place(page.name, page.row, 2)
        page.write(0, name, "text")
        page.write(2, value, "text" if name in (OPTIONS_NAME, STAMP + ANALYSES) else "value")
        page.row += 1
    page.names[SWITCH_LIST] = Place(page.name, page.row, 2, width=2)
    page.write(0, "The choices of a switch", "text")
    page.write(2, False, "value")
    page.write(3, True, "value")
    page.row += 1

    headings = ("Label", "Kind", "Cells", "Captions beside it", "Formula of the first cell")
    section("Every range as issued", *headings)
    top = page.row
    for listed in layout.pages:
        texts = {
            (t.row, t.column): t.text
            for t in listed.texts
            if t.style.startswith(("label", "text", "unit"))
        }
        for values in listed.values:
            for kind, place, content in _log_entries(case, layout, values, formulas):
                # Of a row of a long block, the first stands for all.
                beside = (
                    ((place.row, 0), (place.row, place.column - 1))
                    if values.style.startswith(("value", "input"))
                    else ()
                )
                captions = json.dumps(
                    [texts[at] for at in dict.fromkeys(beside) if texts.get(at)], ensure_ascii=False
                )
                fields = [
                    values.quantity.key,
                    values.quantity.title,
                    kind,
                    place.address(),
                    captions,
                    content,
                ]
                for column, text in enumerate(fields):
                    page.write(column, text, "note")
                page.row += 1
    page.names[LOG_NAME] = Place(page.name, top, 0, height=page.row - top, width=6)


def _log_entries(
    case: Case, layout: Layout, values: Values, formulas: Formulas
) -> list[tuple[str, Place, str]]:
    quantity, place = values.quantity, values.place
    if isinstance(quantity, Derived):
        lines = _lines(quantity, place, formulas, layout.directory.differs_by_row(quantity))
        return [(FORMULA, line, formula.removeprefix("=")) for _, line, formula in lines]
    if isinstance(quantity, Input):
        return [(INPUT, place, "")]
    if quantity.key == FREE_NAMES:
        return [(MEMORY, place, "")]
    kept = place.grid(case.cells(quantity), quantity.axes).tolist()
    if place.sheet == RECORD:
        return [(MEMORY, place, digest(value for line in kept for value in line))]
    return [
        (FIXED, place.line(n), json.dumps(line, ensure_ascii=False)) for n, line in enumerate(kept)
    ]
