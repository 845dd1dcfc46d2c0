"""What a supplier's quote does not say: which parts it stands in for, and who pays."""

from collections.abc import Collection, Sequence

from xlpump.reading.findings import Findings, shown
from xlpump.reading.quotes.figures import Row, words_of
from xlpump.reading.tables import glossary

_REPLACES, _OPTIONS, _WELL = "cost_line_replaces", "cost_line_options", "cost_line_well"


def query_scope(
    items: Sequence[Row], columns: Collection[str], subject: str, findings: Findings
) -> None:
    """A column shows that it was thought of, even if it is empty. `subject` is what the study has
    several of, if anything."""
    if _REPLACES in columns:
        return
    if parts := [shown(row.label) for row in items if _is_part(row)]:
        findings.warnings.append(
            f"These lines of the quote may be counted twice, as they are added to the parts that"
            f" are priced already: {', '.join(parts)}. Add a column 'replaces' to the quote, with"
            " each part's key, such as modules. The Quotes sheet lists the keys."
        )
    if _OPTIONS not in columns and _WELL not in columns:
        each, other = f", for each {subject}" * bool(subject), f" or '{subject}'" * bool(subject)
        findings.warnings.append(
            f"Every option pays the whole quote{each}, even one that runs already. To say who"
            f" pays a line, add a column 'options'{other} to the quote. Leave it empty if all do."
        )


def _is_part(row: Row) -> bool:
    words = set(words_of(row.label))
    parts, others = (glossary.listed("quotes", name) for name in ("parts", "not_parts"))
    return not words.isdisjoint(parts) and words.isdisjoint(others)
