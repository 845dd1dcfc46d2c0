"""Writing a case as a workbook."""

import io
import tempfile
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from xlpump import progress
from xlpump.errors import InputError
from xlpump.files import whole_file
from xlpump.model import Input, Quantity
from xlpump.model.cells import Cells
from xlpump.plan.case import Case
from xlpump.plan.looks import Looks
from xlpump.plan.record import LOG_NAME
from xlpump.workbook import charts, guards, triangles
from xlpump.workbook.arranger import FEWEST_COLUMNS, chart_rows
from xlpump.workbook.layout import Formulas, Layout, lay_out
from xlpump.workbook.looks import keep_looks, noted_lines, noted_mark
from xlpump.workbook.page import ROW_HEIGHT, Page
from xlpump.workbook.painter import Formats, Painter
from xlpump.workbook.places import Place
from xlpump.workbook.quick_sheet import QuickSheet
from xlpump.workbook.reference import fingerprint_of, show_fingerprint, stamp, with_reference_pages

MOST_SUBJECTS = 3000  # in one workbook; a sheet has 16,384 columns, but grows slow long before
# With more, rows go to disk as they are written. XlsxWriter then stores no copy of a chart's data.
MOST_IN_MEMORY = 500
_ROW_PIXELS = round(ROW_HEIGHT * 4 / 3)

Valuer = Callable[[Quantity], Cells]


@contextmanager
def new_workbook(path: Path, *, force: bool, streamed: bool = False) -> Iterator[Any]:
    """An XlsxWriter workbook that reaches `path` whole, or not at all."""
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path}: a workbook's name must end in .xlsx.")
    with (
        whole_file(path, force=force) as stream,
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        warnings.catch_warnings(),
    ):
        # XlsxWriter only warns when it drops a name or a drop-down.
        warnings.filterwarnings("error", module="xlsxwriter")
        packed = io.BytesIO()
        book = xlsxwriter.Workbook(packed, {"tmpdir": scratch, "constant_memory": streamed})
        yield book
        try:
            book.close()
        except FileCreateError as error:  # of its temporary files
            raise error.args[0] from None
        stream.write(packed.getbuffer())


def write_workbook(case: Case, path: Path, *, force: bool = False) -> str:
    """Gives its fingerprint."""
    noun, subjects = case.study.subjects.noun, case.sizes[case.study.subjects]
    if subjects > MOST_SUBJECTS:
        raise InputError(
            f"{path}: {subjects:,} {noun}s are more than the {MOST_SUBJECTS:,} that a workbook"
            " may hold. Use --split-by, or xlpump results."
        )
    case.protect_inputs(path)
    case = case.laid_out
    with (
        progress.task("Building the workbook"),
        new_workbook(path, force=force, streamed=subjects > MOST_IN_MEMORY) as book,
    ):
        layout = lay_out(case.plan, case.sizes)
        written = layout.formulas()
        code = fingerprint_of(case, layout, written)
        show_fingerprint(layout.pages[0], code)
        pages = with_reference_pages(case, layout, written)
        draw_pages(book, pages, layout, case.cells, {**written, **layout.default_prices(case)})
        book.set_properties(
            {
                "title": case.values["title"] or case.study.title,
                "author": case.values["author"] or "",
            }
        )
        for name, value in stamp(case).items():
            book.set_custom_property(name, str(value))
    return code


def draw_pages(
    book: Any, pages: Sequence[Page], layout: Layout, cells: Valuer, written: Formulas
) -> None:
    formats, drawn = Formats(book), dict[str, Looks]()
    with progress.task("Writing formulas", sum(block.size for block in written.values())):
        for page in pages:
            if LOG_NAME in page.names:  # the Record, which comes last
                keep_looks(page, drawn)
            drawn[page.name] = _draw_page(book, formats, page, layout, cells, written)


def _draw_page(
    book: Any, formats: Formats, page: Page, layout: Layout, cells: Valuer, written: Formulas
) -> Looks:
    sheet = book.add_worksheet(page.name, QuickSheet)
    _leave_off_paper(page, cells)
    painter, places = Painter(sheet, page, formats), layout.directory.places
    looks = Looks(number_formats=painter.number_formats)

    def mark(place: Place, name: str, formula: str) -> None:
        rule = {"type": "formula", "criteria": formula, "format": formats.marks[name]}
        sheet.conditional_format(*place.corners, rule)
        looks.marks.append(noted_mark(place, name, formula))

    taken = set()
    for values in page.values:
        quantity, place = values.quantity, values.place
        painter.values(values, place.grid(cells(quantity), quantity.axes), written.get(quantity))
        taken |= {(place.row, place.column + n) for n in range(place.width)}
        book.define_name(quantity.key, f"={place.address('$')}")
        if isinstance(quantity, Input):
            sheet.data_validation(*place.corners, guards.validation(quantity))
        for marking in guards.markings(values):
            mark(place, *marking)
    # A band runs behind the values on its row.
    texts = [text for text in page.texts if (text.row, text.column) not in taken]
    looks.lines = noted_lines(texts) if LOG_NAME not in page.names else []
    for text in texts:
        link = places[text.link].address() if isinstance(text.link, Quantity) else text.link
        painter.text(text, link)
    for place, limit in page.fades:
        mark(place, *guards.fading(place, limit.key))
    for name, place in page.names.items():
        book.define_name(name, f"={place.address('$')}")

    painter.fit()
    for row, specs in page.charts:
        columns = min(page.printed_columns, 3 * FEWEST_COLUMNS)
        width = painter.pixels(columns) // len(specs)
        for n, spec in enumerate(specs):
            chart, plot = charts.draw(book, layout, spec, row, cells)
            looks.plots.append(plot)
            chart.set_size({"width": width - 6, "height": chart_rows(spec) * _ROW_PIXELS - 4})
            title = spec.title if isinstance(spec.title, str) else spec.kind
            sheet.insert_chart(row, 0, chart, {"x_offset": n * width + 2, "description": title})
    triangles.mark_as_meant(sheet, page, cells, written)
    painter.finish()
    return looks


def _leave_off_paper(page: Page, cells: Valuer) -> None:
    """What is empty as issued: a whole sheet, or the years after the project's end."""
    if page.printed_if is not None and not any(cells(page.printed_if).flat):
        page.printed_rows = 0
    for years, limit in page.fades:
        if page.printed_rows == years.row + years.height:
            page.printed_rows = years.row + min(years.height, int(cells(limit).item()) + 1)
