"""The group to which each subject belongs, when a table is to be split."""

import unicodedata
from collections.abc import Mapping
from typing import Any

from xlpump.errors import did_you_mean
from xlpump.plan.study import Study
from xlpump.reading.findings import Findings, Grouping
from xlpump.reading.tables.headings import Vocabulary
from xlpump.reading.values.cells import INVALID, as_words


def form_groups(
    study: Study, origin: str, values: Mapping[str, Any], grouping: Grouping, findings: Findings
) -> None:
    """By the table's column with that heading, or else by the input that the heading names."""
    heading, names, cells = grouping.heading, values[study.name_key], grouping.column
    if study.is_single:
        findings.problems.append(f"{origin}: is of one {study.key}, and cannot be split.")
        return
    if cells is None and (meaning := Vocabulary(study.inputs.values()).meaning(heading)):
        cells = (
            values[meaning.quantity.key]
            if meaning.quantity.axes in ((), (study.subjects,))
            else None
        )
    if not isinstance(cells, list) or len(cells) != len(names):
        others = [unknown.strip("'") for unknown in findings.unknown_headings]
        findings.problems.append(
            f"{origin}: has no column {heading!r} to split by.{did_you_mean(heading, others)}"
            f" Name a column of the original table, or {study.name_key} for a workbook each."
        )
        return
    groups = ["" if cell is INVALID else as_words(cell) for cell in cells]
    # Two subjects' own names may be ever so alike, and still each has its workbook.
    is_each = all(g == name for g, name in zip(groups, names, strict=True) if isinstance(name, str))
    spellings: dict[str, str] = {}  # "Jenin" and "jenin " are one group, under the first
    for group in groups:
        alike = " ".join(unicodedata.normalize("NFKC", group).casefold().split()).rstrip(".")
        first = spellings.setdefault(group if is_each else alike, group)
        grouping.groups.append(first or f"(no {heading})")
