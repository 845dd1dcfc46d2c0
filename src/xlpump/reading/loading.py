"""From any source to a case. Input goes one way: file, table, named values, checked case."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.plan.case import Case
from xlpump.plan.published import Figure
from xlpump.plan.record import INDEX_NAME
from xlpump.plan.study import Studies, Study
from xlpump.reading.files.grids import Grid, frame_grid
from xlpump.reading.files.limits import is_xlsx
from xlpump.reading.files.xlsx import Book
from xlpump.reading.findings import Findings, Grouping, Layer
from xlpump.reading.merging import merge
from xlpump.reading.projects.options import OPTIONS, listing
from xlpump.reading.projects.published import misplaced, read_figures
from xlpump.reading.projects.settings import Settings, flattened, layers, read_project_file
from xlpump.reading.tables.columns import read_table, study_of
from xlpump.reading.weather import is_download
from xlpump.reading.workbooks.inputs import workbook_figures, workbook_inputs
from xlpump.reading.workbooks.issued import IssuedBook, check_format, is_issued

_ABOUT_THE_FILE = frozenset({"study", "format", "published"})
NO_OVERRIDES = Settings("", {})


def open_source(source: Any, studies: Studies) -> Any:
    """A Path for a text file, a Book or an IssuedBook for a workbook, or a DataFrame as it is."""
    if hasattr(source, "columns"):
        return source
    path = Path(source)
    if not is_xlsx(path):
        return path
    book = Book(path)
    if INDEX_NAME in book.properties:
        raise InputError(f"{path}: is an index, and has no inputs. Name a workbook that it lists.")
    return IssuedBook(book, studies) if is_issued(book) else book


def read_case(
    source: Any,
    studies: Studies,
    overrides: Settings = NO_OVERRIDES,
    grouping: Grouping | None = None,
) -> Case:
    """`source` is what `open_source` gave. With a grouping, the case holds bad subjects too."""
    findings = Findings(grouping=grouping)
    if isinstance(source, IssuedBook):
        return read_workbook(source, overrides, grouping)
    if isinstance(source, Path) and source.suffix.lower() == ".toml":
        return _read_project(source, studies, overrides, findings)
    try:
        return _read_bare_table(source, studies, overrides, findings)
    except InputError:
        if isinstance(source, Path) and is_download(source):
            raise InputError(
                f"{source}: is a weather file, and not a project. Run xlpump new site, and name it"
                " there as weather, or with --set weather=FILE."
            ) from None
        raise


def _read_bare_table(
    source: Any, studies: Studies, overrides: Settings, findings: Findings
) -> Case:
    table = source if isinstance(source, Path | Book) else frame_grid(source)
    origin = table.name if isinstance(table, Grid) else str(getattr(table, "path", table))
    study, table = study_of(table, studies, findings)
    study = _as_listed(study, overrides)
    own = [read_table(study, study.subjects, table, findings)]
    return _checked_case(study, origin, own, overrides, findings)


def read_workbook(
    issued: IssuedBook,
    overrides: Settings = NO_OVERRIDES,
    grouping: Grouping | None = None,
    *,
    tidy: bool = True,
) -> Case:
    """Without `tidy`, the case matches the workbook cell for cell."""
    findings, study = Findings(grouping=grouping), _as_listed(issued.study, overrides)
    inputs = workbook_inputs(issued, findings, overrides.values, tidy=tidy)
    case = _checked_case(study, str(issued.path), [inputs], overrides, findings, tidy=tidy)
    entered = {
        key for key in case.entered if not _is_default(case.values[key], study.inputs[key].default)
    }
    case = replace(case, entered=frozenset(entered))
    figures = workbook_figures(issued)
    if misplaced(figures, case.plan, case.sizes):
        note = f"{issued.path}: the Published sheet no longer fits the inputs, and was left out."
        return case.noting(note)
    return replace(case, figures=figures) if figures else case


def _read_project(path: Path, studies: Studies, overrides: Settings, findings: Findings) -> Case:
    settings = read_project_file(path, findings)
    about: Mapping[str, Any] = {key.lower(): value for key, value in settings.values.items()}
    check_format(settings.place("format"), about.get("format", 1))
    study = studies.find(settings.place("study"), about.get("study", studies.default.key))
    study = _as_listed(study, settings, overrides)
    own = layers(study, settings, findings, _ABOUT_THE_FILE)
    figures: list[Figure] = read_figures(about.get("published", []), str(path), findings)
    has_table = (
        any(study.name_key in layer for layer in own) or study.subjects.key in overrides.values
    )
    if not has_table and not study.is_single:
        findings.stop_if_any()  # the table could not be read: all else would follow from that
    case = _checked_case(study, str(path), own, overrides, findings)
    if OPTIONS in overrides.values:  # the file's figures may be of options that are now left out
        figures = [figure for figure in figures if figure.key in case.plan.model.quantities]
    faults = misplaced(figures, case.plan, case.sizes)
    findings.problems += [f"{path}, [[published]]: {fault}" for fault in faults]
    findings.stop_if_any()
    return replace(case, figures=figures) if figures else case


def _as_listed(study: Study, *sources: Settings) -> Study:
    for settings in sources:
        for key, value in flattened(settings.values, {OPTIONS}):
            if key.lower() == OPTIONS:
                study = listing(study, settings.place(key), value)
    return study


def _checked_case(
    study: Study,
    origin: str,
    own: list[Layer],
    overrides: Settings,
    findings: Findings,
    *,
    tidy: bool = True,
) -> Case:
    case = merge(study, origin, own, layers(study, overrides, findings), findings, tidy=tidy)
    if tidy and not findings.grouping:  # a workbook as it stands says STOP for these itself
        findings.problems += [f"{origin}: {why}" for why in case.refusals()]
        findings.stop_if_any()
    return case


def _is_default(value: Any, default: Any) -> bool:
    if isinstance(value, list):
        filled = [item for item in value if item is not None]
        return filled == default if isinstance(default, list) else all(v == default for v in filled)
    return bool(value == default)
