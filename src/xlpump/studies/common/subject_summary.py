"""The pieces of a Summary with a column for each well or village."""

from collections.abc import Sequence

from xlpump.methods.economics.ranking import Ranking
from xlpump.model import Model, Quantity
from xlpump.plan.pages import Chart, Rows, Sentence, Series, Shown, copy, styled
from xlpump.studies.common.subjects import Subjects

SUMMARY = "Summary"


class SubjectSummary:
    def __init__(self, m: Model, subjects: Subjects, ranking: Ranking) -> None:
        self.whole = m.section(SUMMARY, over=())
        self.each = m.section(SUMMARY, over=[subjects.axis])
        self._subjects, self._ranking = subjects, ranking

    def headline(self) -> Sentence:
        workings = self.whole.section(self._ranking.name.section)
        line = self._subjects.headline(workings, self._ranking)
        return Sentence(self.whole.working("headline", "Headline", "", line), "headline")

    def compared(self, key: str, label: str, rows: Sequence[Quantity], decimals: int) -> Quantity:
        """A row for each option, with words where one is not ranked."""
        axis, items = self._ranking.axis, self._ranking.compared(rows)
        return self.each.stack(key, label, rows[0].unit, axis, items, decimals=decimals)

    def initial_costs(self) -> Rows:
        costs = [option.initial_cost for option in self._ranking.options]
        return self.table(
            "Initial cost", self.compared("compared_initial", "Initial cost", costs, 0)
        )

    def table(self, title: str, *rows: Shown) -> Rows:
        return Rows(title, rows, self._subjects.name)

    def chart(self, title: str, by_option: Quantity) -> Chart:
        series = [Series(name, by_option, n) for n, name in enumerate(self._ranking.axis.items)]
        return Chart("columns", title, self._subjects.name, series)

    @property
    def cheapest(self) -> Shown:
        return styled("total", copy(self._ranking.name, "Option"))
