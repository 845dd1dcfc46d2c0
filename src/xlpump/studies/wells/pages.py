"""What goes on each sheet after the Summary."""

from collections.abc import Iterable, Sequence

from xlpump.methods.economics.finance import FINANCE, LIVES, PROJECT_FACTORS, PURCHASER
from xlpump.methods.economics.savings import COMPARISON
from xlpump.model import Derived, Input, Model, Quantity
from xlpump.model.model import CONSTANTS
from xlpump.plan.cautions import THRESHOLDS
from xlpump.plan.pages import Chart, Note, Rows, Sheet, Table, copy, with_totals
from xlpump.plan.project import PROJECT
from xlpump.studies.common import curves, decision_pages, sensitivity
from xlpump.studies.common import economics_pages as economics
from xlpump.studies.common.catalogue_pages import pump_catalogue_sheet, size_tables
from xlpump.studies.wells import design, options, survey
from xlpump.studies.wells.costs import RANKING, Costs
from xlpump.studies.wells.decision import BREAK_EVEN, CHEAPEST, SUPPOSED, Decision
from xlpump.studies.wells.survey import WELL, Survey
from xlpump.studies.wells.what_if import WhatIf

ALL_WELLS = "All wells"
_SOLAR = (design.WATER, design.ARRAY, design.PUMP, design.DRIVE, design.BATTERIES, design.TANKS)
_OTHERS = (design.DIESEL, design.GRID)
_SIZES = (
    "pump_model",
    "battery_unit_ah",
    "controller_a",
    "inverter_unit_kva",
    "tank_volume_m3",
    "transformer_unit_kva",
)
_ANSWERS = (
    "hydraulic_energy_kwh_per_day",
    "modules",
    "pump_kw",
    "inverter_kva",
    "battery_ah",
    "tanks",
)


def _shared(quantities: Iterable[Quantity]) -> list[Quantity]:
    return [quantity for quantity in quantities if not quantity.axes]


def _per_well(quantities: Iterable[Quantity]) -> list[Quantity]:
    return [quantity for quantity in quantities if WELL in quantity.axes]


def input_sheets(m: Model, wells: Survey) -> list[Sheet]:
    def shared(*sections: str) -> list[Rows]:
        return [Rows(section, _shared(m.every(Input, section))) for section in sections]

    surveyed = (survey.SURVEY, survey.GENERATOR, survey.LINE, survey.CHOICES)
    asked = {section: m.every(Input, section) for section in surveyed}
    asked[survey.SURVEY] = asked[survey.SURVEY][1:]  # the names head the sheet
    varying = [q for q in _per_well(m.every(Input)) if q.section not in surveyed]
    return [
        Sheet(
            "Inputs",
            "Assumptions that all wells share. Type in the yellow cells.",
            "input",
            shared(
                *(
                    PROJECT,
                    COMPARISON,
                    FINANCE,
                    PURCHASER,
                    LIVES,
                    *_SOLAR,
                    options.UPKEEP,
                    *_OTHERS,
                ),
                *(sensitivity.RANGES, curves.RANGES, THRESHOLDS, CONSTANTS),
            ),
        ),
        Sheet(
            "Well inputs",
            "The survey, a column for each well. Type in the yellow cells.",
            "input",
            [
                *(Rows(section, rows) for section, rows in asked.items()),
                Rows("Assumptions given well by well", varying),
                Note(
                    "To add a well, fill in a free column and run xlpump build on this workbook."
                    " Until then it is not counted."
                ),
            ],
            heading=wells.name,
        ),
        Sheet(
            "Catalogue",
            "The module, prices and standard sizes. Sizes go in any order; blank rows are spare.",
            "input",
            [
                *shared(design.MODULE, options.PRICES),
                *size_tables(m),
            ],
        ),
        pump_catalogue_sheet(m, design.CURVES),
    ]


def chain_sheets(m: Model, wells: Survey, costs: Costs) -> list[Sheet]:
    def sections(titles: Sequence[str]) -> list[Rows]:
        answers = [m[key] for key in _ANSWERS]
        return [Rows(title, with_totals(m.every(Derived, title), *answers)) for title in titles]

    def by_well(name: str, purpose: str, *blocks: Rows | Table | Note) -> Sheet:
        return Sheet(name, purpose, "working", blocks, heading=wells.name)

    ranking, factors = costs.ranking, m.every(Derived, PROJECT_FACTORS)
    return [
        by_well(
            "Solar design",
            "From the water to the array, pump, inverter and storage.",
            *sections(_SOLAR),
        ),
        by_well(
            "Diesel and grid",
            "What the surveyed generator burns, and what a grid connection would draw.",
            *sections(_OTHERS),
        ),
        by_well(
            "Materials",
            "A bill of materials for each option. Sizes with no quote are priced in proportion.",
            Rows("Sizes", [copy(m[key]) for key in _SIZES]),
            Rows(options.UNIT_PRICES, m.every(Derived, options.UNIT_PRICES)),
            *map(economics.bill_of_materials, costs.options),
        ),
        by_well(
            "Costs",
            "The life-cycle cost of each option, from the interest factors.",
            *(economics.cost_rows(m, option, costs.per_m3) for option in costs.options),
            Note(
                "Where the line is not priced, the grid pays for hydraulic energy alone, as in the"
                " thesis. That is not the cost of a connection, and it is not ranked."
            ),
            Rows(RANKING, with_totals(_per_well(m.every(Derived, RANKING)), ranking.name)),
            Rows(ranking.worths.section, [ranking.worths]),
            Rows(PROJECT_FACTORS, _shared(factors), ALL_WELLS),
            Rows(f"{PROJECT_FACTORS}, well by well", _per_well(factors)),
            Table("Options", [ranking.names, ranking.keys, ranking.numbers, m["option_wins"]]),
            Rows("", [m["most_wins"], m["winner"]]),
        ),
    ]


def decision_sheets(
    m: Model, wells: Survey, decision: Decision, what_if: WhatIf, cumulative: Chart
) -> list[Sheet]:
    names, together = wells.name, decision.programme
    cheapest = Rows(CHEAPEST, m.every(Derived, CHEAPEST))
    notes = [
        "At each of these, diesel or the grid costs the same as the cheapest other option."
        " Below that, it is the cheapest.",
        "The grid pays for its transformer, pump losses, line losses and upkeep here,"
        " whether or not its line is priced.",
    ]
    turning = Rows(BREAK_EVEN, decision.turning_points)
    supposed = Rows(SUPPOSED, m.every(Derived, SUPPOSED))
    return [
        decision_pages.savings_sheet(
            m, names, decision.baseline, cumulative, cheapest, together.workings
        ),
        *decision_pages.purchaser_sheets(m, names, decision.loan, decision.selection),
        decision_pages.break_even_sheet(m, names, turning, notes, decision.break_evens, supposed),
        what_if.sensitivity.sheet,
        what_if.curves_sheet,
        together.sheet,
    ]
