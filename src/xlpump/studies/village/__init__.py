"""The `village` study: home systems against a central plant, for several villages."""

from collections.abc import Sequence

from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ARGAW, MANSOUR, SALAH
from xlpump.model import Derived, Model
from xlpump.plan.pages import Note, Rows, Sheet
from xlpump.plan.published import Figure, published_sheet
from xlpump.plan.record import keep_record, record_sheet
from xlpump.plan.study import Plan, Study
from xlpump.studies.common import decision_pages, economics_pages
from xlpump.studies.common.alerts import default_prices, doubtful_rates
from xlpump.studies.common.checks import check, checks_sheet
from xlpump.studies.common.project import project_details
from xlpump.studies.common.selection import select
from xlpump.studies.common.subjects import SHOWN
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
    s = survey(m)
    finance, villages = Finance(m), s.villages
    d = design(m, s)
    costs = cost(m, finance, s, d)
    ranking, names, shown = costs.ranking, villages.name, villages.shown_name
    selection = select(m, ranking, villages.focus, shown)
    cases, houses = (
        village_sensitivity(m, s, costs, selection),
        houses_curve(m, s, d, costs, selection),
    )
    message = "Some prices are still at their 2011 defaults, in US$. Enter today's prices."
    prices = default_prices(m, _PRICES, message)
    by_village = [*village_cautions(m, s, d, costs), *doubtful_rates(costs.options, costs.baseline)]
    checks = check(
        m,
        costs.options,
        selection.focus,
        prices,
        villages.cautions(
            s.energy_per_year, d.systems[0].cells, costs.bills[0].first_cost, costs.per_kwh[0]
        ),
        by_village,
        refusals=refusals(s),
    )
    cumulative = decision_pages.cumulative_chart(m, checks.flows, selection, shown)

    headlines = [ranking.key, *costs.per_kwh, *(bill.per_kwh for bill in costs.bills)]
    record = keep_record(m, headlines, {VILLAGE: villages.count})
    summary = summary_sheet(m, details, s, costs, houses, checks, record)
    chooser = Note("Choose another village in the drop-down on Inputs", link=villages.selected)
    sheets = [
        summary,
        *pages.input_sheets(m, names),
        *pages.chain_sheets(m, names, costs),
        decision_pages.savings_sheet(m, names, costs.baseline, cumulative),
        cases.sheet,
        Sheet(
            "Curve",
            "The life-cycle cost of a kWh against the number of houses.",
            "working",
            [
                chooser,
                houses.chart,
                *houses.blocks,
                Note(CURVE_NOTE),
                Note("An option that is not ranked is drawn along 0."),
            ],
            label_width=26,
        ),
        *economics_pages.cash_flow_sheets(m, checks, selection.focus, shown, chooser),
        *economics_pages.factor_sheets(m, finance),
        decision_pages.yearly_sheet(m, names, costs.baseline, cumulative),
        cases.workings,
        houses.workings,
        checks_sheet(
            checks, record, Rows(SHOWN, m.every(Derived, SHOWN)), names=names, shown=shown
        ),
        *published_sheet(m, figures),
        record_sheet(record, VILLAGE, [prices.record]),
    ]
    for_client = report(m, s, costs, summary, cases, cumulative)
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
