"""The one place where defaults, the project, its table and --set are laid over one another."""

from collections.abc import Sequence
from typing import Any

from xlpump.model import Axis, Input
from xlpump.model.rules import expected
from xlpump.plan.case import Case
from xlpump.plan.months import MONTH_NAMES
from xlpump.plan.prices import convert
from xlpump.plan.project import CURRENCY, TABLE_CURRENCY
from xlpump.plan.study import Study
from xlpump.reading import sums
from xlpump.reading.findings import Findings, Given, Layer
from xlpump.reading.groups import form_groups
from xlpump.reading.missing import tell_missing
from xlpump.reading.naming import check_names, check_picks
from xlpump.reading.tables.glossary import translated
from xlpump.reading.values import units
from xlpump.reading.values.cells import INVALID, understand
from xlpump.reading.weather.sunshine import with_sunshine_converted


def merge(
    study: Study,
    origin: str,
    own: Sequence[Layer],
    overrides: Sequence[Layer],
    findings: Findings,
    *,
    tidy: bool,
) -> Case:
    """Defaults give way to the source's `own` layers, in their order, and those to `overrides`."""
    weather, keys, tables = overrides
    if study.name_key in tables and not study.is_single:  # it replaces the old table whole
        own = [
            {key: g for key, g in layer.items() if not _by_subject(study, key, g.is_list)}
            for layer in own
        ]
    if replaced := [
        key for key in weather if key not in keys and any(key in layer for layer in own)
    ]:
        findings.notes.append(f"{origin}: the weather file replaces {', '.join(replaced)}.")
    layers = with_sunshine_converted(study, [*own, weather, tables, keys], findings)
    merger = _Merger(study, origin, layers, findings)
    merger.run(tidy=tidy)
    convert(study.inputs, merger.values, merger.entered)
    findings.warnings += [
        warning for key, warning in findings.unless_entered.items() if key not in merger.entered
    ]
    case = Case(
        study,
        merger.values,
        frozenset(merger.entered),
        notes=findings.notes,
        files=findings.files,
        hours=findings.hours,
        doubts=list(dict.fromkeys(findings.warnings)),
        left_out=findings.left_out,
        skips_bad_rows=findings.skip_bad_rows,
        rows=merger.rows,
        extent=findings.extent,
    )
    if findings.grouping:
        findings.grouping.faults = findings.faults
    return case.without(findings.faults) if findings.faults and not findings.grouping else case


def _by_subject(study: Study, key: str, is_list: bool) -> bool:
    return is_list and study.readable[key].axes in ((), (study.subjects,))


