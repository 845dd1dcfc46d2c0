"""Validation of what is typed, and conditional formats."""

from typing import Any

from xlpump.model import Choice, Input, Number, Switch, Words
from xlpump.model.rules import LARGEST_NUMBER, LONGEST_TEXT, expected
from xlpump.workbook.page import Values
from xlpump.workbook.places import Place, cell_name

# A range, not a typed list: Excel would take a typed TRUE for text in other languages.
SWITCH_LIST = "xlpump_switch"
_JUST_ABOVE = 1e-9


def validation(quantity: Input) -> dict[str, Any]:
    """XlsxWriter's options for the cells of an input."""
    rule = quantity.rule
    demand = f"Enter {expected(rule, quantity.unit)}"
    if isinstance(rule, Words) and rule.among:
        demand = "Pick one from the list"
    demand += ", or leave it blank." if quantity.optional else "."
    options: dict[str, Any] = {
        "error_title": "Not a valid input",
        "error_message": f"{quantity.label}: {demand}",
        "input_message": f"{demand} {quantity.help}".strip(),
    }
    match rule:
        case Number():
            options["validate"] = "integer" if rule.whole else "decimal"
            if rule.highest == LARGEST_NUMBER:
                return options | {
                    "criteria": ">" if rule.above_lowest else ">=",
                    "value": rule.lowest,
                }
            lowest = rule.lowest + _JUST_ABOVE * rule.above_lowest
            return options | {"criteria": "between", "minimum": lowest, "maximum": rule.highest}
        case Switch():
            return options | {"validate": "list", "source": f"={SWITCH_LIST}"}
        case Choice(choices):
            return options | {"validate": "list", "source": list(choices)}
        case Words(among) if among:
            return options | {"validate": "list", "source": f"={among}"}
    return options | {"validate": "length", "criteria": "<=", "value": LONGEST_TEXT}


def marking(values: Values, issued: str | None) -> tuple[str, str] | None:
    """The mark that these cells take, and the formula that says when."""
    place = values.place
    cell = cell_name(place.row, place.column)
    if issued:
        if place.down or place.across:
            run = f"{cell_name(place.row, place.column, '$')}:{cell}"
            issued = f"INDEX({issued},ROWS({run}),COLUMNS({run}))"
        return "changed", f'={cell}&""<>{issued}&""'
    match values.look:
        case "flag" | "tally":
            return "warning", f"={cell}>0"
        case "status":
            return "changed", f'={cell}="changed"'
        case "verdict":
            return "warning", f'={cell}="differs"'
        case "state":
            return "stop", f'=LEFT({cell},4)="STOP"'
        case "lowest":
            return "lowest", f"={cell}=MIN({_own_column(place)})"
    return None


def fading(place: Place, limit: str) -> tuple[str, str]:
    return "faded", f"=${cell_name(place.row, place.column)}>{limit}"


def _own_column(place: Place) -> str:
    top, left, bottom, _ = place.corners
    return ":".join(cell_name(row, left, "$").removeprefix("$") for row in (top, bottom))
