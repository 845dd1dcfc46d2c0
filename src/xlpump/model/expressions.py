"""Expressions: small immutable trees that mean what they would mean in a spreadsheet."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NoReturn, TypeAlias

from xlpump.model.caching import cached_property

# Any other number is an assumption, and belongs in a cell where it can be seen and changed.
UNIVERSAL_NUMBERS = frozenset(
    {*range(13), 0.5, 15, 24, 60, 90, 100, 180, 360, 365, 1000, 3600, 8760}
)
COMPARISONS = frozenset({"=", "<>", "<", "<=", ">", ">="})

Operand: TypeAlias = "Expr | float | str"


@dataclass(frozen=True)
class Axis:
    """What a quantity may have one value for: wells, years, the rows of a catalogue."""

    key: str
    noun: str  # one of its items
    size: int | None = None  # None where the user's data decides
    items: tuple[str, ...] = ()  # the label of each item, where the model fixes them
    spare: int = 0  # blank items kept for the user to fill in
    fewest: int = 1
    runs_down: bool = False  # in a block of rows, where most axes run across
    first: int = 1  # the number by which its first item goes
    extends: Axis | None = None  # it has that axis's items besides its own `size`

    # Axes are compared at every step of every formula, and their keys nearly always decide.
    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Axis) and self.key == other.key and vars(self) == vars(other)

    def name(self, item: int) -> str:
        return self.items[item] if self.items else f"{self.noun} {item + self.first}"

    def length(self, sizes: Mapping[Axis, int]) -> int:
        """`sizes` are those that the user's data decides."""
        if self.size is None:
            return sizes[self]
        return self.size + (self.extends.length(sizes) if self.extends else 0)

    @classmethod
    def of(cls, key: str, noun: str, items: Iterable[str]) -> Axis:
        labels = tuple(items)
        return cls(key, noun, len(labels), labels)


def union(groups: Iterable[tuple[Axis, ...]]) -> tuple[Axis, ...]:
    """Axes always stand in the order of their keys, so that arrays line up untransposed."""
    found: tuple[Axis, ...] = ()
    for group in groups:
        found = found if group == found else found + group
    return found if len(found) < 2 else tuple(sorted(set(found), key=lambda axis: axis.key))


