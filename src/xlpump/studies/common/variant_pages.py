"""What sensitivity cases and curves share: a sheet on which the chain is worked again."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from xlpump.model import Derived, Model, Quantity
from xlpump.model.variants import Variant
from xlpump.plan.pages import Rows, Sheet


def copied_rows(m: Model, variant: Variant) -> Iterator[Rows]:
    """Its copies, in the order and under the headings of the originals."""
    originals = [q for q in m.every(Quantity) if q in variant.copies]
    headings = list(dict.fromkeys(q.section for q in originals))
    originals.sort(key=lambda q: headings.index(q.section))
    for heading, group in groupby(originals, lambda q: q.section):
        yield Rows(heading, [variant.copies[q] for q in group])


def workings_sheet(
    m: Model, name: str, heading: Quantity, own: Sequence[Quantity], variant: Variant, *more: Rows
) -> Sheet:
    picked: list[Derived] = list(variant.picked.values())
    return Sheet(
        name,
        "All that a case changes, again, for the one shown: a column for each case.",
        "working",
        [
            Rows("What is varied", [q for q in own if len(q.axes) < 2]),
            Rows("Taken as they are", picked, "All cases"),
            *copied_rows(m, variant),
            Rows(
                "By year or by month",
                [*(q for q in own if len(q.axes) == 2), *variant.turned.values()],
            ),
            *more,
        ],
        heading=heading,
    )
