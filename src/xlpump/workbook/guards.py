"""Validation of what is typed, and conditional formats."""

from typing import Any

from xlpump.model import Choice, Input, Number, Switch, Words
from xlpump.model.rules import LARGEST_NUMBER, LONGEST_TEXT, expected
from xlpump.plan.prices import IS_DEFAULT
from xlpump.plan.record import CHANGED, ISSUED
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
        case Number(or_word=word) if word:  # a list that also takes what is not on it
            return options | {"validate": "list", "source": [word], "show_error": False}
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


def markings(values: Values) -> list[tuple[str, str]]:
    """Each mark that these cells may take, and the formula that says when."""
    place, quantity = values.place, values.quantity
    cell = cell_name(place.row, place.column)
    if values.look == "alert":  # each level has a mark of its own name
        return [(level, f'=LEFT({cell},4)="{level[:4]}"') for level in ("stop", "check")]
    if not isinstance(quantity, Input):
        return [marking] if (marking := _by_look(values, cell)) else []

    def beside(prefix: str) -> str:
        """The cell in the same place in a range of the Record."""
        run, name = f"{cell_name(place.row, place.column, '$')}:{cell}", prefix + quantity.key
        return f"INDEX({name},ROWS({run}),COLUMNS({run}))" if place.down or place.across else name

    if quantity.has_default_price:
        return [("changed", f"=N({beside(CHANGED)})>0"), ("default", f"=N({beside(IS_DEFAULT)})>0")]
    return [("changed", f'={cell}&""<>{beside(ISSUED)}&""')]


def _by_look(values: Values, cell: str) -> tuple[str, str] | None:
    match values.look:
        case "flag" | "tally":
            return "warning", f"=N({cell})>0"  # "" is more than any number
        case "raised":
            return "warning", f'={cell}<>"ok"'
        case "status":
            return "changed", f'={cell}="changed"'
        case "verdict":
            return "warning", f'={cell}="differs"'
        case "state":
            return "stop", f'=OR(LEFT({cell},4)="STOP",LEFT({cell},4)="WARN")'
        case "lowest":
            return "lowest", f"={cell}=MIN({_own_column(values.place)})"
    return None


def fading(place: Place, limit: str) -> tuple[str, str]:
    return "faded", f"=${cell_name(place.row, place.column)}>{limit}"


def _own_column(place: Place) -> str:
    top, left, bottom, _ = place.corners
    return ":".join(cell_name(row, left, "$").removeprefix("$") for row in (top, bottom))