class _Merger:
    """`layers` run from the weakest to the strongest."""

    def __init__(
        self, study: Study, origin: str, layers: Sequence[Layer], findings: Findings
    ) -> None:
        self.study, self.origin, self.layers, self.findings = study, origin, layers, findings
        self.values: dict[str, Any] = {}
        self.entered: set[str] = set()
        self.rows: Sequence[int] = ()
        self._currencies: set[str] = set()

    def run(self, *, tidy: bool) -> None:
        """`tidy` closes up the catalogues and gives them fresh spare rows."""
        study = self.study
        names = self._sources(study.name_key)
        count = study.subjects.size or (len(_cells(names[0])) if names else 0)
        if not count:
            name, *others = study.tables[study.subjects]
            self._missing(name)
            for q in others if self.findings.columns else ():  # so that all is mended in one go
                if (q.key in study.instead or not q.optional) and not self._is_given(q):
                    self._missing(q)
            self.findings.stop_if_any()
        for quantity in study.inputs.values():
            if quantity.axes in ((), (study.subjects,)):
                self.values[quantity.key] = self._resolve(quantity, count)
        self.rows = names[0].rows if names else ()
        self._add_up(count)
        for axis, columns in study.tables.items():
            if axis != study.subjects and axis == study.months:
                self.values |= {q.key: self._resolve(q, len(MONTH_NAMES)) for q in columns}
            elif axis != study.subjects and axis.size:
                self.values |= {q.key: self._diary(q, axis.size) for q in columns}
            elif axis != study.subjects:
                self._catalogue(axis, columns, tidy)
        if self.findings.grouping:
            form_groups(study, self.origin, self.values, self.findings.grouping, self.findings)
        if names:
            check_names(study, self.values, names[0], self.findings)
        check_picks(study, self.values, self._sources, self.findings, tidy=tidy)
        self._check_currency()
        self.findings.stop_if_any(count)

    def _add_up(self, count: int) -> None:
        study, findings, values = self.study, self.findings, self.values
        for rule in (rule for rule in study.sums if self._sources(rule.rest.key)):
            # A bad part matters only where it is needed.
            trial = _Merger(study, self.origin, self.layers, Findings(skip_bad_rows=True))
            rests = trial._resolve(rule.rest, count)
            findings.problems += trial.findings.problems
            findings.warnings += trial.findings.warnings
            if any(v is INVALID for v in (rests, values[rule.key], values[rule.base])):
                continue
            for n, faults in trial.findings.faults.items():
                if values[rule.key][n] is None:
                    values[rule.key][n] = INVALID
                    findings.blame(n, faults[0])
            if filled := sums.fill(study, rule, values, rests, findings):
                self.entered.add(rule.key)
                findings.notes.append(
                    f"{self.origin}: {rule.key} is {rule.base} + {rule.rest.key} for"
                    f" {len(filled):,} of the {count:,} {study.subjects.noun}(s)."
                )
        for key in study.instead:
            if self._is_given(study.inputs[key]):
                sums.check(study, key, values, self._where, findings)
            else:
                self._missing(study.inputs[key])

    def _is_given(self, quantity: Input) -> bool:
        options = [[quantity.key], *self.study.instead.get(quantity.key, ())]
        return any(all(map(self._sources, keys)) for keys in options)

    def _where(self, keys: Sequence[str], n: int) -> str:
        sources = (given for key in (*keys, self.study.name_key) for given in self._sources(key))
        return next(sources).where(n)

    def _sources(self, key: str) -> list[Given]:
        return [layer[key] for layer in reversed(self.layers) if self._gives(layer, key)]

    def _gives(self, layer: Layer, key: str) -> bool:
        if key not in layer:
            return False
        other, weather = layer[key].goes_with, self.study.weather
        if weather and key in weather.of_the_days and weather.sun in layer:
            other = weather.sun  # as when a workbook is built again on another place's sun
        return not other or self._sources(other)[0] is layer[other]

    def _understand(self, quantity: Input, given: Given) -> list[Any]:
        by_subject = self._is_by_subject(quantity, given) and not self.study.is_single
        if given.warning:
            self.findings.warnings.append(given.warning)
        given = translated(quantity, given, self.findings)
        return understand(quantity, given, self.findings, self._currencies, by_subject=by_subject)

    def _is_by_subject(self, quantity: Input, given: Given) -> bool:
        can_differ = not quantity.axes and not quantity.always_shared
        return given.is_list and (can_differ or quantity.axes == (self.study.subjects,))

    def _resolve(self, quantity: Input, count: int) -> Any:
        """One value if all subjects share it, else a list. A blank gives way to the next source."""
        sources, noun = self._sources(quantity.key), (*quantity.axes, self.study.subjects)[0].noun
        values: list[Any] = [None]
        is_list, takes = False, "default"
        for given in sources:
            found = self._understand(quantity, given)
            if given.is_list and len(found) != count:
                self.findings.problems.append(
                    f"{given.where(0)}: {quantity.key} has {len(found)} values for {count}"
                    f" {noun}(s). Give one for all, or one for each."
                )
                return INVALID
            if quantity.always_shared and not quantity.axes:  # once in its column is enough
                found = _filled(found, [next((v for v in found if v is not None), None)])
            has_any = any(value is not None for value in found)
            is_list |= given.is_list and (has_any or bool(self.findings.unfilled))
            values = found if values == [None] else _filled(values, found)
            takes = given.blank_takes
            if None not in values or takes != "weaker":
                break
        if any(value is not None for value in values):
            self.entered.add(quantity.key)
        if is_list and None in values and quantity.default is not None and takes != "nothing":
            self.findings.notes.append(
                f"{self.origin}: {quantity.key} is blank for {values.count(None):,} of the {noun}s,"
                " which take its default."
            )
        if None in values and takes != "nothing":
            default = quantity.default
            values = _filled(values, default if isinstance(default, list) else [default])
        may_be_blank = (
            quantity.optional or quantity.key in self.study.instead
        )  # until it is added up
        is_empty = count > 1 and self.findings.columns and values.count(None) == len(values)
        if None in values and not may_be_blank and (is_empty or not sources):
            self._missing(quantity)
        elif None in values and not may_be_blank:
            spare = self.findings.unfilled if sources[0].is_list else ()
            for n in (n for n, value in enumerate(values) if value is None and n not in spare):
                self._blank(quantity, sources[0], n)

        if quantity.axes:
            return values * count if len(values) < count else values
        if is_list and quantity.always_shared and len(set(values) - {INVALID}) > 1:
            self.findings.problems.append(
                f"{sources[0].where(0)}: {quantity.key} differs from {noun} to {noun}, but is"
                " always shared. Give it one value."
            )
        return values if is_list and not quantity.always_shared else values[0]

    def _missing(self, quantity: Input) -> None:
        has_column = bool(self._sources(quantity.key))
        tell_missing(self.study, self.origin, quantity, self.findings, has_column=has_column)

    def _blank(self, quantity: Input, given: Given, n: int) -> None:
        wanted = expected(quantity.rule, quantity.unit)
        self.findings.blame(
            n if self._is_by_subject(quantity, given) and not self.study.is_single else None,
            f"{given.where(n)}: {quantity.key} is blank. Expected {wanted}.",
        )

    def _diary(self, quantity: Input, length: int) -> list[Any]:
        """A column whose places are dates: blanks stay where they are, and it may end early."""
        values: list[Any] = []
        for given in self._sources(quantity.key)[:1]:
            values = self._understand(quantity, given)
            if any(value is not None for value in values[length:]):
                self.findings.problems.append(
                    f"{given.where(length)}: {quantity.key} has {len(values)} values. Give at most"
                    f" {length}, one for each {quantity.axes[0].noun}."
                )
        if any(value is not None for value in values):
            self.entered.add(quantity.key)
        return [*values, *[None] * length][:length]

    def _catalogue(self, axis: Axis, columns: Sequence[Input], tidy: bool) -> None:
        """A source that gives a catalogue's first column replaces the whole catalogue."""
        first = columns[0]
        start = max((n for n, layer in enumerate(self.layers) if first.key in layer), default=-1)
        table: dict[Input, list[Any]] = {}
        places: dict[Input, Given] = {}
        for quantity in columns:
            layers = self.layers[max(start, 0) :]
            given = next((la[quantity.key] for la in reversed(layers) if quantity.key in la), None)
            if given:
                places[quantity], table[quantity] = given, self._understand(quantity, given)
                self.entered.add(quantity.key)
            elif start >= 0 and not quantity.optional and self.layers[start][first.key].cells:
                return self._missing(quantity)
            else:
                table[quantity] = list(quantity.default or []) if start < 0 else []

        length = max(map(len, table.values()))
        rows = []
        for n in range(length):
            row = [cells[n] if n < len(cells) else None for cells in table.values()]
            is_spare = all(cell is None for cell in row)
            for quantity, cell in zip(columns, row, strict=True):
                if cell is None and not is_spare and not quantity.optional:
                    given = places.get(quantity) or next(iter(places.values()))
                    self._blank(quantity, given, n)
            if not (is_spare and tidy):
                rows.append(row)
        if sum(row[0] is not None for row in rows) < axis.fewest:
            self._blank(first, places[first], 0)
        # An older workbook may lack the table altogether.
        rows += [[None] * len(columns)] * (axis.spare if tidy or not rows else 0)
        for n, quantity in enumerate(columns):
            self.values[quantity.key] = [row[n] for row in rows]
        return None

    def _check_currency(self) -> None:
        label, signs = self.values[CURRENCY], sorted(self._currencies)
        if len(signs) > 1:
            self.findings.problems.append(
                f"{self.origin}: has prices in {' and '.join(signs)}. Convert them to one currency."
            )
        elif signs and isinstance(label, str) and units.currency(label) not in (signs[0], None):
            self.values[TABLE_CURRENCY] = signs[0]  # for a warning that stays with the results
            self.entered.add(TABLE_CURRENCY)
            self.findings.notes.append(
                f"{self.origin}: has prices in {signs[0]}, but the project's currency is {label}."
                " Nothing was converted: set currency, and give every price in it."
            )


def _cells(given: Given) -> list[Any]:
    return list(given.cells) if given.is_list else [given.cells]


def _filled(values: list[Any], weaker: list[Any]) -> list[Any]:
    values = values * len(weaker) if len(values) == 1 else values
    weaker = weaker * len(values) if len(weaker) == 1 else weaker
    return [old if new is None else new for new, old in zip(values, weaker, strict=True)]
