"""Inputs that a survey may give as their parts, or as their total."""

from collections.abc import Callable, Mapping, Sequence
from math import isclose
from typing import Any

from xlpump.model.rules import expected
from xlpump.plan.study import StandIn, Study, Sum
from xlpump.reading.findings import Findings
from xlpump.reading.values.cells import INVALID

_MOST_NAMED = 6
Where = Callable[[Sequence[str], int], str]  # the place of a subject's cell, under one of some keys


def fill(
    study: Study, rule: Sum, values: dict[str, Any], rests: list[Any], findings: Findings
) -> list[int]:
    """Work out the blanks from their parts. Returns the places of those that were."""
    totals, names = values[rule.key], values[study.name_key]
    filled, differing = [], []
    for n, (total, base, rest) in enumerate(zip(totals, values[rule.base], rests, strict=True)):
        if total is None and base is INVALID:
            totals[n] = INVALID  # reported once is enough
        if not (_is_number(base) and _is_number(rest)):
            continue
        added = round(base + rest, 10)
        if total is None:
            totals[n] = added
            filled.append(n)
        elif _is_number(total) and not isclose(total, added, rel_tol=0.02, abs_tol=rule.slack):
            differing.append(f"{names[n]} ({total:g}, not {added:g})")
    if differing:
        hidden = len(differing) - _MOST_NAMED
        findings.warnings.append(
            f"{rule.key} is not {rule.base} + {rule.rest.key} for"
            f" {', '.join(differing[:_MOST_NAMED])}{f' and {hidden:,} more' * (hidden > 0)}."
            " It was used as given."
        )
    return filled


def check(
    study: Study, key: str, values: Mapping[str, Any], where: Where, findings: Findings
) -> None:
    """Each subject needs this input, and a sum above 0 of which it is part; or else a stand-in."""
    rule = next((rule for rule in study.stand_ins if rule.parts[0] == key), StandIn(key, [key]))
    options = [other for keys in study.instead[key] for other in keys]
    if not all(isinstance(values.get(other, []), list) for other in (*rule.parts, *options)):
        return  # a list of the wrong length has been reported
    quantity = study.inputs[key]
    others = " or ".join(" with ".join(keys) for keys in study.instead[key])
    for n, (total, part) in enumerate(zip(values[rule.key], values[key], strict=True)):
        if n in findings.unfilled:
            continue
        if total is None and part is None:
            gaps = [other for other in options if other not in values or values[other][n] is None]
            findings.blame(
                n,
                f"{where([key, *gaps], n)}: {key} is blank. Expected"
                f" {expected(quantity.rule, quantity.unit)}, or else {others}.",
            )
        elif (total is None or rule.key == key) and _is_number(part) and part <= 0:
            rest = [values[other][n] or 0 for other in rule.parts[1:]]
            if all(map(_is_number, rest)) and part + sum(rest) <= 0:
                findings.blame(
                    n,
                    f"{where([key, *options], n)}: {key} = {part:g} is out of range."
                    f" Expected {' + '.join(rule.parts)} to be above 0. {quantity.help}",
                )


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float)
