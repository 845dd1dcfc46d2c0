"""The sheets of a study with a column for each well or village."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.economics.savings import Baseline
from xlpump.model import Derived, Input, Model, Quantity
from xlpump.plan.pages import Block, Chart, Note, Rows, Sheet, Table, with_totals
from xlpump.plan.published import Figure, published_sheet
from xlpump.plan.record import Record, record_sheet
from xlpump.studies.common.checks import Checks, checks_sheet
from xlpump.studies.common.decision_pages import yearly_sheet
from xlpump.studies.common.economics_pages import cash_flow_sheets, factor_sheets
from xlpump.studies.common.input_pages import inputs_sheet
from xlpump.studies.common.money_pages import Money, workings_sheets
from xlpump.studies.common.subjects import SHOWN, Subjects


@dataclass(frozen=True)
class SubjectPages:
    model: Model
    subjects: Subjects

    def shared(self, kind: type[Quantity], *sections: str) -> list[Quantity]:
        return [row for row in self.model.every(kind, *sections) if not row.axes]

    def by_subject(self, kind: type[Quantity], *sections: str) -> list[Quantity]:
        return [row for row in self.model.every(kind, *sections) if self.subjects.axis in row.axes]

    def shared_inputs(self, *sections: str) -> list[Rows]:
        return [Rows(section, self.shared(Input, section)) for section in sections]

    def assumptions_sheet(self, deciding: Sequence[str], *sections: str) -> Sheet:
        purpose = (
            f"Assumptions that all {self.subjects.axis.noun}s share. Type in the yellow cells."
        )
        return inputs_sheet(purpose, deciding, self.shared_inputs(*sections))

    def survey_sheet(self, purpose: str, sections: Sequence[str], remark: str = "") -> Sheet:
        """The inputs of `sections`, and any assumption that is given subject by subject."""
        names, noun = self.subjects.name, self.subjects.axis.noun
        varying = [row for row in self.by_subject(Input) if row.section not in sections]
        adding = f"To add a {noun}, fill in a free column and run xlpump build on this workbook."
        if self.model.has_spare:
            adding = f"To add a {noun}, fill in an empty column. To drop one, clear its column."
            remark = "For more empty columns, run xlpump build on this workbook."
        blocks: list[Block] = [
            *(
                Rows(section, [row for row in self.model.every(Input, section) if row is not names])
                for section in sections
            ),
            Rows(f"Assumptions given {noun} by {noun}", varying),
            Note(f"{adding} {remark}".rstrip()),
        ]
        return Sheet(f"{noun.capitalize()} inputs", purpose, "input", blocks, heading=names)

    def result_sheet(
        self, name: str, purpose: str, *blocks: Block, printed: int | None = None
    ) -> Sheet:
        return Sheet(name, purpose, "result", blocks, self.subjects.name, printed_blocks=printed)

    def ranking_blocks(self, ranking: Ranking, *factors: Rows) -> list[Block]:
        """The end of a sheet of costs."""
        m, section = self.model, ranking.name.section
        return [
            Rows(section, with_totals(self.by_subject(Derived, section), ranking.name)),
            Rows(ranking.worths.section, [ranking.worths]),
            *factors,
            Table("Options", [ranking.names, ranking.keys, ranking.numbers, m["option_wins"]]),
            Rows("", [m["most_wins"], m["winner"]]),
        ]

    @property
    def chooser(self) -> Note:
        words = f"Choose another {self.subjects.axis.noun} in the drop-down on Inputs"
        return Note(words, link=self.subjects.selected)

    def closing_sheets(
        self,
        finance: Finance,
        baseline: Baseline,
        cumulative: Chart,
        workings: Sequence[Sheet],
        money: Money,
        checks: Checks,
        record: Record,
        figures: Sequence[Figure],
    ) -> list[Sheet]:
        """From the cash flows to the record. `workings` are those of the what-if cases."""
        m, subjects = self.model, self.subjects
        shown = Rows(SHOWN, m.every(Derived, SHOWN))
        return [
            *cash_flow_sheets(m, checks, subjects.focus, subjects.shown_name, self.chooser),
            *factor_sheets(m, finance),
            yearly_sheet(m, subjects.name, baseline, cumulative),
            *workings,
            *workings_sheets(m, money, subjects.name),
            checks_sheet(m, checks, record, shown, names=subjects.name, shown=subjects.shown_name),
            *published_sheet(m, figures),
            record_sheet(record, subjects.axis),
        ]
