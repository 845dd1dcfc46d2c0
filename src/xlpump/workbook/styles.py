"""The theme: colours, type and number formats."""

from typing import Any

from xlpump.model import MONEY, Input, Quantity, Switch, Words
from xlpump.plan.wording import WHOLE_MONEY, whole_money

NAVY, PALE, GREY, RULE = "#1F3A5F", "#DDE6F0", "#595959", "#BFC5CC"
FONT = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}

_BAR = {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY}
_SECTION = {"bold": True, "font_color": NAVY, "bg_color": PALE}
_ASIDE = {"font_color": GREY}  # no smaller than the rest, or it would print under 8 points
_BOX = {"border": 1, "border_color": RULE, "locked": False}
_INPUT = _BOX | {"font_color": "#0000C0", "bg_color": "#FFF9DB", "align": "right"}
_RIGHT = {"align": "right"}
_LINK = {"font_color": "#0563C1", "underline": 1}

STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "headline": {"bold": True, "font_size": 12, "font_color": NAVY},
    "plain": {},
    "state": {},
    "alert": {},
    "text": {},
    "note": _ASIDE,
    "margin": _ASIDE | {"indent": 1},
    "margin wrapped": _ASIDE | {"indent": 1, "text_wrap": True},
    "status": _ASIDE | {"indent": 1},
    "link": _LINK,
    "file": _LINK | {"indent": 1},
    "bar": _BAR,
    "bar margin": _BAR | {"indent": 1},
    "bar value": _BAR | _RIGHT | {"text_wrap": True},
    "section": _SECTION,
    "section value": _SECTION | _RIGHT | {"text_wrap": True},
    "column head": _BAR | _RIGHT | {"text_wrap": True, "left": 1, "left_color": "#FFFFFF"},
    "text head": _BAR | {"text_wrap": True, "indent": 1},
    "column note": _ASIDE | _RIGHT | {"bg_color": PALE, "shrink": True},
    "label": {"text_wrap": True},
    "prose": {"text_wrap": True, "bottom": 4, "bottom_color": RULE},
    "prose link": _LINK | {"bottom": 4, "bottom_color": RULE},
    "unit": _ASIDE | {"shrink": True},
    "value": _RIGHT,
    "cell": _RIGHT,
    "input": _INPUT,
    "input heading": _INPUT | {"bold": True},
    "free": _BOX | {"border": 4},
    "free heading": _BOX | {"border": 4, "num_format": "@"},
}
STYLES |= {
    f"{name} total": STYLES[name] | {"bold": True, "top": 1, "top_color": RULE}
    for name in ("label", "text", "value")
}
STYLES["unit total"] = STYLES["unit"] | {"top": 1, "top_color": RULE}
STYLES["cell total"] = STYLES["cell"] | {"bold": True}

# For conditional formats, and for their samples in the colour key.
MARKS: dict[str, dict[str, Any]] = {
    "changed": {"bg_color": "#FFC98A"},
    "default": {"italic": True, "font_color": GREY},
    "lowest": {"bg_color": "#D5EFE3", "bold": True},
    "warning": {"bg_color": "#FDE3CF", "font_color": "#8A3800"},
    "stop": {"font_color": "#C00000", "bold": True},
    "check": {"font_color": "#8A3800"},
    "faded": {"font_color": "#C8C8C8"},
}
STYLES |= {f"sample {name}": mark for name, mark in MARKS.items()}

TO_FILL_IN, TO_READ, OF_WORKINGS = "#FFD23F", NAVY, "#BFBFBF"
TABS = {
    "input": TO_FILL_IN,
    **dict.fromkeys(("answer", "result", "check"), TO_READ),
    **dict.fromkeys(("working", "reference"), OF_WORKINGS),
}
STYLES["sample input tab"] = {"bg_color": TO_FILL_IN}
STYLES["sample result tab"] = {"bg_color": TO_READ, "font_color": "#FFFFFF"}
STYLES["sample working tab"] = {"bg_color": OF_WORKINGS}


def number_format(quantity: Quantity, style: str, look: str) -> str:
    if look == "flag":
        return '"warning";;"ok"'
    if isinstance(quantity, Input) and isinstance(quantity.rule, Switch):
        return '"TRUE";"TRUE";"FALSE"'  # LibreOffice would show 1 and 0
    if isinstance(quantity, Input) and isinstance(quantity.rule, Words):
        return "@"  # so that a name such as 007 or =A stays as typed
    if quantity.unit.startswith("%"):
        return "0.0##%" if quantity.decimals is None else _places("0", quantity.decimals) + "%"
    is_money = MONEY in quantity.unit
    # After a condition, LibreOffice shows no minus unless the format has one of its own.
    if quantity.decimals is None:
        return f"[>={WHOLE_MONEY}]#,##0;[<0]-General;General" if is_money else "General"
    digits = _places("#,##0", quantity.decimals)
    if is_money and quantity.decimals:  # the rate may change, so the format must follow the amount
        whole = whole_money(quantity.decimals)
        return f"[>={whole}]#,##0;[<0]-{digits};{digits}"
    is_sparse = style.startswith("cell") and quantity.unit in (MONEY, "1 = yes")
    return f'{digits};-{digits};"–"' if is_sparse else digits


def _places(whole: str, decimals: int) -> str:
    return f"{whole}.{'0' * decimals}" if decimals else whole
