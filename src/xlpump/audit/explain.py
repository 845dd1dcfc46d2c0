"""The tree from a result down to its inputs."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from xlpump.audit.formula_edits import formula_edits
from xlpump.audit.sentences import At, Sentences, pointed
from xlpump.errors import InputError, did_you_mean
from xlpump.model import Axis, Derived, Expr, Input, Quantity
from xlpump.model.expressions import Stack
from xlpump.model.notation import equation
from xlpump.model.quantities import Part
from xlpump.plan.case import Case
from xlpump.plan.study import Studies
from xlpump.reading.files.xlsx import Area, address
from xlpump.reading.loading import read_case, read_workbook
from xlpump.reading.projects.settings import Settings
from xlpump.reading.workbooks.issued import IssuedBook, Located
from xlpump.workbook.layout import lay_out

_MOST_LINES = 55  # of a tree whose depth is not given
_MOST_ENTERED, _MONTHS = 8, 12


@dataclass(frozen=True)
class Step:
    """A quantity at one place along its axes, or along some of them."""

    quantity: Quantity
    place: tuple[tuple[Axis, int], ...]

    @classmethod
    def of(cls, quantity: Quantity, at: At) -> "Step":
        return cls(quantity, tuple((axis, at[axis]) for axis in quantity.axes if axis in at))

    @property
    def at(self) -> At:
        return dict(self.place)

    @property
    def item(self) -> int | None:
        """Which of a stack's formulas is its own."""
        stack = getattr(self.quantity, "expression", None)
        return self.at.get(stack.axis) if isinstance(stack, Stack) else None

    @property
    def formula(self) -> Expr | None:
        whole = getattr(self.quantity, "expression", None)
        return whole.items[self.item] if whole is not None and self.item is not None else whole


