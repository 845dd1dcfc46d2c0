"""From what a file gives to the valid values of one input."""

import math
import re
from datetime import timedelta
from typing import Any

import numpy as np

from xlpump.errors import did_you_mean
from xlpump.model import Choice, Dollars, Input, Number, Switch, Words
from xlpump.model.rules import LARGEST_NUMBER, LONGEST_TEXT, YES_OR_NO, expected
from xlpump.reading.findings import Findings, Given, Marked, shown, unmarked
from xlpump.reading.values import units
from xlpump.reading.values.numbers import (
    NumberError,
    is_blank,
    plain_column,
    read_number,
    without_noise,
)

_SWITCH = {"true": True, "yes": True, "on": True, "1": True}
_SWITCH |= {"false": False, "no": False, "off": False, "0": False}
_ERROR_VALUE = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)")
# No workbook can hold these, and a terminal would obey some of them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]+")


class _Invalid:
    """Stands for a cell that has been reported, so that it is not reported again as missing."""


INVALID = _Invalid()


class _RefusalError(ValueError):
    pass


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text).strip()


def as_words(cell: Any) -> str:
    cell = unmarked(cell)
    return printable(
        f"{cell:.15g}" if isinstance(cell, float) else "" if cell is None else str(cell)
    )


def understand(
    quantity: Input, given: Given, findings: Findings, currencies: set[str], *, by_subject: bool
) -> list[Any]:
    """A value for each cell: None for a blank, INVALID for one added to the problems."""
    cells = given.cells if given.is_list else [given.cells]
    if isinstance(quantity.rule, Number) and (quick := _plain_numbers(quantity.rule, given, cells)):
        return quick
    values = []
    for n, cell in enumerate(cells):
        try:
            values.append(_value(quantity, given, cell, currencies))
        except _RefusalError as refusal:
            why = (
                str(refusal) or f"is not valid. Expected {expected(quantity.rule, quantity.unit)}."
            )
            problem = f"{given.where(n)}: {quantity.key} = {shown(cell)} {why}"
            findings.blame(n if by_subject else None, problem)
            values.append(INVALID)
    return values


def _plain_numbers(rule: Number, given: Given, cells: list[Any]) -> list[Any] | None:
    """The short way through a long, clean column."""
    if given.unit or given.decimal_mark != "." or plain_column(cells) is None:
        return None
    try:
        values = [float(cell) if cell else None for cell in cells]
    except ValueError:
        return None
    numbers = np.array(values, dtype=float)
    numbers = numbers[~np.isnan(numbers)]
    extremes = [numbers.min(), numbers.max()] if numbers.size else []
    if not all(map(rule.allows, extremes)) or (rule.whole and (numbers % 1).any()):
        return None
    return values


def _value(quantity: Input, given: Given, cell: Any, currencies: set[str]) -> Any:
    rule = quantity.rule
    if isinstance(cell, str) and _ERROR_VALUE.fullmatch(cell.strip()):
        raise _RefusalError("is a spreadsheet error. Mend that cell.")
    if isinstance(rule, Words):
        return _words(cell)
    if is_blank(cell):
        return None
    match rule:
        case Number() if isinstance(cell, Dollars):
            return cell
        case Number(or_word=word) if word and str(cell).strip().lower() == word:
            return word
        case Choice() if rule == YES_OR_NO and (word := str(_words(cell)).lower()) in _SWITCH:
            return "yes" if _SWITCH[word] else "no"
        case Number():
            return _number(quantity, rule, given, cell, currencies)
        case Switch() if (word := str(_words(cell)).lower()) in _SWITCH:
            return _SWITCH[word]
        case Choice(options):
            word = re.sub("[ -]", "_", str(_words(cell)).lower())
            if word in options:
                return word
            raise _RefusalError(f"is not {expected(rule)}.{did_you_mean(word, options)}")
    raise _RefusalError


def _words(cell: Any) -> str | None:
    if isinstance(cell, list | dict):
        raise _RefusalError
    if len(text := as_words(cell)) > LONGEST_TEXT:
        raise _RefusalError
    return text or None


def _number(quantity: Input, rule: Number, given: Given, cell: Any, currencies: set[str]) -> float:
    value, own_unit = _amount(
        _as_hours(cell) if quantity.unit == "h/day" else cell, given.decimal_mark
    )
    unit, is_share = own_unit or given.unit, quantity.unit.startswith("%")
    if units.currency(own_unit) and "/" in given.unit and "/" not in own_unit:
        unit = f"{own_unit}/{given.unit.partition('/')[2]}"  # "$40" under "cost ($/month)"
    if is_share and not own_unit and units.is_percent(unit) and 0 < abs(value) <= 1:
        raise _RefusalError(
            f"could be {value:g}% or {value * 100:g}% under a heading in percent. Add the % sign."
        )
    try:
        scale = units.factor(unit, quantity.unit)
    except units.UnitError as error:
        raise _RefusalError(f"has the unit {unit!r}, which {error}") from None
    if scale != 1 and not (isinstance(cell, Marked) and cell.unit == "%"):
        value = without_noise(value * scale)
    if sign := units.currency(unit):
        currencies.add(sign)
    if rule.allows(value):
        return value + 0.0
    if not math.isfinite(value) or abs(value) > LARGEST_NUMBER:
        raise _RefusalError(f"is not a number of at most {LARGEST_NUMBER:g}.")
    hint = ""
    if is_share and not unit and rule.allows(value / 100):
        hint = f" For {value:g} percent, write {value:g}% or {value / 100:g}."
    raise _RefusalError(f"is out of range. Expected {expected(rule, quantity.unit)}.{hint}")


def _as_hours(cell: Any) -> Any:
    """7:30, which a spreadsheet may have made a time."""
    if isinstance(cell, timedelta):
        return cell.total_seconds() / 3600
    clock = re.fullmatch(r"(\d\d?):([0-5]\d)(:00)?", str(cell).strip())
    return int(clock[1]) + int(clock[2]) / 60 if clock else cell


def _amount(cell: Any, decimal_mark: str | None) -> tuple[float, str]:
    if isinstance(cell, Marked):
        return cell.value, cell.unit
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return (float(cell) if abs(cell) < 1e300 else math.inf), ""
    if not isinstance(cell, str):
        raise _RefusalError
    try:
        return read_number(cell, decimal_mark)
    except NumberError as error:
        raise _RefusalError(str(error)) from None
