"""A study with its inputs filled in."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from xlpump.errors import InputError, did_you_mean
from xlpump.model import Axis, Derived, Evaluation, Input, NoValueError, Quantity, Switch
from xlpump.model.cells import Cells
from xlpump.plan.cautions import MOST_SHOWN, Caution, Level
from xlpump.plan.extent import Extent
from xlpump.plan.hourly_weather import HourlyYear
from xlpump.plan.left_out import LeftOut, as_warning, pointer, with_pointer
from xlpump.plan.prices import DOLLARS, price_name
from xlpump.plan.published import Figure
from xlpump.plan.record import origins
from xlpump.plan.study import Plan, Study
from xlpump.plan.wording import first_few


class SubjectError(InputError):
    """The figures of one well or village cannot be worked out."""

    subject = 0  # its place in the table


@dataclass(frozen=True)
class Alert:
    message: str
    subjects: Sequence[str] = ()  # none where it is about the whole project
    level: Level = "check"
    everyone: str = ""  # said in place of their names, where it holds for all
    is_of_input: bool = False  # about how the input was read, and not about the design
    in_brief: str = ""  # in place of a message that ends in a long list

    def describe(self, most: int | None = None) -> str:
        who = self.everyone or first_few(self.subjects, most)
        return f"{who}: {self.message}" if who else self.message


@dataclass(frozen=True)
class Case:
    study: Study
    values: Mapping[str, Any]  # every input by key, valid; a list or array where it has an axis
    entered: frozenset[str] = frozenset()  # the others are defaults
    figures: Sequence[Figure] = ()
    notes: Sequence[str] = ()  # how the files were read
    files: Sequence[Path] = ()  # the user's own, which no output may replace
    warnings: Sequence[str] = ()  # about its source, to go wherever the model's own do
    is_from_workbook: bool = False  # one that xlpump wrote
    hours: HourlyYear | None = None  # if its weather file has them
    doubts: Sequence[str] = ()  # warnings on how its table was read, which its workbook keeps
    left_out: Sequence[LeftOut] = ()
    skips_bad_rows: bool = False
    rows: Sequence[int] = ()  # of its subjects in their table, from 0
    extent: Extent = field(default_factory=Extent)  # of its workbook
    is_laid_out: bool = False  # it matches a workbook cell for cell, empty columns and all

    @cached_property
    def laid_out(self) -> "Case":
        """As `build` writes it: with its spare columns, and only the analyses asked for."""
        if self.is_laid_out or self.extent == Extent():
            return self
        own = {*self._varying, *(q.key for q in self.study.tables[self.study.subjects])}
        own |= {DOLLARS + key for key in own if DOLLARS + key in self.values}
        longer = {key: [*self.values[key], *[None] * self.extent.spare] for key in own}
        return replace(self, values={**self.values, **longer}, is_laid_out=True)

    def noting(self, *notes: str) -> "Case":
        return replace(self, notes=[*self.notes, *notes])

    def was_read_from(self, path: Path) -> bool:
        return path.exists() and any(file.exists() and path.samefile(file) for file in self.files)

    def protect_inputs(self, output: Path) -> None:
        if self.was_read_from(output):
            raise InputError(
                f"{output}: is one of the inputs, and would be lost. Name another file."
            )

    def only(self, subjects: Sequence[int]) -> "Case":
        """The same project for the subjects at these places in the table."""
        study, values, blank = self.study, dict(self.values), set()
        for key in (*self._varying, *(quantity.key for quantity in study.tables[study.subjects])):
            values[key] = [values[key][n] for n in subjects]
            if all(value is None for value in values[key]):
                blank.add(key)
        for key in self._varying & {key for key in study.inputs if DOLLARS + key in values}:
            values[DOLLARS + key] = [values[DOLLARS + key][n] for n in subjects]
        values |= dict.fromkeys(blank & self._varying)  # as a table of these alone would be read
        for key, quantity in study.inputs.items():
            picks_one = getattr(quantity.rule, "among", "") == study.name_key
            if picks_one and quantity.axes:  # the rows of a table that are for other subjects
                kept = [name in (None, *values[study.name_key]) for name in values[key]]
                for column in study.tables[quantity.axes[0]]:
                    cells = zip(values[column.key], kept, strict=True)
                    values[column.key] = [cell if is_kept else None for cell, is_kept in cells]
            elif picks_one and values[key] not in values[study.name_key]:
                values[key] = None
        rows = [self.rows[n] for n in subjects] if self.rows else ()
        return replace(self, values=values, entered=self.entered - blank, figures=(), rows=rows)

    def without(self, faults: Mapping[int, Sequence[str]]) -> "Case":
        """Leaving out the subjects at these places. Each problem starts with where it is."""
        names, gone = self.names, list(self.left_out)
        for n, problems in faults.items():
            reason = " ".join(dict.fromkeys(problem.partition(": ")[2] for problem in problems))
            name = names[n] if isinstance(names[n], str) else ""
            gone.append(LeftOut((self.rows[n] if self.rows else n) + 1, name, reason))
        sound = [n for n in range(len(names)) if n not in faults]
        if not sound:
            problems = [problem for n in sorted(faults) for problem in faults[n]]
            raise InputError(*dict.fromkeys(problems))
        return replace(self.only(sound), left_out=sorted(gone, key=lambda entry: entry.row))

    @cached_property
    def _varying(self) -> frozenset[str]:
        """The assumptions that are given subject by subject."""
        shared = (key for key, quantity in self.study.inputs.items() if not quantity.axes)
        return frozenset(key for key in shared if isinstance(self.values[key], list | np.ndarray))

    @cached_property
    def plan(self) -> Plan:
        plan = self.study.plan(
            self._varying, self.figures, self.extent if self.is_laid_out else None
        )
        line = pointer(self.left_out, self.doubts)
        return replace(plan, sheets=with_pointer(plan.sheets, line)) if line else plan

    @cached_property
    def sizes(self) -> Mapping[Axis, int]:
        return {
            axis: len(self.values[first.key]) for axis, (first, *_) in self.study.tables.items()
        }

    @cached_property
    def evaluation(self) -> Evaluation:
        model = self.plan.model
        return Evaluation({**origins(model, self.entered), **self.values}, self.sizes, model.gates)

    @property
    def names(self) -> Sequence[str]:
        return list(self.values[self.study.name_key])

    def results_named(self, keys: Sequence[str]) -> list[Quantity]:
        known = {q.key: q for q in self.plan.model.every(Derived) if q.is_result}
        if unknown := [key for key in keys if key not in known]:
            raise InputError(
                *(
                    f"{key!r} is not a result of the {self.study.key} study."
                    + (did_you_mean(key, known) or " The reference lists the keys.")
                    for key in unknown
                )
            )
        return [known[key] for key in dict.fromkeys(keys)]

    def prepare_results(self, only: Sequence[Quantity] = ()) -> None:
        """Work out every result now, or only these, in a way that suits a long table."""
        model, subjects = self.plan.model, self.study.subjects
        wanted = [*(q for q in model.every(Derived) if q.is_result), *self.plan.checks.alerts]
        varying = [quantity for quantity in model.every(Input) if subjects in quantity.axes]
        with self._blaming_inputs():
            self.evaluation.prepare(only or wanted, subjects, varying)

    def cells(self, quantity: Quantity) -> Cells:
        with self._blaming_inputs():
            return self.evaluation[quantity]

    @contextmanager
    def _blaming_inputs(self) -> Iterator[None]:
        try:
            yield
        except NoValueError as error:
            place = dict(zip(error.quantity.axes, error.place, strict=True))
            subject = place.get(self.study.subjects)
            problem = (
                f"{error.quantity.key} cannot be worked out, as an input is far too large or too"
                " small. Check the inputs and their units."
            )
            if subject is None:
                raise InputError(problem) from error
            blame = SubjectError(f"{self.names[subject]}: {problem}")
            blame.subject = subject
            raise blame from error

    def typed(self, quantity: Quantity) -> Cells:
        """With switches as bools and counts as integers."""
        cells = self.cells(quantity)
        rule = quantity.rule if isinstance(quantity, Input) else None
        if isinstance(rule, Switch):
            return cells.astype(bool)
        is_count = getattr(rule, "whole", quantity.decimals == 0 and not quantity.unit)
        fits = cells.dtype == float and np.all(np.abs(cells) < 2**53)
        return cells.astype(np.int64) if is_count and fits else cells

    def value(self, quantity: Quantity) -> Any:
        """As plain Python: a number, text, a bool or None, in a list for each axis."""
        return self.typed(quantity).tolist()

    def by_subject(self, quantity: Quantity) -> Any:
        """The same, with a list for each subject where it has another axis too."""
        cells, subjects = self.typed(quantity), self.study.subjects
        if subjects in quantity.axes:
            cells = np.moveaxis(cells, quantity.axes.index(subjects), 0)
        return cells.tolist()

    def result_tables(self) -> dict[Axis, list[Quantity]]:
        """The results that run along one axis, by that axis."""
        tables: dict[Axis, list[Quantity]] = {}
        for quantity in self.plan.model.every(Derived):
            if quantity.is_result and len(quantity.axes) == 1:
                tables.setdefault(quantity.axes[0], []).append(quantity)
        return tables

    def refusals(self) -> list[str]:
        checks, found = self.plan.checks, []
        for caution, is_raised in zip(checks.refused, self.cells(checks.refusals), strict=True):
            if is_raised and caution.of:
                names, at_fault = map(self.value, caution.of)
                rows = (f"{n + 1} ({names[n]!r})" for n, flag in enumerate(at_fault) if flag)
                found.append(f"{caution.message} See number {', '.join(rows)}.")
            elif is_raised:
                found.append(caution.message)
        return found

    def default_prices(self) -> list[Input]:
        """Those that still hold their default, for any subject."""
        prices = self.plan.checks.prices
        return [q for q, uses in zip(prices.dollars, self.cells(prices.uses), strict=True) if uses]

    def alerts(self, *, for_client: bool = False) -> list[Alert]:
        """Those on the input, then the most serious first. A client is told labels, not keys."""
        own = [*self.warnings, *[as_warning(self.left_out)] * bool(self.left_out), *self.doubts]
        found = [Alert(message, is_of_input=True) for message in own]
        checks, names = self.plan.checks, np.array(self.names, dtype=object)
        flags: dict[str, Cells] = {}
        for stack in checks.alerts:
            (axis,) = (axis for axis in stack.axes if axis != self.study.subjects)
            rows = np.moveaxis(self.cells(stack), stack.axes.index(axis), 0) == 1
            flags |= dict(zip(axis.items, rows, strict=True))
        for caution in checks.warned:
            if not (raised := flags[caution.message]).any():
                continue
            if any(caution is priced for priced in checks.about_prices):
                found.append(self._naming_prices(caution, for_client))
                continue
            everyone = f"All {self.study.subjects.noun}s" * bool(raised.size > 1 and raised.all())
            named = names[raised].tolist() if raised.ndim else []
            found.append(Alert(caution.message, named, caution.level, everyone))
        return found

    def _naming_prices(self, caution: Caution, for_client: bool) -> Alert:
        prices = self.default_prices()
        keys, labels = (price.key for price in prices), map(price_name, prices)
        listed = f"They are: {'; '.join(labels)}" if for_client else f"They are {', '.join(keys)}"
        # A price in the wrong currency makes the result wrong, so each of those is always named.
        is_long = caution.level != "stop" and len(prices) > MOST_SHOWN
        where = (
            "marked as such under Assumptions" if for_client else "in grey italics in the workbook"
        )
        brief = f"{caution.message} There are {len(prices)}, {where}." * is_long
        return Alert(f"{caution.message} {listed}.", level=caution.level, in_brief=brief)
