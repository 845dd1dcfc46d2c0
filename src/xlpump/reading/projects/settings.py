"""Keys and values as a project file, --set or a Python call gives them."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from xlpump.errors import InputError, did_you_mean
from xlpump.model import Axis
from xlpump.plan.extent import ANALYSES, SPARE_WELLS
from xlpump.plan.project import COST_LINES, OPTIONS, STUDY, WEATHER
from xlpump.plan.study import Study
from xlpump.reading.curves import CURVES, read_curves
from xlpump.reading.files.grids import Grid, frame_grid
from xlpump.reading.files.text import read_text
from xlpump.reading.findings import Findings, Given, Layer, shown
from xlpump.reading.quotes import read_quote
from xlpump.reading.tables.columns import read_table
from xlpump.reading.weather import read_weather

COLUMN_MAP, SKIP = "column_map", "skip_bad_rows"
# On how to read, and how much to write. They are no inputs.
DIRECTIONS = frozenset({STUDY, COLUMN_MAP, SKIP, SPARE_WELLS, ANALYSES})

# A quoted path with single backslashes, which TOML would read as escapes: "C:\new\wells.csv".
_WINDOWS_PATH = re.compile(r'(?im)^([^#"\n]*=\s*)"([^"\n]*\\[^"\n]*\.(?:csv|tsv|txt|xlsx|epw))"')


@dataclass(frozen=True)
class Settings:
    origin: str  # names where they come from, in messages
    values: Mapping[str, Any]
    folder: Path = field(default_factory=Path)  # beside which their files are found
    text: str = ""
    flags: Mapping[str, str] = field(default_factory=dict)  # that set some keys, in their own right

    def place(self, key: str) -> str:
        if key in self.flags:
            return self.flags[key]
        found = re.search(rf"""(?m)^[ \t]*["'\[]*{re.escape(key)}["'\]]*[ \t]*(=|$)""", self.text)
        line = self.text.count("\n", 0, found.start()) + 1 if found else None
        return f"{self.origin}, line {line}" if line else self.origin


def read_project_file(path: Path, findings: Findings) -> Settings:
    def forward(path: re.Match[str]) -> str:
        return '{}"{}"'.format(path[1], re.sub(r"\\\\?", "/", path[2]))

    text = _WINDOWS_PATH.sub(forward, read_text(path, findings))
    # No-break spaces come with text that is copied from a web page.
    text = re.sub(r"(?m)^[\w\s]*=\s?", lambda start: start[0].replace("\xa0", " "), text)
    try:
        return Settings(str(path), tomllib.loads(text), path.parent, text)
    except (ValueError, RecursionError) as error:
        at = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(at[1]) - 1].strip() if at else ""
        raise InputError(
            f"{path}: is not valid TOML: {error}{f': {shown(line)}' if line else ''}. Write one"
            ' key = value a line, with a decimal point in numbers and quotes around text or "10%".'
        ) from None


def parse_setting(setting: str) -> tuple[str, Any]:
    """KEY=VALUE, where the value is a TOML value or a bare word."""
    key, equals, value = (part.strip() for part in setting.partition("="))
    if not key or not equals:
        raise InputError(f"--set {setting}: expected KEY=VALUE, such as interest_rate=0.08.")
    try:
        parsed = tomllib.loads(f"value = {value}")
    except (ValueError, RecursionError):
        return key, value
    # TOML would take the rest of `Well #2` or `3 # note` for a comment.
    is_cut = "#" in value and not value.endswith(('"', "'", "]"))
    return key, value if is_cut or len(parsed) > 1 else parsed["value"]


