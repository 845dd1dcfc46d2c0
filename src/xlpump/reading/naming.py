"""Names among the merged values: each subject has its own, and a pick is of one that is listed."""

from collections.abc import Callable
from typing import Any

from xlpump.errors import did_you_mean
from xlpump.model import Words
from xlpump.plan.study import Study
from xlpump.plan.wording import first_few
from xlpump.reading.findings import Findings, Given

Sources = Callable[[str], list[Given]]  # of a key, from the strongest
_MOST_NAMES = 30


def check_names(study: Study, values: dict[str, Any], given: Given, findings: Findings) -> None:
    names = values[study.name_key]
    example, grouping = study.example[study.name_key], findings.grouping
    if len(names) > 1 and example in names:
        findings.notes.append(
            f"{given.where(names.index(example))}: {example!r} is the starter's own, and is"
            " counted with the rest. Delete it."
        )
    groups = grouping.groups if grouping else [""] * len(names)
    first: dict[tuple[str, str], int] = {}
    which = ", and this is the later one" if grouping or findings.skip_bad_rows else ""
    for n, (group, name) in enumerate(zip(groups, names, strict=False)):
        if n in findings.faults and findings.skip_bad_rows:
            continue
        if isinstance(name, str) and first.setdefault((group, name.casefold()), n) != n:
            findings.blame(
                n,
                f"{given.where(n)}: the name {name!r} is used twice{which}."
                f" Give each {study.subjects.noun} its own.",
            )


def check_picks(
    study: Study, values: dict[str, Any], sources: Sources, findings: Findings, *, tidy: bool
) -> None:
    """An input that picks a name from a list takes that name's own spelling."""
    for key, quantity in study.inputs.items():
        chosen, rule = values.get(key), quantity.rule
        if isinstance(rule, Words) and rule.among and isinstance(chosen, list):
            _check_column(key, chosen, values.get(rule.among, []), sources, findings, tidy=tidy)
        if not (isinstance(rule, Words) and rule.among and isinstance(chosen, str)):
            continue
        listed = [name for name in values.get(rule.among, ()) if isinstance(name, str)]
        names, source = {name.casefold(): name for name in reversed(listed)}, sources(key)[0]
        if chosen.casefold() in names:
            values[key] = names[chosen.casefold()]
        elif source.blank_takes != "nothing":  # a workbook has a live warning for it instead
            findings.problems.append(
                f"{source.where(0)}: {key} = {chosen!r} is not among the names in the table."
                + did_you_mean(chosen, names.values())
            )


def _check_column(
    key: str,
    column: list[Any],
    among: list[Any],
    sources: Sources,
    findings: Findings,
    *,
    tidy: bool,
) -> None:
    picked = {n: name for n, name in enumerate(column) if isinstance(name, str)}
    listed = [name for name in among if isinstance(name, str)] if picked else []
    names = {name.casefold(): name for name in listed}
    for n, name in picked.items():
        if name.casefold() in names:
            column[n] = names[name.casefold()]
        elif tidy:  # a workbook as it stands says STOP itself
            findings.problems.append(
                f"{sources(key)[0].where(n)}: {key} = {name!r} is not known."
                f" The known ones are {first_few(listed, _MOST_NAMES)}."
            )
