"""A publication's printed figures, beside what the workbook computes for them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

from xlpump.model import Axis, Expr, Model
from xlpump.model.functions import absolute, if_, is_number
from xlpump.model.idioms import exceeds
from xlpump.plan.pages import Note, Sheet, Shown, Table, styled

PUBLISHED = "Published"


@dataclass(frozen=True)
class Figure:
    key: str
    at: int | None  # the place along the quantity's axis, from 1
    printed: float
    tolerance: float
    where: str
    cause: str


# The defined name of the column that holds each field, by which a workbook is read back.
COLUMNS = {field.name: f"published_{field.name}" for field in fields(Figure)}


def published_sheet(m: Model, figures: Sequence[Figure]) -> list[Sheet]:
    """The sheet in a list, which is empty when there are no figures."""
    if not figures:
        return []
    m = m.section(PUBLISHED, over=())

    def label(figure: Figure) -> str:
        quantity = m[figure.key]
        place = f", {quantity.axes[0].noun} {figure.at}" if figure.at else ""
        return quantity.title + place

    def cell(figure: Figure) -> Expr:
        quantity = m[figure.key]
        return quantity.item(quantity.axes[0], figure.at - 1) if figure.at else quantity

    axis = Axis.of("printed_figures", "figure", map(label, figures))
    headings = {
        "key": "Key",
        "at": "Place",
        "printed": "Printed",
        "tolerance": "Half its last digit",
        "where": "Where printed",
        "cause": "Cause of the difference",
    }
    kept = {
        name: m.record(key, headings[name], [getattr(f, name) for f in figures], over=(axis,))
        for name, key in COLUMNS.items()
    }
    labels = m.record("published_label", "Figure", list(axis.items), over=(axis,))
    computed = m.stack("published_computed", "Computed", "", axis, map(cell, figures), decimals=4)
    difference = m.working(
        "published_difference",
        "Difference",
        "",
        if_(is_number(computed), computed - kept["printed"], "none"),
        decimals=4,
    )
    differs = if_(exceeds(absolute(difference), kept["tolerance"]), "differs", "agrees")
    verdict = m.working(
        "published_verdict", "Verdict", "", if_(is_number(difference), differs, "differs")
    )
    columns: list[Shown] = [
        labels,
        kept["where"],
        kept["printed"],
        computed,
        difference,
        styled("verdict", verdict),
        kept["cause"],
    ]
    return [
        Sheet(
            PUBLISHED,
            "Each printed figure, the computed one, and why they differ where they do.",
            "check",
            [
                Note("The causes hold for the inputs as issued. The computed figures are live."),
                Table("", [*columns, kept["tolerance"], kept["key"], kept["at"]]),
            ],
            label_width=50,
        )
    ]