@dataclass
class Tree:
    """A step that several others read is worked once, at the place nearest the top."""

    parents: dict[Step, Step | None]
    branches: dict[Step, list[Step]] = field(default_factory=dict)  # of those that are opened
    is_fitted: bool = False
    printed: set[Step] = field(default_factory=set)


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

    @property
    def sentences(self) -> Sentences:
        return Sentences(self.case)

    def explain(self, target: str, subject: str | None, depth: float | None) -> Iterator[str]:
        """Without a depth, as much as fits two screens, for one subject."""
        if target.lower() in self._whole.plan.model.quantities.keys() - self.by_key:
            # Python works out what the workbook would leave out, but it has no cell.
            self.case, self.places = self._whole, {}
            self.by_key = dict(self.case.plan.model.quantities)
        quantity, at = self._find(target)
        study, names = self.case.study, self.case.names
        filled = [n for n, name in enumerate(names) if name]  # the others are spare columns
        subjects, hints = study.subjects, []
        if subject is not None:
            at = {subjects: self._subject(subject), **at}
        free = [a for a in quantity.axes if a not in at and (a == subjects or a.items)]
        if depth is None and subjects in free:
            free.remove(subjects)
            if not study.is_single:
                at[subjects] = filled[0]
                first = f"This is for {names[filled[0]]}, the first of {len(filled):,}."
                hints = [f"{first} For another, add --{subjects.noun} NAME."] if filled[1:] else []
        spans = [filled if a == subjects else range(self.case.evaluation.size(a)) for a in free]
        roots = [
            Step.of(quantity, {**at, **dict(zip(free, places, strict=True))})
            for places in product(*spans)
        ]
        tree = self._grow(roots, depth)
        for root in roots:
            yield from self._lines(tree, root, None, "", "")
            yield ""
        is_cut = any(s.formula is not None and s not in tree.branches for s in tree.parents)
        if tree.is_fitted and is_cut:
            yield from self._foundations(quantity, at)
            yield (
                "… marks a step that is not opened. To go deeper, explain its key, or add"
                " --depth N or --depth all."
            )
        yield from hints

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

    def _grow(self, roots: list[Step], depth: float | None) -> Tree:
        """Level by level. To fit, it leaves closed what is dull or would take too many lines."""
        tree = Tree(dict.fromkeys(roots), is_fitted=depth is None)
        queue, room = deque((root, 0) for root in roots), _MOST_LINES - 4 * len(roots)
        while queue:
            step, level = queue.popleft()
            if step.formula is None or (depth is not None and level >= depth):
                continue
            branches = list(dict.fromkeys(_branches(step.formula, step.at)))
            if tree.is_fitted:
                cost = len(branches) + 2 * bool(level)
                if step is not roots[0] and (cost > room or (level and self._is_dull(step))):
                    continue
                room -= cost
            tree.branches[step] = branches
            for branch in branches:
                if branch not in tree.parents:
                    tree.parents[branch] = step
                    queue.append((branch, level + 1))
        return tree

    def _is_dull(self, step: Step) -> bool:
        """Nil, or a table that is only looked up in."""
        value = self.sentences.value(step.quantity, step.at)
        if isinstance(value, list):
            return len(set(value)) == 1 or len(value) > _MONTHS
        return not value

    def _lines(
        self, tree: Tree, step: Step, parent: Step | None, lead: str, indent: str
    ) -> Iterator[str]:
        quantity, at, formula = step.quantity, step.at, step.formula
        head = lead + self.sentences.statement(quantity, at)
        if tree.parents[step] != parent:
            yield f"{head}  (see {'above' if step in tree.printed else 'below'})"
            return
        tree.printed.add(step)
        facts = [quantity.key, self._cell(quantity, at), self._source(quantity)]
        head += f"  [{'; '.join(filter(None, facts))}]"
        if not isinstance(quantity, Derived) or formula is None:
            yield head
            return
        if tree.is_fitted and parent is not None and step not in tree.branches:
            yield f"{head} …"
            return
        yield head
        branches = tree.branches.get(step, [])
        margin, words = indent + ("│ " if branches else "  "), equation(quantity, step.item)
        yield f"{margin}= {words}"
        is_plain = isinstance(formula, Stack | Quantity | Part)
        if not is_plain and (worked := self.sentences.working(formula, at)) != words:
            yield f"{margin}= {worked}"
        for n, branch in enumerate(branches, start=1):
            twig, below = ("└ ", "  ") if n == len(branches) else ("├ ", "│ ")
            yield from self._lines(tree, branch, step, indent + twig, indent + below)

    def _foundations(self, quantity: Quantity, at: At) -> Iterator[str]:
        """The inputs at the bottom, which a tree that is cut short may not reach."""
        reached, waiting = {quantity: None}, deque([quantity])
        while waiting:
            new = [q for q in getattr(waiting.popleft(), "precedents", ()) if q not in reached]
            reached |= dict.fromkeys(new)
            waiting += new
        inputs = [q for q in reached if isinstance(q, Input) and q.key != self.case.study.name_key]
        entered = [q for q in inputs if q.key in self.case.entered]
        yield f"It rests on {len(inputs):,} input(s), of which {len(entered):,} were entered."
        for step in (Step.of(q, at) for q in entered[:_MOST_ENTERED]):
            yield f"- {self.sentences.statement(step.quantity, step.at)}  [{step.quantity.key}]"
        if others := entered[_MOST_ENTERED:]:
            yield f"- and {len(others):,} more"
        yield ""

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


def _branches(formula: Expr, at: At) -> Iterator[Step]:
    for node in formula.walk():
        if isinstance(node, Quantity | Part):
            child, child_at = pointed(node, at)
            stack = getattr(child, "expression", None)
            if isinstance(stack, Stack) and stack.axis not in child_at:
                items = range(len(stack.items))
                yield from (Step.of(child, {**child_at, stack.axis: n}) for n in items)
            else:
                yield Step.of(child, child_at)
