"""The sheet of rows that were left out, and of warnings on how the input was read."""

from xlpump.plan.case import Case
from xlpump.plan.left_out import DOUBTS_NAME, LEFT_OUT_NAME, SHEET, pointer
from xlpump.workbook.page import Page
from xlpump.workbook.places import Place

_WIDTHS = {0: 9, 1: 32, 2: 100}
_LONGEST = 2000  # characters of a reason; a cell holds 32,767


def with_reading_page(case: Case, pages: list[Page]) -> list[Page]:
    """It follows the Summary, whose line about it becomes a link."""
    line = pointer(case.left_out, case.doubts)
    if not line:
        return pages
    summary, *others = pages
    link = Place(SHEET, 0, 0).address()
    summary.texts = [
        text._replace(style="link", link=link) if text.text == line else text
        for text in summary.texts
    ]
    return [summary, _page(case), *others]


def _page(case: Case) -> Page:
    purpose = "What was left out of the input, or assumed. Clear a line once it has been seen to."
    page = Page(SHEET, purpose, "check", widths=dict(_WIDTHS), printed_columns=len(_WIDTHS))
    page.open()
    lists: dict[str, tuple[list[str], list[tuple[str | int, str, str]]]] = {
        DOUBTS_NAME: (["", "", "Warning"], [("", "", doubt) for doubt in case.doubts]),
        LEFT_OUT_NAME: (
            ["Row", f"{case.study.subjects.noun.capitalize()} left out", "Why"],
            [(entry.row, entry.name, entry.reason) for entry in case.left_out],
        ),
    }
    for name, (headings, rows) in lists.items():
        if not rows:
            continue
        page.band("bar", len(_WIDTHS), dict(enumerate(headings)))
        page.row += 1
        page.names[name] = Place(SHEET, page.row, 0, height=len(rows), width=len(_WIDTHS))
        for number, subject, why in rows:
            for column, cell in enumerate((number, subject, why[:_LONGEST])):
                page.write(column, cell, "prose")
            page.row += 1
        page.row += 1
    return page
