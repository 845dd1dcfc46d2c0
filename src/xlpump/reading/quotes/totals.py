"""Which rows of a quote are its items, and whether its own totals bear them out."""

from collections.abc import Sequence
from itertools import accumulate

from xlpump.errors import InputError
from xlpump.plan.project import TAX_RATE
from xlpump.reading.findings import Findings, shown
from xlpump.reading.quotes.figures import Row, words_of
from xlpump.reading.tables import glossary

_KINDS = ("total", "tax", "terms")


def items_among(rows: Sequence[Row], file: str, findings: Findings) -> list[Row]:
    items, taxes, skipped = list[Row](), list[Row](), list[str]()
    starts = [0]  # among the items, of each run that a total may sum up
    checked = 0  # so many items are borne out by a total
    for row in rows:
        kind, name = _kind(row), shown(row.label)
        if not row.is_priced:
            if row.quantity and row.is_named and not (row.is_free or kind):
                findings.warnings.append(f"The quote's line {name} has no price, and is left out.")
            else:
                skipped += [name] * bool(row.label)
                starts.append(len(items))
            continue
        is_bare = row.quantity is None or row.price is None
        may_sum_up = is_bare and (kind == "total" or not row.is_named or _has(row, "total"))
        if kind in ("tax", "terms"):
            taxes += [row] * (kind == "tax")
        elif may_sum_up and _sums_up(row, items, starts, taxes):
            starts.append(checked := len(items))
        elif kind == "total":
            if taxes or not _has(row, "with_tax"):  # or else its tax is not shown
                raise InputError(
                    f"{row.where}: {name} is {row.value:,.12g}, but the lines above it add up to"
                    f" {sum(item.value for item in items):,.12g} before tax. Mend the lines, or"
                    " delete that row if they are right."
                )
            taxes.append(row)
        else:
            items.append(row)
            continue
        skipped.append(f"{name if row.label else 'a sum'} ({row.value:,.12g})")
    _query(items, checked, findings)
    if skipped:
        findings.notes.append(f"{file}: left out, as they are no items: {', '.join(skipped)}.")
    if any(tax.value for tax in taxes):
        findings.unless_entered[TAX_RATE] = (
            f"The quote's tax ({shown(taxes[0].label)}) is left out, and the project has none."
            f" Set {TAX_RATE}, to 0 if none is paid."
        )
    return items


def _has(row: Row, kind: str) -> bool:
    return not set(words_of(row.label)).isdisjoint(glossary.listed("quotes", kind))


def _kind(row: Row) -> str:
    """By its words alone, so "Total station survey" and "Tax stamp" are of none."""
    if _has(row, "tax") and "%" in row.label and not (_has(row, "total") or _has(row, "with_tax")):
        return "tax"
    lists = (glossary.listed("quotes", kind) for kind in (*_KINDS, "with_tax", "beside"))
    if not {word for words in lists for word in words}.issuperset(words_of(row.label)):
        return ""
    if _has(row, "terms"):
        return "terms"
    # "Total VAT" is a tax, and "Total excl. VAT" is not.
    others = set(words_of(row.label)) - {"total", "amount", "montant", "importe"}
    is_tax = _has(row, "tax") and others <= set(glossary.listed("quotes", "tax"))
    return "tax" if is_tax else next((kind for kind in _KINDS if _has(row, kind)), "")


def _is_sum(row: Row, amount: float) -> bool:
    """Each line may have been rounded."""
    return abs(row.value - amount) <= min(1, 0.001 * abs(amount)) + 0.005


def _sums_up(row: Row, items: Sequence[Row], starts: Sequence[int], taxes: Sequence[Row]) -> bool:
    """Whether it is the sum of the items since some heading or total, with or without tax."""
    sums = [sum(item.value for item in items[n:]) for n in starts if n < len(items)]
    tax = [0, *accumulate(tax.value for tax in reversed(taxes))]
    return any(_is_sum(row, amount + added) for amount in sums for added in tax)


def _query(items: Sequence[Row], checked: int, findings: Findings) -> None:
    """Of the items that no total bears out, those that may be totals themselves."""
    values = [item.value for item in items]
    for n, row in enumerate(items[checked:], checked):
        if row.quantity is not None or row.price is not None:
            continue
        runs = (list(accumulate(side))[1:] for side in (values[:n][::-1], values[n + 1 :]))
        if _has(row, "total") or any(_is_sum(row, amount) for run in runs for amount in run):
            findings.warnings.append(
                f"The quote's line {shown(row.label)} is counted as an item. If it is a total,"
                " delete it."
            )
