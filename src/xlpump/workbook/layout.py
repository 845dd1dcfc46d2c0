"""Giving every quantity of a plan its cells."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlpump.model import Axis, Derived, Expr, Input, Model, Quantity
from xlpump.model.cells import Cells, is_number
from xlpump.model.notation import formulas
from xlpump.plan.case import Case
from xlpump.plan.fingerprint import FINGERPRINT_LINE
from xlpump.plan.left_out import with_pointer
from xlpump.plan.pages import Sheet
from xlpump.plan.study import Plan
from xlpump.workbook.arranger import Arranger, is_stack
from xlpump.workbook.page import Page
from xlpump.workbook.places import Directory, Place

LONGEST_FORMULA = 200  # characters

Formulas = Mapping[Quantity, Cells]  # each laid out as its cells are


@dataclass(frozen=True)
class Layout:
    pages: Sequence[Page]
    directory: Directory
    units: Mapping[Quantity, Quantity]  # the live cell of a unit that names the currency
    gates: Mapping[Quantity, Quantity]

    def formulas(self) -> Formulas:
        return {
            quantity: place.grid(self._written(quantity), quantity.axes)
            for quantity, place in self.directory.places.items()
            if isinstance(quantity, Derived)
        }

    def _written(self, quantity: Derived) -> Cells:
        gate = self.gates.get(quantity)
        written = formulas(quantity, self.directory, gate)

        def longest(cells: Cells) -> int:
            return max(map(len, cells.ravel().tolist() if is_stack(quantity) else [cells.item(-1)]))

        if longest(written) <= LONGEST_FORMULA:
            return written
        terse = formulas(quantity, replace(self.directory, is_terse=True), gate)
        return min(terse, written, key=longest)

    def default_prices(self, case: Case) -> Formulas:
        """What stands in a price's own cells until it is typed over. None where it was entered."""
        prices, found = case.plan.checks.prices, dict[Quantity, Cells]()
        for price, dollars in prices.dollars.items():
            place = self.directory.places[price]
            twin = Derived(key=price.key, label=price.label, expression=prices.converted(price))
            directory = replace(self.directory, places={**self.directory.places, twin: place})
            written = np.where(
                is_number(case.cells(dollars)), formulas(twin, directory), np.array(None)
            )
            found[price] = place.grid(written, price.axes)
        return found


def lay_out(plan: Plan, sizes: Mapping[Axis, int]) -> Layout:
    sheets = with_pointer(plan.sheets, FINGERPRINT_LINE)  # to be filled in from the formulas
    return arrange(plan.model, sheets, sizes, plan.record.status)


def arrange(
    model: Model,
    sheets: Sequence[Sheet],
    sizes: Mapping[Axis, int],
    status: Mapping[Input, Expr] | None = None,
) -> Layout:
    """`status` says of each input whether it is entered, a default or changed."""
    places: dict[Quantity, Place] = {}
    units: dict[Quantity, Quantity] = {}
    directory = Directory(places, sizes)
    arranged = [Arranger(model, status or {}, sheet, directory, places, units) for sheet in sheets]
    homeless = [key for key, quantity in model.quantities.items() if quantity not in places]
    if homeless:
        raise LookupError(f"on no sheet: {', '.join(homeless)}")
    # Where a sheet's own heading repeats a gate, its formulas refer to that, which is shorter.
    near = {(one.page.name, gate): copy for one in arranged for gate, copy in one.gates.items()}
    gates = {q: near.get((places[q].sheet, gate), gate) for q, gate in model.gates.items()}
    return Layout([one.page for one in arranged], directory, units, gates)
