"""The `village` study: home systems against a central plant, for several villages."""

from collections.abc import Sequence

from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ARGAW, MANSOUR, SALAH
from xlpump.model import Model
from xlpump.plan.published import Figure
from xlpump.plan.record import keep_record
from xlpump.plan.study import Plan, Study
from xlpump.studies.common.alerts import default_prices, doubtful_rates
from xlpump.studies.common.checks import check
from xlpump.studies.common.curve_pages import curves_sheet
from xlpump.studies.common.decision_pages import cumulative_chart, savings_sheet
from xlpump.studies.common.project import project_details
from xlpump.studies.common.selection import select
from xlpump.studies.common.subject_pages import SubjectPages
from xlpump.studies.village import pages
from xlpump.studies.village.cautions import refusals, village_cautions
from xlpump.studies.village.costs import cost
from xlpump.studies.village.design import design
from xlpump.studies.village.summary import report, summary_sheet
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
_PRICES = ("module_price_per_kw", "home_battery_price", "central_battery_price_per_kwh")


def _declare(m: Model, figures: Sequence[Figure], _listed: Sequence[str]) -> Plan:
    details = project_details(m)
    villages = survey(m)
    finance = Finance(m)
    designs = design(m, villages)
    costs = cost(m, finance, villages, designs)
    ranking, baseline = costs.ranking, costs.baseline
    selection = select(m, ranking, villages.focus, villages.shown_name)
    cases = village_sensitivity(m, villages, costs, selection)
    houses = houses_curve(m, villages, designs, costs, selection)
    message = "Some prices are still at their 2011 defaults, in US$. Enter today's prices."
    prices = default_prices(m, _PRICES, message)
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
        costs.options,
        villages.focus,
        prices,
        for_project,
        by_village,
        refusals=refusals(villages),
    )
    cumulative = cumulative_chart(m, checks.flows, selection, villages.shown_name)

    headlines = [ranking.key, *costs.per_kwh, *(own.per_kwh for own in costs.simple.values())]
    record = keep_record(m, headlines, {VILLAGE: villages.count})
    summary = summary_sheet(m, details, villages, designs, costs, houses, checks, record)
    layout, workings = SubjectPages(m, villages), [cases.workings, houses.workings]
    purpose = "The life-cycle cost of a kWh against the number of houses."
    sheets = [
        summary,
        *pages.input_sheets(m, layout),
        *pages.chain_sheets(m, layout, costs),
        savings_sheet(m, villages.name, baseline, cumulative),
        cases.sheet,
        curves_sheet("Curve", purpose, layout.chooser, [houses], [CURVE_NOTE]),
        *layout.closing_sheets(finance, baseline, cumulative, workings, checks, record, figures),
    ]
    for_client = report(m, villages, designs, costs, summary, cases, cumulative)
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
)
