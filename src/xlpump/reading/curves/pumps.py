"""From points to pumps: one name, one rated power and one sound curve each."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from xlpump.reading.curves.datasheet import Point
from xlpump.reading.findings import Findings

# Shares of the greatest head. These three limits are illustrative.
_SCATTER = 0.03  # by which measured points may stray upwards
_DROOP = 0.2  # by which a curve may rise from shut-off to its peak
_DRIFT = 0.05  # of a voltage or a speed, which wanders while a pump is tested
_KW_PER_M3_PER_H_AND_M = 9.81 / 3600
_APART = "If these are several pumps, voltages or speeds, add a column that says which."


@dataclass(frozen=True)
class Entry:
    model: str
    power: float
    point: Point


def entries(points: Sequence[Point], findings: Findings) -> list[Entry]:
    """In the order of the file, which settles the choice between pumps of one power."""
    models: dict[str, list[Point]] = {}
    for point in points:  # a spreadsheet's formulas take no heed of letter case
        models.setdefault(point.pump.name.casefold(), []).append(point)
    found: dict[int, Entry] = {}
    for own in models.values():
        curves = _by_setting(own)
        if len(curves) > 1:
            findings.notes.append(f"{own[0].place}: kept apart as {', '.join(map(repr, curves))}.")
        for name, curve in curves.items():
            kept = _distinct(curve)
            if fault := _fault(name, kept):
                findings.problems.append(fault)
            elif power := _rated_power(name, curve, own, findings):
                found |= {id(point): Entry(name, power, point) for point in kept}
    return [found[id(point)] for point in points if id(point) in found]


def _by_setting(points: list[Point]) -> dict[str, list[Point]]:
    kinds = dict.fromkeys(kind for point in points for kind in point.pump.settings)
    varying = [kind for kind in kinds if _varies(points, kind)]
    curves: dict[str, list[Point]] = {}
    for point in points:
        setting = ", ".join(filter(None, map(point.pump.settings.get, varying)))
        name = points[0].pump.name + (f" ({setting})" if setting else "")
        curves.setdefault(name, []).append(point)
    return curves


def _varies(points: list[Point], kind: str) -> bool:
    settings = {point.pump.settings.get(kind, "") for point in points}
    numbers = [re.search(r"\d+(\.\d+)?", setting.replace(",", ".")) for setting in settings]
    values = [float(number[0]) for number in numbers if number]
    if len(settings) > 1 and len(values) == len(settings) and not _fault("", _distinct(points)):
        return max(values) - min(values) > _DRIFT * max(values)
    return len(settings) > 1


def _distinct(points: list[Point]) -> list[Point]:
    """By flow. Of set heads with one flow the highest counts, or the lowest where it is 0."""
    kept: dict[tuple[float, float | None], Point] = {}
    for point in sorted(points, key=lambda p: (p.flow, -p.head if p.flow else p.head)):
        kept.setdefault((point.flow, None if point.at_set_head else point.head), point)
    return list(kept.values())


def _fault(name: str, curve: list[Point]) -> str | None:
    for before, point in pairwise(curve):
        if before.flow == point.flow:
            return (
                f"{point.place}: {name!r} has two heads at {point.flow:.4g} m³/h,"
                f" {before.head:.4g} and {point.head:.4g} m. {_APART}"
            )
    greatest = max(point.head for point in curve)
    low, has_fallen = curve[0], False
    for before, point in pairwise(curve):
        if point.head - low.head > (_SCATTER if has_fallen else _DROOP) * greatest:
            return (
                f"{point.place}: the curve of {name!r} {'zigzags' if has_fallen else 'climbs'}: its"
                f" head rises from {low.head:.4g} m at {low.flow:.4g} m³/h to {point.head:.4g} m at"
                f" {point.flow:.4g} m³/h. Check the figures. {_APART}"
            )
        if point.head < before.head and (not has_fallen or point.head < low.head):
            low, has_fallen = point, True
    return None


def _rated_power(name: str, curve: list[Point], model: list[Point], findings: Findings) -> float:
    """The greatest along the curve. A model's one stated power holds for each of its settings."""
    powers, shared = _powers(curve), _powers(model)
    power, place = max(powers or (shared if len(shared) == 1 else ()), default=0), curve[0].place
    if not power:
        findings.problems.append(
            f"{place}: {name!r} has no power, by which pumps are chosen and priced."
            " Give it, above 0, in a column or on a line headed Power (kW)."
        )
        return 0
    if len(powers) > 1:
        findings.notes.append(f"{place}: {name!r} is rated at its greatest power, {power:.4g} kW.")
    if len(curve) == 1:
        findings.notes.append(f"{place}: {name!r} has one point, so it fits no other flow.")
    hydraulic = max(point.flow * point.head for point in curve) * _KW_PER_M3_PER_H_AND_M
    if hydraulic > power:
        findings.notes.append(
            f"{place}: {name!r} would give the water {hydraulic:.3g} kW from {power:.3g} kW,"
            " which no pump can. Check the units."
        )
    return power


def _powers(points: list[Point]) -> set[float]:
    pumps = {id(point.pump): point.pump for point in points}
    return {power for pump in pumps.values() for power in pump.powers}
