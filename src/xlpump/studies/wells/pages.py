"""What goes on each sheet after the Summary."""

from collections.abc import Sequence

from xlpump.methods.economics.cost_curves import CURVE_RANGES
from xlpump.methods.economics.finance import FINANCE, LIVES, PROJECT_FACTORS, PURCHASER
from xlpump.methods.economics.savings import COMPARISON
from xlpump.methods.economics.sensitivity import RANGES
from xlpump.methods.grid.break_even_line import SUPPOSED
from xlpump.methods.pumps.expected_water import REAL_PUMP
from xlpump.methods.pumps.motors_and_drives import MOTORS
from xlpump.methods.solar.peak_sun_costs import UPKEEP
from xlpump.methods.standard_sizes import PRICES, UNIT_PRICES
from xlpump.model import Derived, Input, Model
from xlpump.model.model import CONSTANTS
from xlpump.plan.cautions import THRESHOLDS
from xlpump.plan.pages import Chart, Note, Rows, Sheet, Table, copy, with_totals
from xlpump.plan.project import PROJECT
from xlpump.studies.common import decision_pages
from xlpump.studies.common import economics_pages as economics
from xlpump.studies.common.catalogue_pages import pump_catalogue_sheet, size_tables
from xlpump.studies.common.subject_pages import SubjectPages
from xlpump.studies.wells import design, survey
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.decision import BREAK_EVEN, CHEAPEST, Decision
from xlpump.studies.wells.survey import Survey
from xlpump.studies.wells.what_if import WhatIf

_DECIDING = (
    *("peak_sun_hours", "system_efficiency", "tank_storage_days", "autonomy_days"),
    *("interest_rate", "project_years", "baseline_option", "diesel_price_per_l"),
    *("fuel_escalation_rate", "electricity_price_per_kwh", "line_price_per_km"),
    "pv_upkeep_fraction",
)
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


def input_sheets(m: Model, pages: SubjectPages) -> list[Sheet]:
    return [
        pages.assumptions_sheet(
            _DECIDING,
            *(
                PROJECT,
                PRICES,
                COMPARISON,
                FINANCE,
                PURCHASER,
                LIVES,
                *_SOLAR,
                REAL_PUMP,
                UPKEEP,
                *_OTHERS,
            ),
            *(RANGES, CURVE_RANGES, THRESHOLDS, CONSTANTS),
        ),
        pages.survey_sheet(
            "The survey, a column for each well. Type in the yellow cells.",
            (survey.SURVEY, survey.GENERATOR, survey.LINE, survey.CHOICES),
            "Until then it is not counted.",
        ),
        Sheet(
            "Catalogue",
            "The module and standard sizes. Sizes go in any order; blank rows are spare.",
            "input",
            [
                *pages.shared_inputs(design.MODULE),
                *size_tables(m),
                Table(MOTORS, m.every(Input, MOTORS)),
            ],
            printed_blocks=0,
        ),
        pump_catalogue_sheet(m, design.CURVES),
    ]


def chain_sheets(m: Model, pages: SubjectPages, costs: Costs) -> list[Sheet]:
    def sections(titles: Sequence[str]) -> list[Rows]:
        answers = [m[key] for key in _ANSWERS]
        return [Rows(title, with_totals(m.every(Derived, title), *answers)) for title in titles]

    return [
        pages.result_sheet(
            "Solar design",
            "From the water to the array, pump, inverter and storage.",
            *sections(_SOLAR),
        ),
        pages.result_sheet(
            "Diesel and grid",
            "What the surveyed generator burns, and what a grid connection would draw.",
            *sections(_OTHERS),
        ),
        Sheet(
            "Materials",
            "A bill of materials for each option. Sizes with no quote are priced in proportion.",
            "working",
            [
                Rows("Sizes", [copy(m[key]) for key in _SIZES]),
                Rows(UNIT_PRICES, m.every(Derived, UNIT_PRICES)),
                *map(economics.bill_of_materials, costs.options),
            ],
            heading=pages.subjects.name,
            joins="Costs",
        ),
        pages.result_sheet(
            "Costs",
            "The life-cycle cost of each option, from the interest factors.",
            *(economics.cost_rows(m, option, costs.per_m3) for option in costs.options),
            Note(
                "Where the line is not priced, the grid pays for hydraulic energy alone, as in the"
                " thesis. That is not the cost of a connection, and it is not ranked."
            ),
            *pages.ranking_blocks(
                costs.ranking,
                Rows(PROJECT_FACTORS, pages.shared(Derived, PROJECT_FACTORS), "All wells"),
                Rows(
                    f"{PROJECT_FACTORS}, well by well", pages.by_subject(Derived, PROJECT_FACTORS)
                ),
            ),
            printed=len(costs.options),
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
