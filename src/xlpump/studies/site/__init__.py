"""The `site` study: one scheme in depth, month by month, from its own weather."""

from collections.abc import Mapping, Sequence

from xlpump.methods.calendar import MONTH, MONTH_NAMES
from xlpump.methods.economics.finance import Finance
from xlpump.methods.sources import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.model import Model, Quantity
from xlpump.model.functions import count
from xlpump.model.variants import Variant
from xlpump.studies.common import decision_pages, economics_pages
from xlpump.studies.common.alerts import default_prices, doubtful_rates
from xlpump.studies.common.checks import check, checks_sheet
from xlpump.studies.common.project import project_details
from xlpump.studies.common.published import Figure, published_sheet
from xlpump.studies.common.record import keep_record, record_sheet
from xlpump.studies.common.sensitivity import Parameter, Sensitivity, sensitivity
from xlpump.studies.pages import Sheet
from xlpump.studies.site import pages
from xlpump.studies.site.cautions import cautions, refusals
from xlpump.studies.site.comparisons import compare_modules, compare_mounts, compare_sizes
from xlpump.studies.site.costs import Costs, cost
from xlpump.studies.site.design import Design, design
from xlpump.studies.site.options import offers
from xlpump.studies.site.summary import report, summary_sheet
from xlpump.studies.study import Plan, Study, WeatherKeys

LIMITS = (
    "Each month is one mean day, so cloudy spells are not seen. No storage is sized or costed.",
    "The array faces the equator under an evenly bright sky. Trackers gain a few percent more here"
    " than an hourly simulation gives them.",
    "Water lifted is in proportion to the energy that the pump can use, at the head of the design"
    " flow. A real pump's efficiency falls at part load.",
    "Grid-tied energy is netted over each month. A meter that nets by the hour would buy and sell"
    " more.",
    "Every option buys the same pump, pipes and cables. Greenhouse gases are those of running it.",
)
# Buraydah's weather, from Almarshoud (2023), Table 2, on an invented well.
EXAMPLE = {
    "latitude_deg": 26.34,
    "month": MONTH_NAMES,
    "ghi_kwh_per_m2_day": [4.24, 5.34, 5.7, 6.25, 7.1, 8.15, 8.13, 7.54, 6.68, 5.61, 4.37, 3.83],
    "air_temperature_c": [14, 16, 22, 26, 32, 35, 37, 37, 34, 29, 20, 15],
    "static_level_m": 40,
    "other_water_m3_per_day": 30,
    "pipe_length_m": 80,
}
_PRICES = (
    "balance_price_per_kw",
    "pump_price",
    "engine_price_per_kw",
    "diesel_price_per_l",
    "electricity_price_per_kwh",
)


def _sensitivity(m: Model, d: Design, costs: Costs) -> Sensitivity:
    finance = costs.finance

    def consequences(
        varied: Model, _: Variant, new: Mapping[Quantity, Quantity]
    ) -> dict[Quantity, Quantity]:
        return finance.restated(varied, new[finance.rate], new[finance.years])

    parameters = [
        Parameter("interest", "Interest rate", finance.rate, "points", 0.04, (0, 1), "low"),
        Parameter(
            "diesel_price", "Diesel price", m["diesel_price_per_l"], "share", 0.3, best="high"
        ),
        Parameter("module_price", "Module price", d.module.price, "share", 0.3),
        Parameter("sun", "Sun", d.plane.factor, "share", 0.15, best="high"),
        Parameter("head", "Head", d.head.total, "share", 0.2),
        Parameter("demand", "Demand", d.demand.per_day, "share", 0.2),
        Parameter(
            "length",
            "Project length",
            finance.years,
            "years",
            5,
            (1, count(finance.schedule_year.all())),
        ),
        Parameter(
            "engine_life", "Engine life", m["engine_life_years"], "years", 3, (1, 100), "low"
        ),
    ]
    note = (
        "A chosen flow, pump or number of modules stays as chosen: clear it to let each case"
        " size its own."
    )
    return sensitivity(
        m, parameters, consequences, costs.ranking, costs.baseline, costs.selection, [note]
    )


def _declare(m: Model, figures: Sequence[Figure]) -> Plan:
    details, finance = project_details(m), Finance(m)
    d = design(m, finance)
    offered = offers(m, finance, d)
    costs = cost(m, finance, d, offered.offers)
    comparisons = [
        compare_mounts(m, d),
        compare_modules(m, d, offered, costs),
        compare_sizes(m, d, offered, costs),
    ]
    cases = _sensitivity(m, d, costs)
    prices = default_prices(
        m, _PRICES, "Some prices are still at their defaults, in US$. Enter today's prices."
    )
    warnings = [*cautions(m, d, offered), *doubtful_rates(costs.options, costs.baseline)]
    checks = check(m, costs.options, costs.selection.focus, prices, warnings, refusals=refusals(d))
    cumulative = decision_pages.cumulative_chart(m, checks.flows, costs.selection, None)

    ranking, month = costs.ranking, d.months.month
    headlines = [
        ranking.key,
        offered.standalone.strings.modules,
        *(own.per_m3 for own in costs.levelised),
        *(o.present_worth for o in costs.options),
    ]
    record = keep_record(m, headlines, {})
    summary = summary_sheet(m, details, d, offered, costs, checks, record)
    others = [block for c in comparisons for block in (c.block, c.note)]
    sheets = [
        summary,
        *pages.input_sheets(m, month),
        *pages.design_sheets(m, month, costs),
        Sheet(
            "Comparisons",
            "Other mounts, modules and sizes, worked out afresh.",
            "working",
            others,
            label_width=32,
        ),
        decision_pages.savings_sheet(m, None, costs.baseline, cumulative),
        *decision_pages.purchaser_sheets(m, None, costs.loan, costs.selection),
        cases.sheet,
        *economics_pages.cash_flow_sheets(m, checks, costs.selection.focus, None),
        *economics_pages.factor_sheets(m, finance),
        decision_pages.yearly_sheet(m, None, costs.baseline, cumulative),
        cases.workings,
        *(comparison.workings for comparison in comparisons),
        checks_sheet(checks, record),
        *published_sheet(m, figures),
        record_sheet(record, MONTH, [prices.record]),
    ]
    for_client = report(m, d, costs, summary, comparisons, cases, cumulative)
    return Plan(
        m,
        sheets,
        record,
        checks,
        [ranking.costs, m["compared_initial"], m["compared_payback"]],
        for_client,
    )


SITE = Study(
    "site",
    "Water pumping for one site",
    MONTH,
    _declare,
    (ALMARSHOUD, EL_SHIMY, ARGAW),
    LIMITS,
    EXAMPLE,
    WeatherKeys("latitude_deg", "ghi_kwh_per_m2_day", "air_temperature_c", "weather_origin"),
)