class Expr:
    @property
    def parts(self) -> tuple[Expr, ...]:
        return ()

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        """The expression has one value for each item of these."""
        return union([part.axes for part in self.parts])

    @cached_property
    def span(self) -> Axis | None:
        """The axis along which it is a whole range, and not a single cell."""
        return None

    @property
    def is_condition(self) -> bool:
        return False

    def walk(self) -> Iterator[Expr]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += node.parts[::-1]

    def __bool__(self) -> NoReturn:
        raise TypeError("Python must not decide what the sheet cannot: use if_()")

    def __add__(self, other: Operand) -> Expr:
        return operate("+", self, other)

    def __radd__(self, other: Operand) -> Expr:
        return operate("+", other, self)

    def __sub__(self, other: Operand) -> Expr:
        return operate("-", self, other)

    def __rsub__(self, other: Operand) -> Expr:
        return operate("-", other, self)

    def __mul__(self, other: Operand) -> Expr:
        return operate("*", self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return operate("*", other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return operate("/", self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return operate("/", other, self)

    def __pow__(self, other: Operand) -> Expr:
        return operate("^", self, other)

    def __rpow__(self, other: Operand) -> Expr:
        return operate("^", other, self)

    def __neg__(self) -> Expr:
        return Negation(self)

    def __lt__(self, other: Operand) -> Expr:
        return operate("<", self, other)

    def __le__(self, other: Operand) -> Expr:
        return operate("<=", self, other)

    def __gt__(self, other: Operand) -> Expr:
        return operate(">", self, other)

    def __ge__(self, other: Operand) -> Expr:
        return operate(">=", self, other)

    # == keeps its Python meaning, so that quantities can be keys of a dict.
    def equals(self, other: Operand) -> Expr:
        return operate("=", self, other)

    def differs(self, other: Operand) -> Expr:
        return operate("<>", self, other)


def expression(operand: Operand) -> Expr:
    if isinstance(operand, Expr):
        return operand
    if isinstance(operand, bool):
        raise TypeError("a Python bool is no expression: compare with .equals() or .differs()")
    if not isinstance(operand, str) and abs(operand) not in UNIVERSAL_NUMBERS:
        raise ValueError(f"{operand} would be hidden in a formula: declare it as an input")
    if not isinstance(operand, str) and operand < 0:
        return Negation(Constant(-operand))
    return Constant(operand)


def operate(symbol: str, left: Operand, right: Operand) -> Expr:
    result = Operation(symbol, expression(left), expression(right))
    first, second = result.left.span, result.right.span
    if first and second and first != second:
        raise ValueError("ranges along different axes cannot be combined")
    if (result.is_condition or symbol == "&") and any(part.is_condition for part in result.parts):
        raise TypeError("engines disagree on how TRUE compares and reads: multiply it by 1 first")
    return result


@dataclass(frozen=True, eq=False)
class Constant(Expr):
    value: float | str


@dataclass(frozen=True, eq=False)
class Negation(Expr):
    operand: Expr

    @property
    def parts(self) -> tuple[Expr, ...]:
        return (self.operand,)

    @cached_property
    def span(self) -> Axis | None:
        return self.operand.span


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    symbol: str
    left: Expr
    right: Expr

    @property
    def parts(self) -> tuple[Expr, ...]:
        return (self.left, self.right)

    @cached_property
    def span(self) -> Axis | None:
        return self.left.span or self.right.span

    @property
    def is_condition(self) -> bool:
        return self.symbol in COMPARISONS


@dataclass(frozen=True)
class Function:
    """A spreadsheet function: its name, its numpy twin, and how it reads in words."""

    name: str
    compute: Callable[..., Any]
    words: str  # {0}, {1} are its arguments; {all} lists them, parted by `separator`
    separator: str = ", "
    ranges: Literal["none", "plain", "computed"] = "none"
    is_condition: bool = False
    # For a phrase that sets columns against a row, its last argument. The others are not bracketed.
    spelling: str = ""

    def __call__(self, *operands: Operand) -> Expr:
        arguments = tuple(map(expression, operands))
        for argument in (argument for argument in arguments if argument.span):
            # Anything else needs an array formula in Excel, and goes silently wrong elsewhere.
            if self.ranges == "none" or (self.ranges == "plain" and argument.parts):
                raise TypeError(f"{self.name} cannot take this range: use a helper row")
        return Call(self, arguments)


@dataclass(frozen=True, eq=False)
class Call(Expr):
    function: Function
    arguments: tuple[Expr, ...]

    @property
    def parts(self) -> tuple[Expr, ...]:
        return self.arguments

    @property
    def is_condition(self) -> bool:
        return self.function.is_condition


@dataclass(frozen=True, eq=False)
class Idiom(Expr):
    """A standing phrase of the formula language, which has a plainer reading than its parts."""

    build: Callable[..., Expr]
    words: str
    separator: str
    arguments: tuple[Expr, ...]

    @cached_property
    def meaning(self) -> Expr:
        return self.build(*self.arguments)

    @property
    def parts(self) -> tuple[Expr, ...]:
        return (self.meaning,)

    @cached_property
    def span(self) -> Axis | None:
        return self.meaning.span

    @property
    def is_condition(self) -> bool:
        return self.meaning.is_condition


def idiom(words: str, separator: str = ", ") -> Callable[..., Callable[..., Expr]]:
    """Decorate a function of expressions. `words` is as for Function; {rest} skips {0}."""

    def decorate(build: Callable[..., Expr]) -> Callable[..., Expr]:
        return lambda *operands: Idiom(build, words, separator, tuple(map(expression, operands)))

    return decorate


@dataclass(frozen=True, eq=False)
class Counter(Expr):
    """0, 1, 2, … along an axis."""

    axis: Axis

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return (self.axis,)


@dataclass(frozen=True, eq=False)
class Carried(Expr):
    """The reader's own value for the item before, down a column. The first item must not use it."""

    axis: Axis

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return (self.axis,)


@dataclass(frozen=True, eq=False)
class Stack(Expr):
    """A different expression for each item of an axis, so that unlike rows form one range."""

    axis: Axis
    items: tuple[Expr, ...]

    @property
    def parts(self) -> tuple[Expr, ...]:
        return self.items

    @cached_property
    def axes(self) -> tuple[Axis, ...]:
        return union([(self.axis,), *(item.axes for item in self.items)])
