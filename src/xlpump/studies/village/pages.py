"""What goes on each sheet after the Summary."""

from collections.abc import Iterator
from dataclasses import replace

from xlpump.methods.economics.finance import FINANCE, LIVES, PROJECT_FACTORS, PURCHASER
from xlpump.methods.economics.savings import COMPARISON
from xlpump.model import Derived, Input, Model, Quantity
from xlpump.model.model import CONSTANTS
from xlpump.plan.pages import Block, Note, Rows, Sheet, Shown, Table, copy, styled, with_totals
from xlpump.plan.project import PROJECT
from xlpump.studies.common import curves, sensitivity
from xlpump.studies.common import economics_pages as economics
from xlpump.studies.village import design, materials, survey
from xlpump.studies.village.costs import GENERATOR, GRID, RANKING, Costs
from xlpump.studies.village.design import NAMES
from xlpump.studies.village.survey import VILLAGE

_ASSUMED = (
    *(
        PROJECT,
        survey.SUN,
        survey.COMMUNITY,
        survey.WHOLE,
        design.HOMES,
        design.PLANT,
        design.NETWORK,
    ),
    *(GRID, GENERATOR, materials.METHOD, COMPARISON, FINANCE, PURCHASER, LIVES),
    *(sensitivity.RANGES, curves.RANGES, CONSTANTS),
)
_ASKED = (survey.SURVEY, survey.CHOICES, *map(materials.quotes_of, NAMES))
_ANSWERS = (
    "house_kwh_per_day",
    "village_kwh_per_day",
    *(f"{key}_{what}" for key in NAMES for what in ("modules", "batteries", "cost_per_kwh")),
)


def input_sheets(m: Model, names: Input) -> list[Sheet]:
    def shared(*sections: str) -> list[Rows]:
        return [Rows(s, [q for q in m.every(Input, s) if not q.axes]) for s in sections]

    varying = [q for q in m.every(Input) if VILLAGE in q.axes and q.section not in _ASKED]
    by_village: list[Block] = [
        *(Rows(s, [q for q in m.every(Input, s) if q is not names]) for s in _ASKED),
        Rows("Assumptions given village by village", varying),
        Note("To add a village, fill in a free column and run xlpump build on this workbook."),
    ]
    catalogue: list[Block] = [
        *shared(design.MODULE, materials.PRICES),
        Table(design.BUSES, m.every(Input, design.BUSES)),
    ]
    return [
        Sheet(
            "Inputs",
            "Assumptions that all villages share. Type in the yellow cells.",
            "input",
            shared(*_ASSUMED),
        ),
        Sheet(
            "Village inputs",
            "A column for each village. A quote overrules its line, for one house or one plant.",
            "input",
            by_village,
            heading=names,
        ),
        Sheet(
            survey.APPLIANCES,
            "What one house has. Blank rows are spare.",
            "input",
            [Table("", m.every(Quantity, survey.APPLIANCES))],
            label_width=28,
        ),
        Sheet("Catalogue", "The module, prices and battery voltages.", "input", catalogue),
    ]


def chain_sheets(m: Model, names: Input, costs: Costs) -> list[Sheet]:
    answers, ranking = [m[key] for key in _ANSWERS], costs.ranking

    def sections(*titles: str) -> Iterator[Rows]:
        for title in titles:
            rows = m.every(Derived, title)
            yield Rows(title, [row for row in rows if not row.axes], "All villages")
            yield Rows(title, with_totals([row for row in rows if VILLAGE in row.axes], *answers))

    def sheet(name: str, purpose: str, *blocks: Block) -> Sheet:
        return Sheet(name, purpose, "working", blocks, heading=names)

    def bill(of: materials.Bill) -> Rows:
        rows: list[Shown] = []
        for line in of.lines:
            rows += [line.cost] if line.amount is None else [copy(line.amount), line.cost]
        return Rows(materials.bill_section(of.system.key), [*rows, styled("total", of.first_cost)])

    ranked = [q for q in m.every(Derived, RANKING) if VILLAGE in q.axes]
    return [
        sheet(
            "Loads",
            "The energy and the peak load.",
            *sections(survey.HOUSE, survey.COMMUNITY, survey.WHOLE),
        ),
        sheet(
            "Design",
            "Home systems, the central plant, and the two supplies that they are compared with.",
            *sections(
                design.HOMES,
                *map(design.section_of, NAMES),
                design.ROWS,
                design.NETWORK,
                GRID,
                GENERATOR,
            ),
        ),
        sheet(
            "Materials",
            "A bill for each design. A quote on Village inputs overrules its line.",
            *map(bill, costs.bills),
        ),
        sheet(
            "Simple costs",
            "The method of Mansour and Abu Safya (2011): no interest, tax, subsidy or salvage.",
            *sections(materials.METHOD, *map(materials.method_section, NAMES)),
        ),
        sheet(
            "Costs",
            "The life-cycle cost of each option for the whole village, from the interest factors.",
            *(
                replace(economics.bill_of_materials(o), title=f"{o.name}: what is bought")
                for o in costs.options
            ),
            *(economics.cost_rows(m, option, costs.per_kwh) for option in costs.options),
            Rows(RANKING, with_totals(ranked, ranking.name)),
            Rows(ranking.worths.section, [ranking.worths]),
            *sections(PROJECT_FACTORS),
            Table("Options", [ranking.names, ranking.keys, ranking.numbers, m["option_wins"]]),
            Rows("", [m["most_wins"], m["winner"]]),
        ),
    ]
