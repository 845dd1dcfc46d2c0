"""From any source to a case. Input goes one way: file, table, named values, checked case."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from xlpump.errors import InputError
from xlpump.plan.case import Case
from xlpump.plan.project import OPTIONS
from xlpump.plan.published import Figure
from xlpump.plan.record import INDEX_NAME
from xlpump.plan.study import Studies, Study
from xlpump.reading.files.grids import Grid, frame_grid
from xlpump.reading.files.limits import is_xlsx
from xlpump.reading.files.xlsx import Book
from xlpump.reading.findings import Findings, Grouping, Layer
from xlpump.reading.merging import merge
from xlpump.reading.projects.directions import (
    check_heeded,
    check_keys,
    named_study,
    take_directions,
)
from xlpump.reading.projects.extent import extent_asked
from xlpump.reading.projects.options import listing
from xlpump.reading.projects.published import misplaced, read_figures
from xlpump.reading.projects.questionnaire import is_questionnaire, read_questionnaire
from xlpump.reading.projects.settings import (
    COLUMN_MAP,
    Settings,
    flattened,
    layers,
    read_project_file,
)
from xlpump.reading.tables.columns import read_table, study_of
from xlpump.reading.weather import is_download
from xlpump.reading.workbooks.inputs import workbook_figures, workbook_inputs
from xlpump.reading.workbooks.issued import IssuedBook, check_format, is_issued
from xlpump.reading.workbooks.left_out import recall

_ABOUT_THE_FILE = frozenset({"format", "published"})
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
    if isinstance(source, IssuedBook):
        return read_workbook(source, overrides, grouping)
    return read_into(Findings(grouping=grouping), source, studies, overrides)


def read_into(findings: Findings, source: Any, studies: Studies, overrides: Settings) -> Case:
    """A table or a project file. `findings` holds what was seen, even if it is refused."""
    if isinstance(source, Path) and source.suffix.lower() == ".toml":
        return _read_project(read_project_file(source, findings), studies, overrides, findings)
    if isinstance(source, Book) and is_questionnaire(source):
        answers = read_questionnaire(source, studies, overrides, findings)
        return _read_project(answers, studies, overrides, findings)
    try:
        return _read_bare_table(source, studies, overrides, findings)
    except InputError:
        if isinstance(source, Path) and is_download(source):
            raise InputError(
                f"{source}: is a weather file, and not a project. Run xlpump new site, and name it"
                " there as weather, or with --set weather=FILE."
            ) from None
        if isinstance(source, Path) and (hint := _of_another_study(studies, findings)):
            raise InputError(f"{source}: {hint}") from None
        raise


def _of_another_study(studies: Studies, findings: Findings) -> str:
    """Words of help, if the table's headings are the very keys of a study that was not named."""
    headings = {column.heading for column in findings.columns}
    tried = studies.by_key.get(findings.study, studies.default)
    for study in studies if len(headings - set(tried.readable)) > 2 else ():
        keys = {quantity.key for quantity in study.tables[study.subjects]}
        if study.key != findings.study and study.weather and headings <= keys:
            return (
                f"has the columns of the {study.key} study, and a table cannot hold its weather."
                f" Add --study {study.key} --set weather=FILE, or give its project file instead."
            )
    return ""


def _read_bare_table(
    source: Any, studies: Studies, overrides: Settings, findings: Findings
) -> Case:
    table = source if isinstance(source, Path | Book) else frame_grid(source)
    origin = table.name if isinstance(table, Grid) else str(getattr(table, "path", table))
    take_directions(findings, overrides)
    if named := named_study(overrides):
        study = studies.find(*named)
    else:
        study, table = study_of(table, studies, findings)
    study = _as_asked(study, findings, overrides)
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
    findings, named = Findings(grouping=grouping), named_study(overrides)
    if named and str(named[1]).lower() != issued.study.key:
        raise InputError(f"{named[0]}: {issued.path} is a {issued.study.key} study, and stays one.")
    take_directions(findings, overrides)
    study = _as_asked(issued.study, findings, issued.extent, overrides)
    inputs = workbook_inputs(issued, findings, overrides.values, tidy=tidy)
    if study.subjects.key not in overrides.values:
        names = inputs.get(study.name_key)
        recall(issued, names.cells if names else [], findings)
    case = _checked_case(study, str(issued.path), [inputs], overrides, findings, tidy=tidy)
    entered = {
        key
        for key in case.entered
        if study.inputs[key].has_default_price
        or not _is_default(case.values[key], study.inputs[key].default)
    }
    case = replace(case, entered=frozenset(entered))
    figures = workbook_figures(issued)
    if misplaced(figures, case.plan, case.sizes):
        note = f"{issued.path}: the Published sheet no longer fits the inputs, and was left out."
        case, figures = case.noting(note), []
    if not tidy:
        return replace(
            case, figures=figures, extent=extent_asked(study, issued.extent), is_laid_out=True
        )
    return replace(case, figures=figures) if figures else case


def _read_project(
    settings: Settings, studies: Studies, overrides: Settings, findings: Findings
) -> Case:
    path = settings.origin
    about: Mapping[str, Any] = {key.lower(): value for key, value in settings.values.items()}
    check_format(settings.place("format"), about.get("format", 1))
    take_directions(findings, settings, overrides)
    named = named_study(settings, overrides)
    study = studies.find(*named) if named else studies.default
    study = _as_asked(study, findings, settings, overrides)
    own = layers(study, settings, findings, _ABOUT_THE_FILE)
    figures: list[Figure] = read_figures(about.get("published", []), path, findings)
    has_table = (
        any(study.name_key in layer for layer in own) or study.subjects.key in overrides.values
    )
    if not has_table and not study.is_single:
        findings.stop_if_any()  # the table could not be read: all else would follow from that
    case = _checked_case(study, path, own, overrides, findings)
    if OPTIONS in overrides.values:  # the file's figures may be of options that are now left out
        figures = [figure for figure in figures if figure.key in case.plan.model.quantities]
    if figures and findings.faults and not findings.grouping:
        return case.noting(f"{path}: the published figures are left out, as some rows are.")
    faults = misplaced(figures, case.plan, case.sizes)
    findings.problems += [f"{path}, [[published]]: {fault}" for fault in faults]
    findings.stop_if_any()
    return replace(case, figures=figures) if figures else case


def _as_asked(study: Study, findings: Findings, *sources: Settings) -> Study:
    for settings in sources:
        for key, value in flattened(settings.values, {OPTIONS, COLUMN_MAP}):
            if key.lower() == OPTIONS:
                study = listing(study, settings.place(key), value)
    findings.study, findings.extent = study.key, extent_asked(study, *sources)
    check_keys(study, findings)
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
    stronger = layers(study, overrides, findings)
    check_heeded(findings)
    case = merge(study, origin, own, stronger, findings, tidy=tidy)
    if tidy and not findings.grouping:  # a workbook as it stands says STOP for these itself
        findings.problems += [f"{origin}: {why}" for why in case.refusals()]
        findings.stop_if_any()
    return case


def _is_default(value: Any, default: Any) -> bool:
    if isinstance(value, list):
        filled = [item for item in value if item is not None]
        return filled == default if isinstance(default, list) else all(v == default for v in filled)
    return bool(value == default)
