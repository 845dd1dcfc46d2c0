"""The `design` study: what to buy for each borehole, so that its water comes in every month."""

from collections.abc import Sequence
from functools import partial

from xlpump.methods.calendar import MONTH
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ARGAW, EL_SHIMY, SALAH
from xlpump.methods.pumps.field_prices import Lives
from xlpump.methods.solar.weather import WEATHER_KEYS
from xlpump.model import Derived, Model
from xlpump.plan.extent import SAVINGS, SENSITIVITY, STARTER_SPARE
from xlpump.plan.pages import Rows
from xlpump.plan.published import Figure, published_sheet
from xlpump.plan.record import keep_record, record_sheet
from xlpump.plan.study import Plan, Study
from xlpump.studies.common.checks import check, checks_sheet
from xlpump.studies.common.decision_pages import cumulative_chart
from xlpump.studies.common.money_pages import bill_sheet, money, quotes_sheet
from xlpump.studies.common.project import project_details
from xlpump.studies.common.subject_pages import SubjectPages
from xlpump.studies.common.subjects import SHOWN
from xlpump.studies.design import pages
from xlpump.studies.design.cautions import project_cautions, refusals, well_cautions
from xlpump.studies.design.costs import cost
from xlpump.studies.design.datasheet import datasheet
from xlpump.studies.design.decision import decide
from xlpump.studies.design.drawing import drawing
from xlpump.studies.design.report import report
from xlpump.studies.design.results import declare_results
from xlpump.studies.design.specifications import specifications
from xlpump.studies.design.summary import ONE_WEATHER, summary
from xlpump.studies.design.survey import WELL, survey
from xlpump.studies.design.system import design_system
from xlpump.studies.design.verdicts import verdicts
from xlpump.studies.design.what_if import what_if

LIMITS = (
    "The designs are held against an hourly simulation, and not against field measurements.",
    ONE_WEATHER,
    "Pumps are generic centrifugal ones unless you give your own curves. For a small flow at a"
    " great head, a helical rotor may need a smaller array.",
    "Drawdown is taken as in proportion to the flow, and the dry season's level as holding in"
    " every month.",
    "A generator or the grid runs the same pump and pipe as the sun would. What runs now costs"
    " nothing at the start.",
    "Default prices are indicative, and leave out drilling, a tank stand, fencing and transport."
    " Add those as cost lines.",
    "CO₂ is that of running the pump. Making the equipment is not counted.",
)
# All illustrative: a village in the East African highlands.
EXAMPLE = {
    "well": "Example well",
    "static_level_m": 30,
    "drawdown_m": 12,
    "flow_m3_per_h": 8,
    "dry_season_drop_m": 4,
    "demand_m3_per_day": 25,
    "discharge_height_m": 6,
    "depth_m": 90,
    "casing_mm": 150,
    "grid_distance_km": 3,
    "latitude_deg": -1,
    "ghi_kwh_per_m2_day": [6.3, 6.6, 6.3, 5.5, 5, 4.6, 4.5, 4.7, 5.6, 5.7, 5.4, 5.9],
    "air_temperature_c": 21,
    "demand_by_month": None,
    "demand_growth_rate": None,
    "level_decline_m_per_year": None,
    "currency": None,
    "exchange_rate": None,
    "diesel_price_per_l": None,
}
_LONGEST_PROJECT = 30  # years. Each more adds to every borehole's savings by year
_REMINDER = "Some prices are still indicative defaults. Enter your own, or a supplier's quote."


def _declare(m: Model, figures: Sequence[Figure], _listed: Sequence[str]) -> Plan:
    details, wells = project_details(m), survey(m)
    finance = Finance(m.shared, wells.name, _LONGEST_PROJECT)
    lives = Lives(finance)
    system = design_system(m, finance, wells, lives.array.years)
    judged = verdicts(m, wells, system)
    installation = declare_results(m, system, judged)
    costs = cost(m, finance, lives, wells, system, judged)
    decision = decide(m, wells, system, costs)
    selection, ranking = decision.selection, costs.ranking
    parts = specifications(m, system, costs, selection)
    supplied = datasheet(m, wells, system, judged, selection, parts)
    cases = what_if(m, system, costs, decision)
    priced = money(m, costs.options, selection, partial(parts.describe, m, selection), _REMINDER)
    by_well = well_cautions(wells, system, judged, decision)
    checks = check(
        m, priced, project_cautions(m, wells, system), by_well, refusals=refusals(system)
    )
    cumulative = cumulative_chart(m, checks.flows, selection, wells.shown_name)

    headlines = [ranking.key, m["array_kw"], m["pump_kw"], *costs.per_m3, decision.net_savings]
    record = keep_record(m, headlines, {WELL: wells.count}, priced.prices)
    answer = summary(m, details, wells, system, judged, costs, decision, checks, record)
    drawn = drawing(m, system, parts, selection)
    layout, shown = SubjectPages(m, wells), Rows(SHOWN, m.every(Derived, SHOWN))
    sheets = [
        answer.sheet,
        supplied.sheet,
        bill_sheet(priced),
        *pages.input_sheets(m, layout),
        quotes_sheet(m, priced),
        pages.designs_sheet(m, layout),
        pages.costs_sheet(m, layout, costs),
        pages.cash_flow_sheet(layout, checks, costs, cumulative),
        cases.sheet,
        *pages.working_sheets(m, layout, priced, parts),
        cases.workings,
        checks_sheet(m, checks, record, shown, names=wells.name, shown=wells.shown_name),
        *published_sheet(m, figures),
        record_sheet(record, WELL, MONTH),
    ]
    for_client = report(m, costs, decision, answer, supplied, drawn, cumulative, cases, priced)
    comparison = [ranking.costs, m["recommended"], m["recommended_array"], m["pump_kw"]]
    listed = [m["recommended"], decision.outlay, m["cheapest_present_worth"], decision.net_savings]
    listed += [decision.payback, m["warning_count"]]
    return Plan(
        m, sheets, record, checks, comparison, for_client, listed, installation, m["remark"]
    )


DESIGN = Study(
    "design",
    "Design of a solar water pump",
    WELL,
    _declare,
    (SALAH, ARGAW, EL_SHIMY),
    LIMITS,
    EXAMPLE,
    WEATHER_KEYS,
    spare=STARTER_SPARE,
    first_analyses=(SAVINGS, SENSITIVITY),
)
