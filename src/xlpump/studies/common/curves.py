"""Curves: every option's unit cost as one quantity runs over a range."""

from dataclasses import dataclass

from xlpump.methods.economics.ranking import Ranking
from xlpump.model import Axis, Model, Quantity
from xlpump.model.functions import count
from xlpump.model.idioms import given_or, round_up, text
from xlpump.model.rules import POSITIVE
from xlpump.model.variants import Variant
from xlpump.plan.pages import Block, Chart, Rows, Sentence, Series, Sheet, copy, styled
from xlpump.studies.common.selection import Selection
from xlpump.studies.common.what_if import Consequences, workings_sheet

RANGES = "Ranges of the curves"
POINTS = 10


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
    name, prefix = along.label.lower(), f"{key}_curve"
    start, end = (
        m.section(RANGES).input(
            f"{prefix}_{side}_{unit_key}",
            f"{along.label}: {side}",
            along.unit,
            POSITIVE,
            optional=True,
            always_shared=True,
            help=f"Blank: {share} that of the one shown.",
        )
        for side, share in (("from", "half"), ("to", "twice"))
    )
    varied = m.about(prefix, "").section(f"Curve against {name}", over=())
    variant = Variant(m, prefix, selection.focus)
    own = variant.unchanged(along)
    first = varied.working("first", "First value", along.unit, given_or(start, own / 2))
    last = varied.working("last", "Last value", along.unit, given_or(end, own * 2))
    number = varied.counter("point", "Point", Axis(f"{prefix}_points", "point", size=POINTS))
    share = (number - 1) / (count(number.all()) - 1)
    point = first + (last - first) * share
    is_count = getattr(getattr(along, "rule", None), "whole", False)
    value = varied.working(
        "value",
        along.label,
        along.unit,
        round_up(point) if is_count else point,
        decimals=int(not is_count),
    )
    variant.replace({along: value, **consequences(varied, variant, {along: value})})
    costs, cheapest = variant(ranking.costs), variant(ranking.name)
    workings = workings_sheet(
        m, f"{along.label} curve workings", value, m.every(Quantity, varied.heading), variant
    )

    title = (
        m.about(prefix, "")
        .section("Curves", over=())
        .working(
            "title",
            "Title of the chart",
            "",
            text(f"{ranking.unit_cost} against {name}: ", subject_name),
        )
    )
    series = [Series((selection.labels, n), costs, n) for n in range(len(ranking.options))]
    rows = Rows(
        "",
        [styled("total", copy(value)), styled("lowest", copy(costs)), copy(cheapest)],
    )
    return Curve(
        Chart("lines", title, value, series), [Sentence(title, "headline"), rows], workings
    )
