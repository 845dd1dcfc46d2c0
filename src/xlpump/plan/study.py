"""What a study is, as the layers above see it."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from xlpump.errors import InputError
from xlpump.model import Axis, Input, Model, Quantity
from xlpump.plan.cautions import Flags
from xlpump.plan.extent import SAVINGS, Extent
from xlpump.plan.pages import Sheet
from xlpump.plan.publication import Publication
from xlpump.plan.published import Figure
from xlpump.plan.record import Record
from xlpump.plan.report import Report
from xlpump.plan.spare import with_spare_columns
from xlpump.plan.trimming import trimmed


@dataclass(frozen=True)
class Plan:
    """A study's model for one shape of input, and how to show it."""

    model: Model
    sheets: Sequence[Sheet]
    record: Record
    checks: Flags
    comparison: Sequence[Quantity]  # the answer in brief
    report: Report
    listed: Sequence[Quantity] = ()  # what an index of split workbooks says of each subject
    installation: object = None  # for the simulation, which alone knows what it is
    remarks: Quantity | None = None  # on each subject, in words, to go with the comparison


@dataclass(frozen=True)
class WeatherKeys:
    """The inputs that a weather file supplies."""

    latitude: str
    sun: str
    temperature: str
    origin: str
    daily_sun: str
    wind: str
    wind_height: str
    altitude: str
    three_days: tuple[str, str, str]  # the sun of a month's dullest, middling and brightest third
    swings: tuple[str, str, str]  # by which their hours are clearer or cloudier
    diffuse: str

    @property
    def of_the_days(self) -> tuple[str, ...]:
        return *self.three_days, *self.swings, self.diffuse


@dataclass(frozen=True)
class Sum:
    """Where `key` is blank, the reader takes `base` + `rest`. The model has no cell for `rest`."""

    key: str
    base: str
    rest: Input
    slack: float  # by which the three may disagree


@dataclass(frozen=True)
class StandIn:
    """`key` overrules the sum of `parts`. Without it, the first is needed, and a sum above 0."""

    key: str
    parts: Sequence[str]


@dataclass(frozen=True, eq=False)
class Menu:
    """The options that a project may list. Its model and sheets are for those alone."""

    known: Sequence[str]
    listed: Sequence[str]
    objection: Callable[[Sequence[str]], str]  # to a list, or ""


@dataclass(frozen=True)
class Correction:
    """A result that earlier releases had wrong."""

    format: int  # the first that has it right
    keys: str  # a pattern for the rows that changed. All that reads them changes too
    what: str