def layers(
    study: Study, settings: Settings, findings: Findings, skip: frozenset[str] = frozenset()
) -> list[Layer]:
    """From weak to strong: what a weather file supplies, the single keys, and the tables."""
    weather: Layer = {}
    keys: Layer = {}
    columns: Layer = {}
    tables = {axis.key: axis for axis in study.tables}
    seen, unlisted = set(), []
    for written, value in flattened(settings.values, {*study.readable, *tables, COLUMN_MAP}):
        key, place = written.lower(), settings.place(written)
        if key in seen:
            findings.problems.append(f"{place}: {key} is set twice. Remove one of them.")
        elif key in tables or (key == WEATHER and study.weather):
            try:
                if key in tables:
                    columns |= _table(study, tables[key], value, settings, findings)
                else:
                    weather = read_weather(study, _beside(settings, value), findings)
            except InputError as error:
                findings.problems += error.problems
        elif key in study.readable:
            keys[key] = Given.at(
                place, _plain(value), decimal_mark=_mark(value), blank_takes="default"
            )
        elif key in skip | DIRECTIONS or (
            key == OPTIONS and study.menu and not isinstance(value, dict)
        ):
            pass
        elif key in (known := [*study.whole.inputs, *(axis.key for axis in study.whole.tables)]):
            unlisted.append(key)
        else:
            hint = (
                did_you_mean(key, [*known, SPARE_WELLS, ANALYSES])
                or " The reference lists the keys."
            )
            is_result = key in study.whole.base.quantities
            kind = "a result, not an input" if is_result else "not a known key"
            findings.problems.append(f"{place}: {written} = {shown(value)} is {kind}.{hint}")
        seen.add(key)
    if overruled := [key for key in weather if key in keys]:
        findings.notes.append(
            f"{settings.origin}: the weather file is overruled for {', '.join(overruled)}."
            " To use the file's figures, delete those keys."
        )
    if unlisted:
        findings.notes.append(
            f"{settings.origin}: nothing in the list of {OPTIONS} uses {', '.join(unlisted)}."
        )
    return [weather, keys, columns]


def _beside(settings: Settings, name: Any) -> Path:
    return settings.folder / str(name).replace("\\", "/")


def flattened(values: Mapping[str, Any], known: set[str]) -> Iterator[tuple[str, Any]]:
    """Headings such as [prices] only group the keys."""
    for key, value in values.items():
        if isinstance(value, dict) and key.lower() not in known:
            yield from flattened(value, known)
        else:
            yield key, value


def _plain(value: Any) -> Any:
    """Tuples, arrays, Series and numpy's numbers as lists and Python's own."""
    value = value.tolist() if hasattr(value, "tolist") else value
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value


def _mark(value: Any) -> str | None:
    """A point is a decimal point here, but a lone "1,847" could be either."""
    return None if "," in "".join(v for v in _listed(_plain(value)) if isinstance(v, str)) else "."


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _table(study: Study, axis: Axis, value: Any, settings: Settings, findings: Findings) -> Layer:
    read = {CURVES: read_curves, COST_LINES: read_quote}.get(axis.key, read_table)
    if isinstance(value, str | Path):
        return read(study, axis, _beside(settings, value), findings)
    if isinstance(value, Grid):
        return read(study, axis, value, findings)
    if hasattr(value, "columns"):
        return read(study, axis, frame_grid(value), findings)
    records = _listed(value)
    if not all(isinstance(record, dict) for record in records):
        raise InputError(
            f"{settings.place(axis.key)}: {axis.key} = {shown(value)} is not a table."
            f" Expected the name of a file, or [[{axis.key}]] tables."
        )

    def place(n: int) -> str:
        return f"{settings.origin}, [[{axis.key}]] number {n + 1}"

    own = study.tables[axis]
    allowed = study.readable.values() if axis == study.subjects else own
    keys = {name: q.key for q in own if axis != study.subjects for name in q.names}
    keys |= {q.key: q.key for q in allowed if q.axes in ((), (axis,))}
    columns: dict[str, list[Any]] = {own[0].key: [None] * len(records)}
    for n, record in enumerate(records):
        for written, cell in record.items():
            if key := keys.get(written.lower()):
                columns.setdefault(key, [None] * len(records))[n] = _plain(cell)
            else:
                findings.problems.append(
                    f"{place(n)}: {written} = {shown(cell)} is not a known key."
                    + did_you_mean(written, keys)
                )
    return {key: Given(cells, place, decimal_mark=_mark(cells)) for key, cells in columns.items()}
