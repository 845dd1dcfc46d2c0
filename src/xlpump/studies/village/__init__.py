"""The `village` study: home systems against a central plant, for several villages."""

from collections.abc import Sequence
from functools import partial

from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ARGAW, MANSOUR, SALAH
from xlpump.model import Model
from xlpump.plan.published import Figure
from xlpump.plan.record import keep_record
from xlpump.plan.study import Plan, Study
from xlpump.studies.common.alerts import doubtful_rates
from xlpump.studies.common.checks import check
from xlpump.studies.common.corrections import SINGLE_IRR
from xlpump.studies.common.curve_pages import curves_sheet
from xlpump.studies.common.decision_pages import cumulative_chart, savings_sheet
from xlpump.studies.common.money_pages import bill_sheet, money, quotes_sheet
from xlpump.studies.common.project import project_details
from xlpump.studies.common.selection import select
from xlpump.studies.common.subject_pages import SubjectPages
from xlpump.studies.village import pages
from xlpump.studies.village.cautions import refusals, village_cautions
from xlpump.studies.village.costs import cost
from xlpump.studies.village.design import design
from xlpump.studies.village.summary import describe, report, summary_sheet
from xlpump.studies.village.survey import VILLAGE, survey
from xlpump.studies.village.what_if import CURVE_NOTE, houses_curve, village_sensitivity

LIMITS = (
    "Arrays are sized on one yearly sun figure, and with no loss in the batteries, by heat or in"
    " the lines, as the source does. They fall short in winter: enter the dullest month's sun.",
    "Options are ranked by life-cycle cost. The source's method has no interest, and its"
    " depreciation does not follow the lives.",
    "Every house has the same appliances, and the load does not grow.",
    "Community loads are served by as many more home systems as their energy needs.",
    "The grid and a generator are ranked only where they are priced.",
)
EXAMPLE = {
    "village": "Example village",
    "houses": 10,
    "peak_sun_hours": None,
    "line_price_per_km": None,
    "diesel_price_per_l": None,
}


def _declare(m: Model, figures: Sequence[Figure], _listed: Sequence[str]) -> Plan:
    details = project_details(m)
    villages = survey(m)
    finance = Finance(m, villages.name)
    designs = design(m, villages)
    costs = cost(m, finance, villages, designs)
    ranking, baseline = costs.ranking, costs.baseline
    selection = select(m, ranking, villages.focus, villages.shown_name)
    cases = village_sensitivity(m, villages, costs, selection)
    houses = houses_curve(m, villages, designs, costs, selection)
    reminder = "Some prices are still at their 2011 defaults. Enter today's prices."
    priced = money(m, costs.options, selection, partial(describe, m, villages, designs), reminder)
    by_village = [
        *village_cautions(m, villages, designs, costs),
        *doubtful_rates(costs.options, baseline),
    ]
    for_project = villages.cautions(
        villages.load.energy_per_year,
        designs.systems["dc_home"].cells,
        costs.bills["dc_home"].first_cost,
        costs.per_kwh[0],
    )
    checks = check(
        m,
        priced,
        for_project,
        by_village,
        refusals=refusals(villages),
    )
    cumulative = cumulative_chart(m, checks.flows, selection, villages.shown_name)

    headlines = [ranking.key, *costs.per_kwh, *(own.per_kwh for own in costs.simple.values())]
    record = keep_record(m, headlines, {VILLAGE: villages.count}, priced.prices)
    summary = summary_sheet(m, details, villages, designs, costs, houses, checks, record)
    layout, workings = SubjectPages(m, villages), [cases.workings, houses.workings]
    purpose = "The life-cycle cost of a kWh against the number of houses."
    sheets = [
        summary,
        *pages.input_sheets(m, layout),
        quotes_sheet(m, priced),
        bill_sheet(priced),
        *pages.chain_sheets(m, layout, costs),
        savings_sheet(m, villages.name, baseline, cumulative),
        cases.sheet,
        curves_sheet("Curve", purpose, layout.chooser, [houses], [CURVE_NOTE]),
        *layout.closing_sheets(
            finance, baseline, cumulative, workings, priced, checks, record, figures
        ),
    ]
    for_client = report(m, villages, costs, summary, cases, cumulative, priced)
    listed = [ranking.name, m["cheapest_cost_per_kwh"], m["cheapest_initial_cost"]]
    listed += [m["warning_count"]]
    return Plan(m, sheets, record, checks, [ranking.costs, ranking.name], for_client, listed)


VILLAGES = Study(
    "village",
    "Electricity for villages",
    VILLAGE,
    _declare,
    (MANSOUR, SALAH, ARGAW),
    LIMITS,
    EXAMPLE,
    corrections=[SINGLE_IRR],
)