@dataclass(frozen=True, eq=False)
class Study:
    key: str
    title: str
    subjects: Axis  # the rows of its main table; its first input holds their names
    declare: Callable[[Model, Sequence[Figure], Sequence[str]], Plan]  # given what is listed
    sources: Sequence[Publication]
    limits: Sequence[str]  # what a reader of the results should know
    example: Mapping[str, Any]  # a subject for a starter file; None asks for an assumption
    weather: WeatherKeys | None = None
    menu: Menu | None = None
    sums: Sequence[Sum] = ()
    stand_ins: Sequence[StandIn] = ()
    corrections: Sequence[Correction] = ()
    spare: int = 0  # columns in its workbook, unless the project says
    first_analyses: Sequence[str] = (SAVINGS,)  # that a starter asks for

    def plan(
        self,
        varying: frozenset[str] = frozenset(),
        figures: Sequence[Figure] = (),
        extent: Extent | None = None,
    ) -> Plan:
        """`varying` names the assumptions that are given subject by subject. With an `extent`,
        it is the plan of such a workbook."""
        extent = extent or Extent()
        return _plan(self, varying, tuple(figures), extent.spare > 0, extent.omitted)

    @property
    def either(self) -> list[Sequence[str]]:
        """Sets of optional inputs, of each of which a subject's column needs one."""
        return [(rule.parts[0], rule.key) for rule in self.stand_ins]

    @property
    def listed(self) -> Sequence[str]:
        return self.menu.listed if self.menu else ()

    def listing(self, options: Collection[str]) -> "Study":
        if self.menu is None or set(options) == set(self.listed):
            return self
        return _listing(self, self.menu, tuple(key for key in self.menu.known if key in options))

    @cached_property
    def whole(self) -> "Study":
        """With every option listed."""
        return self.listing(self.menu.known if self.menu else ())

    @property
    def is_single(self) -> bool:
        """Whether it is of one scheme, and its main table is of that scheme's months."""
        return self.subjects.size is not None

    @property
    def months(self) -> Axis | None:
        """The axis of its weather, which every subject shares."""
        if self.weather is None:
            return None
        return self.subjects if self.is_single else self.inputs[self.weather.sun].axes[0]

    @cached_property
    def base(self) -> Model:
        """The model with every assumption shared."""
        return self.plan().model

    @cached_property
    def inputs(self) -> Mapping[str, Input]:
        return {quantity.key: quantity for quantity in self.base.every(Input)}

    @cached_property
    def readable(self) -> Mapping[str, Input]:
        """Its inputs, and what a file may give in order that one be worked out."""
        return {**self.inputs, **{rule.rest.key: rule.rest for rule in self.sums}}

    @cached_property
    def instead(self) -> Mapping[str, Sequence[Sequence[str]]]:
        """For an input that every subject needs, each set of keys that would do as well."""
        others: dict[str, list[Sequence[str]]] = {s.parts[0]: [[s.key]] for s in self.stand_ins}
        for rule in self.sums:
            others.setdefault(rule.key, []).insert(0, [rule.base, rule.rest.key])
        return others

    @cached_property
    def tables(self) -> Mapping[Axis, Sequence[Input]]:
        """The inputs that form the columns of a table, by the axis of its rows."""
        tables: dict[Axis, list[Input]] = {}
        for quantity in self.inputs.values():
            if quantity.axes:
                tables.setdefault(quantity.axes[0], []).append(quantity)
        return tables

    @property
    def name_key(self) -> str:
        return self.tables[self.subjects][0].key


class Studies:
    """Those that a file may be of. Each is fetched when needed, as a run seldom needs two."""

    def __init__(self, keys: Sequence[str], fetch: Callable[[str], Study]) -> None:
        self._keys, self._fetch = keys, fetch

    @property
    def default(self) -> Study:
        """For a project file that names none."""
        return self._fetch(self._keys[0])

    @property
    def by_key(self) -> Mapping[str, Study]:
        return {key: self._fetch(key) for key in self._keys}

    def __iter__(self) -> Iterator[Study]:
        return iter(self.by_key.values())

    def find(self, place: str, key: Any) -> Study:
        if str(key).lower() not in self._keys:
            known = ", ".join(self._keys)
            raise InputError(f"{place}: study = {key!r} is not known. Expected {known}.")
        return self._fetch(str(key).lower())


# A plan never changes, and a program that loads many cases asks for the same few.
@lru_cache(maxsize=16)
def _plan(
    study: Study,
    varying: frozenset[str],
    figures: tuple[Figure, ...],
    has_spare: bool,
    omitted: frozenset[str],
) -> Plan:
    model = Model(dict.fromkeys(varying, study.subjects), study.is_single, has_spare, omitted)
    plan = study.declare(model, figures, study.listed)
    if not (has_spare or omitted):
        return plan
    names = None if study.is_single else model[study.name_key]
    model, sheets = trimmed(plan.model, plan.sheets, names)
    if has_spare and names is not None:
        sheets = with_spare_columns(model, sheets, names, study.either)
    return replace(plan, model=model, sheets=sheets)


@lru_cache(maxsize=16)
def _listing(study: Study, menu: Menu, listed: tuple[str, ...]) -> Study:
    return replace(study, menu=replace(menu, listed=listed))
