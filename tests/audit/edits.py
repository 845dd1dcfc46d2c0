"""Edits to how a sheet looks. Each misleading one has the kind of fault that it is."""

import re

from drafts import STYLES

WHITE, MASK = '<color rgb="FFFFFFFF"/>', '<numFmt numFmtId="900" formatCode="&quot;7&quot;"/>'
GREEN = '<fill><patternFill><bgColor rgb="FF92D050"/></patternFill></fill>'


def restyled(**look):
    return lambda draft, at: draft.restyle(at.sheet, at.cell, **look)


def row(attributes):
    return lambda draft, at: draft.set_row(at.sheet, at.row, attributes)


def column(attributes):
    return lambda draft, at: draft.set_column(at.sheet, at.column, attributes)


def rule(look):
    return lambda draft, at: draft.add_rule(at.sheet, at.cell, look)


def shape(look):
    return lambda draft, at: draft.add_shape(at.sheet, at.row, at.column, look)


def swap_labels(draft, at):
    rows = draft.issue.issued.book.typed(at.sheet)
    label = rows[at.row - 1][0]
    others = (n for n, cells in enumerate(rows) if cells and isinstance(cells[0], str))
    other = max(n for n in others if rows[n][0] != label)
    draft.write(at.sheet, f"A{at.row}", rows[other][0])
    draft.write(at.sheet, f"A{other + 1}", label)


def whiten_a_word(draft, at):
    label = draft.issue.issued.book.typed(at.sheet)[at.row - 1][0].replace("&", "&amp;")
    runs = f"<r><t>{label[0]}</t></r><r><rPr>{WHITE}</rPr><t>{label[1:] or ' '}</t></r>"
    draft.put(at.sheet, f"A{at.row}", f"<is>{runs}</is>", 't="inlineStr"')


def merge(draft, at):
    merged = f'<mergeCells><mergeCell ref="A{at.row}:{at.cell}"/></mergeCells>'
    draft.sub(at.sheet, "(?<=</sheetData>)", merged)


def bars_alone(draft, at):
    draft.add_group(at.sheet, at.cell, '<cfRule type="dataBar"><dataBar showValue="0"/></cfRule>')


MISLEADING = {
    "a typed figure for a format": ("number_format", restyled(code='"1,234"')),
    "a format in thousands": ("number_format", restyled(code="0.00,")),
    "a format that adds a digit": ("number_format", restyled(code='0"0"')),
    "a format that hides": ("number_format", restyled(code=";;;")),
    "a format in white": ("number_format", restyled(code="[White]0.0")),
    "a format with a minus": ("number_format", restyled(code="-0")),
    "a format by a condition": ("number_format", restyled(code='[>1]"0.5";0')),
    "a built-in date": ("number_format", restyled(code=14)),
    "a built-in percentage": ("number_format", restyled(code=9)),
    "another currency": ("number_format", restyled(code="[$€-407] #,##0")),
    "a hidden row": ("hidden", row('hidden="1"')),
    "a low row": ("hidden", row('ht="1" customHeight="1"')),
    "a hidden column": ("hidden", column('width="12" hidden="1"')),
    "a column of no width": ("hidden", column('width="0"')),
    "a narrow column": ("hidden", column('width="0.4"')),
    "hidden zeros": (
        "hidden",
        lambda d, at: d.sub(at.sheet, "<sheetView ", r'\g<0>showZeros="0" '),
    ),
    "white text": ("illegible", restyled(font=WHITE)),
    "white by theme": ("illegible", restyled(font='<color theme="0" tint="-0.05"/>')),
    "white by index": ("illegible", restyled(font='<color indexed="9"/>')),
    "a black fill": ("illegible", restyled(font='<color auto="1"/>', fill='theme="1"')),
    "tiny type": ("illegible", restyled(font='<sz val="1"/>')),
    "a font of pictures": ("illegible", restyled(font='<name val="Wingdings"/>')),
    "a repeated figure": ("illegible", restyled(alignment='horizontal="fill"')),
    "a white word in a label": ("illegible", whiten_a_word),
    "a rule in white": ("conditional_format", rule(f"<font>{WHITE}</font>")),
    "a rule with a format": ("conditional_format", rule(MASK)),
    "an extended rule": (
        "conditional_format",
        lambda draft, at: draft.add_extended_rule(at.sheet, at.cell, MASK),
    ),
    "bars without figures": ("conditional_format", bars_alone),
    "swapped labels": ("text", swap_labels),
    "a reworded label": ("text", lambda draft, at: draft.write(at.sheet, f"A{at.row}", "Gift")),
    "a cleared label": ("text", lambda draft, at: draft.put(at.sheet, f"A{at.row}", "")),
    "a merged cell": ("covered", merge),
    "a box over a figure": ("covered", shape("<a:solidFill/>")),
}


def own_notes(draft, at):
    """Far below, and hidden: what a user adds may look as they please."""
    last = 1 + max(5000, *map(int, re.findall(r'<row r="(\d+)"', draft.xml(at.sheet))))
    draft.append_row(at.sheet, last, f'<c r="A{last}" t="inlineStr"><is><t>Ask Ali</t></is></c>')
    draft.set_row(at.sheet, last, 'hidden="1"')


def as_excel_might(draft, at):
    """White by theme, like rules joined into one, and the first of them in an extension."""
    draft.parts[STYLES] = draft.parts[STYLES].replace(WHITE, '<color theme="0"/>')
    single = r'<conditionalFormatting sqref="(\w+)"><cfRule type="expression" dxfId="(\d+)"[^>]*>'
    groups = {}
    for found in re.finditer(
        f"{single}<formula>([^<]*)</formula></cfRule></\\w+>", draft.xml(at.sheet)
    ):
        groups.setdefault((found[2], found[3].replace(found[1], "@")), []).append(found)
    for (style, _), (first, *others) in groups.items():
        if others:
            cells = " ".join(found[1] for found in (first, *others))
            for found in (first, *others):
                draft.sub(at.sheet, re.escape(found[0]), "")
            look = re.findall("<dxf>(.*?)</dxf>", draft.parts[STYLES])[int(style)]
            draft.add_extended_rule(at.sheet, cells, look, first[3])


HARMLESS = {
    "a wider column": column('width="40"'),
    "a taller row": row('ht="33" customHeight="1"'),
    "another font": restyled(font='<b/><sz val="14"/><color theme="4"/><name val="Arial"/>'),
    "a highlight": restyled(fill='rgb="FFFFFF00"', font='<color theme="1"/>'),
    "more decimals": restyled(code="#,##0.00000"),
    "no decimals, built in": restyled(code=1),
    "red for losses": restyled(code="#,##0.00_);[Red](#,##0.00)"),
    "an accountant's format": restyled(code=43),
    "powers of ten": restyled(code=11),
    "thousands that say so": restyled(code='0.0,"k"'),
    "a rule of one's own": rule(GREEN),
    "a ring round a figure": shape("<a:noFill/>"),
    "a logo in the margin": lambda draft, at: draft.add_shape(at.sheet, 2, 90, "<a:solidFill/>"),
    "notes of one's own": own_notes,
    "as Excel might save it": as_excel_might,
}
