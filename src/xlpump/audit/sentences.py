"""A quantity's value and its working, as an engineer would write them down."""

import re
from collections.abc import Mapping
from typing import Any

from xlpump.errors import InputError
from xlpump.model import MONEY, Axis, Derived, Expr, Input, Quantity
from xlpump.model import functions as f
from xlpump.model.expressions import Call, Carried, Idiom, Operation
from xlpump.model.idioms import flag
from xlpump.model.notation import in_words
from xlpump.model.quantities import Item, Part
from xlpump.plan.case import Case
from xlpump.plan.project import CURRENCY

At = Mapping[Axis, int]  # an axis that is left out stands for the whole range along it

_MOST_LISTED = 6  # values of a range
_OPPOSITES = {"=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}


def pointed(node: Quantity | Part, at: At) -> tuple[Quantity, At]:
    """The quantity that a reference reads, and where in it."""
    within = {axis: n for axis, n in at.items() if axis in node.axes}
    if isinstance(node, Item):
        return node.quantity, {**within, node.axis: node.index}
    return (node.quantity if isinstance(node, Part) else node), within


class Sentences:
    def __init__(self, case: Case) -> None:
        self.case = case

    def value(self, quantity: Quantity, at: At) -> Any:
        if not quantity.axes:
            return self.case.value(quantity)
        cells = self.case.cells(quantity)[(*(at.get(a, slice(None)) for a in quantity.axes), ...)]
        return cells.ravel().tolist() if cells.ndim else cells.item()

    def statement(self, quantity: Quantity, at: At) -> str:
        """Such as "Head, Well 2 = 60 m"."""

        def item(axis: Axis, n: int) -> str:
            if axis == self.case.study.subjects:
                return self.case.names[n] or axis.name(n)
            return axis.items[n] if axis.items else f"{axis.noun} {n + axis.first}"

        name = ", ".join([quantity.title, *(item(axis, n) for axis, n in at.items())])
        value, unit = self.value(quantity, at), quantity.unit
        values = value if isinstance(value, list) else [value]
        if all(one is None for one in values):
            return f"{name}: not given"
        if all(isinstance(one, str | bool | None) for one in values):
            return f"{name} = {figures(value)}"
        if unit == "1 = yes" and value in (0, 1):
            return f"{name} = {figures(value)} ({'yes' if value else 'no'})"
        if unit.startswith("%"):
            return f"{name} = {figures(value, percent=True)}{unit[1:]}"
        unit = f"({unit})" if "=" in unit else unit.replace(MONEY, self.case.values[CURRENCY])
        return f"{name} = {figures(value)} {unit}".rstrip()

    def working(self, formula: Expr, at: At) -> str:
        """With the numbers in. Of a choice, only the branch that is taken, and why."""
        reasons = []
        while (choice := _choice(formula)) and (holds := self._holds(choice[0], at)) is not None:
            reasons.append(self._reason(choice[0], holds, at))
            formula = choice[1 if holds else 2]

        def number(node: Quantity | Part) -> str:
            return figures(self.value(*pointed(node, at)))

        match formula:
            case Idiom(words="{0} where {1} is {2}", arguments=(_, Part() as keys, key)):
                worked = f"the entry where {keys.quantity.label} is {in_words(key, number)}"
            case _:
                worked = in_words(formula, number)
        worked = re.sub(r"(?<=[+−] )blank|blank(?= [+−])", "0", worked)
        worked = worked.replace("blank if given, otherwise ", "")
        return f"{worked}, as {' and '.join(reasons)}" if reasons else worked

    def _holds(self, condition: Expr, at: At) -> bool | None:
        """None where it differs along a range, or cannot be worked out on its own."""
        if any(isinstance(node, Carried) for node in condition.walk()):
            return None
        try:
            value = self.value(Derived(key="", label="", expression=flag(condition)), at)
        except InputError:
            return None
        found = set(value) if isinstance(value, list) else {value}
        return bool(found.pop()) if len(found) == 1 else None

    def _reason(self, condition: Expr, holds: bool, at: At) -> str:
        def named(node: Quantity | Part) -> str:
            quantity, where = pointed(node, at)
            return f"{quantity.label} ({figures(self.value(quantity, where))})"

        match condition:
            case Call(function, parts) if function in (f.all_of, f.any_of):
                deciding = [part for part in parts if self._holds(part, at) == holds]
                if deciding:
                    enough = deciding if holds == (function is f.all_of) else deciding[:1]
                    return " and ".join(self._reason(part, holds, at) for part in enough)
            case Call(function, (part,)) if function is f.not_:
                return self._reason(part, not holds, at)
            case Call(function, (Input() as given,)) if function is f.is_number:
                return f"{given.label} is {'given' if holds else 'not given'}"
            case Call(function, (part,)) if function is f.is_number and not holds:
                return f"{in_words(part, named)} is not a number"
            case Input():
                return f"'{condition.label}' is {'on' if holds else 'off'}"
            case Idiom(words="{0} is blank", arguments=(Input() as given,)):
                return f"{given.label} is {'not given' if holds else 'given'}"
            case Idiom(words="{0} > {1}", arguments=(left, right)):
                return self._reason(Operation(">", left, right), holds, at)
            case Operation(symbol, left, right) if symbol in _OPPOSITES and not holds:
                return in_words(Operation(_OPPOSITES[symbol], left, right), named)
        words = in_words(condition, named)
        return words if holds else f"it is not so that {words}"


def _choice(formula: Expr) -> tuple[Expr, ...]:
    """The condition and the two branches, if it is an IF that reads as one."""
    if isinstance(formula, Idiom) and "otherwise" in formula.words:
        formula = formula.meaning
    return formula.arguments if isinstance(formula, Call) and formula.function is f.if_ else ()


def figures(value: Any, *, percent: bool = False) -> str:
    if isinstance(value, list):
        filled = [figures(one, percent=percent) for one in value if one is not None]
        if len(filled) > 2 and len(set(filled)) == 1:
            return f"{{{filled[0]} in all {len(filled)}}}"
        more = f", … {len(filled)} in all" if filled[_MOST_LISTED:] else ""
        return "{" + ", ".join(filled[:_MOST_LISTED]) + more + "}" if filled else "{none}"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return f'"{value}"'
    if value is None:
        return "blank"
    return f"{value * 100:.7g}%" if percent else f"{value:.{10 if abs(value) >= 1e7 else 7}g}"
