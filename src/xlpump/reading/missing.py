"""Saying that a needed input is missing, and how to give it."""

from dataclasses import astuple

from xlpump.model import Input
from xlpump.model.rules import expected
from xlpump.plan.study import Study
from xlpump.reading.findings import Findings, column_flag, headings_seen


def tell_missing(
    study: Study, origin: str, quantity: Input, findings: Findings, *, has_column: bool
) -> None:
    findings.missing.append(quantity.key)
    if quantity.axes in ((), (study.months,)):
        what = f"{quantity.label}: {expected(quantity.rule, quantity.unit)}"
        is_weather = study.weather and quantity.key in astuple(study.weather)
        mend = "Set it, or name a weather file that has it." if is_weather else "Set it."
        findings.problems.append(f"{origin}: {quantity.key} is missing ({what}). {mend}")
        return
    key, axis = quantity.key, quantity.axes[0]
    others = [" with ".join(keys) for keys in study.instead.get(key, ())]
    why = ", as its column is blank" if has_column else ""
    problem = (
        f"{origin}: {key} is missing{why}."
        f" Give the table of {axis.key} a column with that"
        f" heading ({quantity.label}{f', in {quantity.unit}' if quantity.unit else ''})"
        f"{''.join(f', or {other}' for other in others)}."
    )
    if axis != study.subjects or not findings.columns:
        unknown = ", ".join(findings.unknown_headings)
        problem += f" These headings are not known: {unknown}." if unknown else ""
    elif key == study.name_key:
        problem += (
            f" If it has one, add {column_flag(key, 'HEADING')}. To number the rows instead,"
            f" add {column_flag(key, '')}."
        )
    else:
        likely = [column.heading for column in findings.columns if key in column.mentions]
        flags = " or ".join(column_flag(key, heading) for heading in likely[:3])
        problem += (
            f" If it has one, add {flags or column_flag(key)}. For one value for all, add"
            f" --set {key}=VALUE."
        )
    if axis == study.subjects and len(findings.missing) == 1:
        problem += headings_seen(findings.columns)
    findings.problems.append(problem)
