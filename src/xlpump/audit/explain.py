"""The tree from a result down to its inputs."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from xlpump.audit.formula_edits import formula_edits
from xlpump.errors import InputError, did_you_mean
from xlpump.model import MONEY, Axis, Derived, Expr, Input, Quantity
from xlpump.model.expressions import Stack
from xlpump.model.notation import equation, in_words
from xlpump.model.quantities import Item, Part
from xlpump.plan.case import Case
from xlpump.plan.project import CURRENCY
from xlpump.plan.study import Studies
from xlpump.reading.files.xlsx import Area, address
from xlpump.reading.loading import read_case, read_workbook
from xlpump.reading.projects.settings import Settings
from xlpump.reading.workbooks.issued import IssuedBook, Located
from xlpump.workbook.layout import lay_out

_MOST_LISTED = 6  # values of a range

At = Mapping[Axis, int]  # an axis that is left out stands for the whole range along it


def explainer(source: Any, studies: Studies, overrides: Settings) -> "Explainer":
    """`source` is what `open_source` gave."""
    if not isinstance(source, IssuedBook):
        return Explainer(read_case(source, studies, overrides))
    case = read_workbook(source, overrides, tidy=False)
    if edits := formula_edits(source):
        case = case.noting(
            f"{source.path}: {len(edits):,} formula(s) were changed, from {edits[0].cell} on. This"
            " traces the formulas as issued, so the workbook may show other numbers: run audit."
        )
    return Explainer(case, source)


class Explainer:
    """Cells are those of `issued` if there is one, else those that `build` would write."""

    def __init__(self, case: Case, issued: IssuedBook | None = None) -> None:
        self.case, self.issued, self._whole = case.laid_out, issued, case
        self.places = lay_out(self.case.plan, self.case.sizes).directory.places
        self.by_key = {quantity.key: quantity for quantity in self.places}
        self._seen: set[Any] = set()

    def explain(self, target: str, subject: str | None, depth: int | None) -> Iterator[str]:
        if target.lower() in self._whole.plan.model.quantities.keys() - self.by_key:
            # Python works out what the workbook would leave out, but it has no cell.
            self.case, self.places = self._whole, {}
            self.by_key = dict(self.case.plan.model.quantities)
        quantity, at = self._find(target)
        subjects = self.case.study.subjects
        if subject is not None:
            at = {subjects: self._subject(subject), **at}
        free = [a for a in quantity.axes if a not in at and (a == subjects or a.items)]
        for places in product(*(range(self.case.evaluation.size(axis)) for axis in free)):
            if subjects in free and not self.case.names[places[free.index(subjects)]]:
                continue  # a spare column
            yield from self._tree(
                quantity, {**at, **dict(zip(free, places, strict=True))}, depth, "", ""
            )
            yield ""

    def _find(self, target: str) -> tuple[Quantity, dict[Axis, int]]:
        if "!" not in target:
            if target.lower() not in self.by_key:
                hint = did_you_mean(target, self.case.plan.model.quantities)
                raise InputError(
                    f"{target}: is not a known key.{hint or ' See the Formulas sheet.'}"
                )
            return self.by_key[target.lower()], {}
        area = Area.parse(target)
        for quantity, place in self.places.items() if area else ():
            assert area
            found, (row, column) = self._locate(quantity), area.cells()[0]
            if (
                found
                and found.sheet.lower() == area.sheet.lower()
                and row in found.rows
                and column in found.columns
            ):
                at = {place.down: found.rows.index(row), place.across: found.columns.index(column)}
                return quantity, {axis: n for axis, n in at.items() if axis}
        raise InputError(f"{target}: is not a cell that holds an input or a formula of xlpump's.")

    def _subject(self, name: str) -> int:
        names = [(known or "").casefold() for known in self.case.names]
        if name.casefold() in names:
            return names.index(name.casefold())
        if name.isdecimal() and 1 <= int(name) <= len(names):
            return int(name) - 1
        noun, hint = (
            self.case.study.subjects.noun,
            did_you_mean(name, list(filter(None, self.case.names))),
        )
        raise InputError(f"--{noun} {name}: no {noun} has that name or number.{hint}")

    def _tree(
        self, quantity: Quantity, at: At, depth: int | None, lead: str, indent: str
    ) -> Iterator[str]:
        at = {axis: n for axis, n in at.items() if axis in quantity.axes}
        head = (
            f"{lead}{self._name(quantity, at)} = {self._value(quantity, at)} {self._unit(quantity)}"
        )
        mark = (quantity, *sorted((axis.key, n) for axis, n in at.items()))
        if isinstance(quantity, Derived) and mark in self._seen:
            yield f"{head.rstrip()}  (see above)"
            return
        facts = [quantity.key, self._cell(quantity, at), self._source(quantity)]
        yield f"{head.rstrip()}  [{'; '.join(filter(None, facts))}]"
        if not isinstance(quantity, Derived):
            return

        formula: Expr = quantity.expression
        item = at.get(formula.axis) if isinstance(formula, Stack) else None
        if isinstance(formula, Stack) and item is not None:
            formula = formula.items[item]
        branches = list(self._branches(formula, at)) if depth != 0 else []
        margin = indent + ("│ " if branches else "  ")
        yield f"{margin}= {equation(quantity, item)}"
        if not isinstance(formula, Stack):
            worked = in_words(formula, lambda node: self._value(*_pointed(node, at)))
            yield f"{margin}= {worked.replace('blank if given, otherwise', 'not given, so')}"
        if branches:
            self._seen.add(mark)
        for n, (child, child_at) in enumerate(branches, start=1):
            twig, below = ("└ ", "  ") if n == len(branches) else ("├ ", "│ ")
            deeper = None if depth is None else depth - 1
            yield from self._tree(child, child_at, deeper, indent + twig, indent + below)

    def _branches(self, formula: Expr, at: At) -> Iterator[tuple[Quantity, At]]:
        listed = []
        for node in formula.walk():
            if not isinstance(node, Quantity | Part):
                continue
            child, child_at = _pointed(node, at)
            stack = getattr(child, "expression", None)
            spread = [child_at]
            if isinstance(stack, Stack) and stack.axis not in child_at:
                spread = [{**child_at, stack.axis: n} for n in range(len(stack.items))]
            for place in spread:
                if (mark := (id(child), place)) not in listed:
                    listed.append(mark)
                    yield child, place

    def _name(self, quantity: Quantity, at: At) -> str:
        def item(axis: Axis, n: int) -> str:
            if axis == self.case.study.subjects:
                return self.case.names[n] or axis.name(n)
            return axis.items[n] if axis.items else f"row {n + 1}"

        return ", ".join([quantity.title, *(item(axis, n) for axis, n in at.items())])

    def _unit(self, quantity: Quantity) -> str:
        if quantity.unit.startswith("%"):
            return f"(a fraction{quantity.unit[1:]})"
        if "=" in quantity.unit:
            return f"({quantity.unit})"
        return quantity.unit.replace(MONEY, self.case.values[CURRENCY])

    def _value(self, quantity: Quantity, at: At) -> str:
        value = self.case.value(quantity) if not quantity.axes else None
        if quantity.axes:
            cells = self.case.cells(quantity)[
                (*(at.get(a, slice(None)) for a in quantity.axes), ...)
            ]
            value = cells.ravel().tolist() if cells.ndim else cells.item()
        if not isinstance(value, list):
            return _written(value)
        filled = [cell for cell in value if cell is not None]
        more = f", … {len(filled)} in all" if filled[_MOST_LISTED:] else ""
        return "{" + ", ".join(map(_written, filled[:_MOST_LISTED])) + more + "}"

    def _source(self, quantity: Quantity) -> str:
        if not isinstance(quantity, Input):
            return quantity.source
        if quantity.key in self.case.entered:
            return "input, entered"
        return f"input, default: {quantity.source}" if quantity.source else "input, left blank"

    def _locate(self, quantity: Quantity) -> Located | None:
        if self.issued:
            return self.issued.locate(quantity.key)
        top, left, bottom, right = (place := self.places[quantity]).corners
        return Located(place.sheet, list(range(top, bottom + 1)), list(range(left, right + 1)))

    def _cell(self, quantity: Quantity, at: At) -> str:
        place = self.places.get(quantity)
        found = self._locate(quantity) if place else None
        if place is None or found is None:
            return ""
        rows, columns = (
            lines[at[axis] : at[axis] + 1] if axis and axis in at else lines
            for axis, lines in ((place.down, found.rows), (place.across, found.columns))
        )
        if not (rows and columns):
            return ""
        first, last = (address(found.sheet, rows[n], columns[n]) for n in (0, -1))
        return first if first == last else f"{first}:{last.rpartition('!')[2]}"


def _pointed(node: Quantity | Part, at: At) -> tuple[Quantity, At]:
    """The quantity that a reference reads, and where in it."""
    within = {axis: n for axis, n in at.items() if axis in node.axes}
    if isinstance(node, Item):
        return node.quantity, {**within, node.axis: node.index}
    return (node.quantity if isinstance(node, Part) else node), within


def _written(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return f'"{value}"'
    return "blank" if value is None else f"{value:.7g}"
