"""What goes on each sheet after the Summary."""

from collections.abc import Iterator
from dataclasses import replace

from xlpump.methods.batteries.central_plant import BUSES
from xlpump.methods.batteries.village_bill import Bill
from xlpump.methods.economics.cost_curves import CURVE_RANGES
from xlpump.methods.economics.finance import FINANCE, LIVES, PROJECT_FACTORS, PURCHASER
from xlpump.methods.economics.savings import COMPARISON
from xlpump.methods.economics.sensitivity import RANGES
from xlpump.methods.standard_sizes import PRICES
from xlpump.model import Derived, Input, Model, Quantity
from xlpump.model.model import CONSTANTS
from xlpump.plan.pages import Block, Rows, Sheet, Shown, Table, copy, styled, with_totals
from xlpump.plan.project import PROJECT
from xlpump.studies.common import economics_pages as economics
from xlpump.studies.common.subject_pages import SubjectPages
from xlpump.studies.village import design, survey
from xlpump.studies.village.costs import (
    GENERATOR,
    GRID,
    METHOD,
    Costs,
    method_section,
    quotes_section,
)
from xlpump.studies.village.design import NAMES

_DECIDING = (
    *("peak_sun_hours", "home_autonomy_days", "central_autonomy_days", "coincidence_factor"),
    *("interest_rate", "project_years", "battery_life_years", "baseline_option"),
    *("line_price_per_km", "electricity_price_per_kwh", "diesel_price_per_l"),
)
_ASSUMED = (
    *(PROJECT, PRICES, survey.SUN, survey.COMMUNITY, survey.WHOLE),
    *(design.HOMES, design.PLANT, design.NETWORK, GRID, GENERATOR),
    *(METHOD, COMPARISON, FINANCE, PURCHASER, LIVES, RANGES, CURVE_RANGES, CONSTANTS),
)
_ANSWERS = (
    "house_kwh_per_day",
    "village_kwh_per_day",
    *(f"{key}_{what}" for key in NAMES for what in ("modules", "batteries", "cost_per_kwh")),
)


def input_sheets(m: Model, pages: SubjectPages) -> list[Sheet]:
    catalogue: list[Block] = [
        *pages.shared_inputs(design.MODULE),
        Table(BUSES, m.every(Input, BUSES)),
    ]
    return [
        pages.assumptions_sheet(_DECIDING, *_ASSUMED),
        pages.survey_sheet(
            "A column for each village. A quote overrules its line, for one house or one plant.",
            (survey.SURVEY, survey.CHOICES, *map(quotes_section, NAMES)),
        ),
        Sheet(
            survey.APPLIANCES,
            "What one house has. Blank rows are spare.",
            "input",
            [Table("", m.every(Quantity, survey.APPLIANCES))],
            label_width=28,
        ),
        Sheet(
            "Catalogue", "The module and battery voltages.", "input", catalogue, printed_blocks=0
        ),
    ]


def _bill_rows(bill: Bill) -> Rows:
    rows: list[Shown] = []
    for item in bill.items:
        rows += [item.cost] if item.amount is None else [copy(item.amount), item.cost]
    return Rows(bill.first_cost.section, [*rows, styled("total", bill.first_cost)])


def chain_sheets(m: Model, pages: SubjectPages, costs: Costs) -> list[Sheet]:
    answers = [m[key] for key in _ANSWERS]

    def sections(*titles: str) -> Iterator[Rows]:
        for title in titles:
            yield Rows(title, pages.shared(Derived, title), "All villages")
            yield Rows(title, with_totals(pages.by_subject(Derived, title), *answers))

    return [
        pages.result_sheet(
            "Loads",
            "The energy and the peak load.",
            *sections(survey.HOUSE, survey.COMMUNITY, survey.WHOLE),
        ),
        pages.result_sheet(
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
        pages.result_sheet(
            "Materials",
            "A bill for each design. A quote on Village inputs overrules its line.",
            *map(_bill_rows, costs.bills.values()),
        ),
        pages.result_sheet(
            "Simple costs",
            "The method of Mansour and Abu Safya (2011): no interest, tax, subsidy or salvage.",
            *sections(METHOD, *map(method_section, NAMES)),
        ),
        pages.result_sheet(
            "Costs",
            "The life-cycle cost of each option for the whole village, from the interest factors.",
            *(
                replace(economics.bill_of_materials(o), title=f"{o.name}: what is bought")
                for o in costs.options
            ),
            *(economics.cost_rows(m, option, costs.per_kwh) for option in costs.options),
            *pages.ranking_blocks(costs.ranking, *sections(PROJECT_FACTORS)),
            printed=2 * len(costs.options),
        ),
    ]
