"""Does every formula, recalculated, give what Python gives for the workbook's present inputs?"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache

from xlpump import progress
from xlpump.audit.agreement import agree, is_iterated
from xlpump.audit.corrections import corrected_results, corrections_since
from xlpump.audit.engines import Results
from xlpump.audit.formula_edits import formula_edits
from xlpump.model import MONEY, Derived, Input, Quantity, Recorded
from xlpump.model.cells import kinds
from xlpump.plan.case import Case
from xlpump.plan.project import EXCHANGE_RATE
from xlpump.reading.files.xlsx import Formula, address, cell_at
from xlpump.reading.findings import shown, unmarked
from xlpump.reading.loading import read_workbook
from xlpump.reading.workbooks.issued import IssuedBook
from xlpump.reading.workbooks.prices import default_price
from xlpump.versions import FORMAT
from xlpump.workbook.layout import lay_out
from xlpump.workbook.places import Place

_DIFFERS = "recalculates to"


@dataclass
class Verification:
    compared: int = 0
    not_compared: int = 0  # formulas that Python has no value for, such as a user's own
    stale: list[str] = field(default_factory=list)  # cells whose stored result is out of date
    faults: list[str] = field(default_factory=list)
    corrected: list[str] = field(default_factory=list)  # since an earlier release wrote it
    causes: int = 0  # the first so many faults; the rest read a cell that is at fault


def present_case(issued: IssuedBook) -> tuple[Case, set[str]]:
    """The case that matches the workbook cell for cell, and the records that no longer fit it."""
    case = read_workbook(issued, tidy=False)
    recorded, unfit = {}, set[str]()
    for quantity in case.plan.model.every(Recorded):
        size = math.prod(map(case.evaluation.size, quantity.axes))
        values, original = issued.values(quantity.key), quantity.copy_of
        if values is None:
            continue
        # Engines differ in how they compare a table with its record once rows have come or gone.
        if len(values) != size or (original is not None and issued.is_resized(original.key)):
            unfit.add(quantity.key)
        else:
            recorded[quantity.key] = values if quantity.axes else values[0]
    return replace(case, values={**case.values, **recorded}), unfit


def verify(issued: IssuedBook, results: Results) -> Verification:
    (case, unfit), book, outcome = present_case(issued), issued.book, Verification()

    places = lay_out(case.plan, case.sizes).directory.places
    unfit |= {q.key for q, place in places.items() if _is_of_another_release(issued, q, place)}

    is_older = issued.format < FORMAT
    # Warnings come and go between releases, and were once counted well by well.
    if is_older or (issued.log and case.plan.checks.raised.key not in issued.log):
        unfit |= {flags.key for flags in (*case.plan.checks.alerts, case.plan.checks.refusals)}

    @cache
    def is_unknown(quantity: Quantity) -> bool:
        return quantity.key in unfit or any(map(is_unknown, quantity.precedents))

    # Before any result is asked for, since the engine may still be at work.
    for sheet in progress.counting("Reading sheets", book.sheets):
        book.typed(sheet)
        book.stored(sheet)
    faults: dict[Quantity, list[str]] = {}
    for quantity, place in progress.counting("Comparing with Python", places.items()):
        # A workbook from an earlier release lacks what has been added since.
        was_issued = quantity.key in issued.log or not issued.log
        if isinstance(quantity, Derived) and was_issued and not is_unknown(quantity):
            faults[quantity] = list(_compare(issued, results, case, quantity, place, outcome))
        elif isinstance(quantity, Input) and quantity.has_default_price:
            faults[quantity] = list(_compare_defaults(issued, results, case, quantity, outcome))
    if is_older:
        _excuse(issued, case, faults)
        outcome.corrected = [] if any(faults.values()) else corrected_results(issued, case)
    # One typed-over cell throws out hundreds that read it.
    causes, effects = list[str](), list[str]()
    for quantity, found in faults.items():
        may_follow = any(map(faults.get, quantity.precedents))
        for fault in found:
            (effects if may_follow and _DIFFERS in fault else causes).append(fault)
    outcome.faults, outcome.causes = causes + effects, len(causes)
    rows = (row for sheet in book.sheets for row in book.typed(sheet))
    formulas = sum(isinstance(cell, Formula) and not cell.is_switch for row in rows for cell in row)
    outcome.not_compared = formulas - outcome.compared
    return outcome


def _excuse(issued: IssuedBook, case: Case, faults: dict[Quantity, list[str]]) -> None:
    """A formula that stands as issued is no fault for having been corrected or reworded since."""
    edited, corrections = {edit.key for edit in formula_edits(issued)}, corrections_since(issued)
    for quantity, found in faults.items():
        if found and isinstance(quantity, Derived) and quantity.key not in edited:
            is_wording = not quantity.is_result and str in kinds(case.cells(quantity))
            if is_wording or corrections(quantity):
                found[:] = [fault for fault in found if _DIFFERS not in fault]


def _compare_defaults(
    issued: IssuedBook, results: Results, case: Case, price: Input, outcome: Verification
) -> Iterator[str]:
    found = issued.locate(price.key)
    for cell, expected in zip(
        found.cells() if found else (), case.cells(price).ravel().tolist(), strict=False
    ):
        if found and default_price(issued.book, found.sheet, *cell) is not None:
            outcome.compared += 1
            if not agree(expected, result := results(found.sheet, *cell)):
                place = address(found.sheet, *cell)
                problem = f"{_DIFFERS} {shown(result)}; Python gives {shown(expected)}."
                yield f"{place} ({price.key}): {problem}"


def _is_of_another_release(issued: IssuedBook, quantity: Quantity, place: Place) -> bool:
    """Whether it runs down a list of the model's own, such as the warnings, that has grown."""
    logged = issued.log.get(quantity.key)
    return bool(
        logged and place.down and place.down.items and len(logged.area.rows) != place.height
    )


def _compare(
    issued: IssuedBook,
    results: Results,
    case: Case,
    quantity: Derived,
    place: Place,
    outcome: Verification,
) -> Iterator[str]:
    key, found = quantity.key, issued.locate(quantity.key)
    if found is None:
        yield f"{key}: its cells, or their name, were deleted."
        return
    if (len(found.rows), len(found.columns)) != (place.height, place.width):
        yield (
            f"{address(found.sheet, found.rows[0], found.columns[0])} ({key}): has"
            f" {len(found.cells())} cells where the inputs call for {place.height * place.width}."
        )
        return
    values = place.grid(case.cells(quantity), quantity.axes).ravel().tolist()
    stored = issued.book.stored(found.sheet)
    typed, iterated = issued.book.typed(found.sheet), is_iterated(quantity)
    rate = (case.values[EXCHANGE_RATE] or 1) if quantity.unit.startswith(MONEY) else 1
    for (row, column), expected in zip(found.cells(), values, strict=True):
        content = cell_at(typed, row, column)
        if isinstance(content, Formula):
            outcome.compared += 1
            result = results(found.sheet, row, column)
            kept = unmarked(cell_at(stored, row, column))
            if kept is not None and not agree(result, kept, iterated=iterated, rate=rate):
                outcome.stale.append(address(found.sheet, row, column))
            if agree(expected, result, iterated=iterated, rate=rate):
                continue
            problem = f"{_DIFFERS} {shown(result)}"
        else:
            problem = "is empty" if content is None else f"holds {shown(content)} and no formula"
        cell = address(found.sheet, row, column)
        yield f"{cell} ({key}): {problem}; Python gives {shown(expected)}."
