"""The charts and sheets of every option's unit cost, as one quantity runs over a range."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlpump.methods.economics.cost_curves import CurveRange, curve_points
from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.economics.sensitivity import Consequences
from xlpump.model import Model, Quantity
from xlpump.model.idioms import text
from xlpump.model.variants import Variant
from xlpump.plan.extent import CURVES
from xlpump.plan.pages import Block, Chart, Note, Rows, Sentence, Series, Sheet, copy, styled
from xlpump.studies.common.selection import Selection
from xlpump.studies.common.variant_pages import workings_sheet


@dataclass(frozen=True)
class Curve:
    chart: Chart
    blocks: list[Block]
    workings: Sheet


def curve(
    m: Model,
    key: str,
    unit_key: str,
    along: Quantity,
    consequences: Consequences,
    ranking: Ranking,
    selection: Selection,
    subject_name: Quantity,
) -> Curve:
    name, prefix = along.label.lower().removeprefix("total dynamic "), f"{key}_curve"
    varied = m.about(prefix, "").section(f"Curve against {name}", over=())
    variant = Variant(m, prefix, selection.focus)
    value = curve_points(varied, CurveRange(m, prefix, unit_key, along), variant.unchanged(along))
    variant.replace({along: value, **consequences(varied, variant, {along: value})})
    costs, cheapest = variant(ranking.costs), variant(ranking.name)
    own = m.every(Quantity, varied.heading)
    workings = workings_sheet(m, f"{name.capitalize()} curve workings", value, own, variant)
    workings = replace(workings, analysis=CURVES, takes_along=[value])

    words = text(f"{ranking.unit_cost} against {name}: ", subject_name)
    title = varied.section("Curves").working("title", "Title of the chart", "", words)
    series = [Series((selection.labels, n), costs, n) for n in range(len(ranking.options))]
    rows = Rows("", [styled("total", copy(value)), styled("lowest", copy(costs)), copy(cheapest)])
    return Curve(
        Chart("lines", title, value, series), [Sentence(title, "headline"), rows], workings
    )


def curves_sheet(
    name: str, purpose: str, chooser: Note, curves: Sequence[Curve], notes: Sequence[str]
) -> Sheet:
    blocks: list[Block] = [
        chooser,
        *(one.chart for one in curves),
        *(block for one in curves for block in one.blocks),
        *map(Note, [*notes, "An option that is not ranked is drawn along 0."]),
    ]
    return Sheet(name, purpose, "result", blocks, label_width=26, analysis=CURVES)
