"""The `wells` study: Salah's (2012) program, for a table of wells."""

from collections.abc import Sequence
from functools import partial

from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ARGAW, SALAH
from xlpump.model import Model
from xlpump.plan.published import Figure
from xlpump.plan.record import keep_record
from xlpump.plan.study import Plan, Study
from xlpump.studies.common.alerts import doubtful_rates
from xlpump.studies.common.checks import check
from xlpump.studies.common.corrections import SINGLE_IRR
from xlpump.studies.common.decision_pages import cumulative_chart
from xlpump.studies.common.money_pages import bill_sheet, money, quotes_sheet
from xlpump.studies.common.project import project_details
from xlpump.studies.common.subject_pages import SubjectPages
from xlpump.studies.wells import pages
from xlpump.studies.wells.cautions import Thresholds, project_cautions, refusals, well_cautions
from xlpump.studies.wells.costs import cost
from xlpump.studies.wells.decision import decide
from xlpump.studies.wells.design import design
from xlpump.studies.wells.real_pump import ASSUMED, expected_water_sheet, real_pump
from xlpump.studies.wells.report import describe, report
from xlpump.studies.wells.summary import summary_sheet
from xlpump.studies.wells.survey import STAND_INS, SUMS, WELL, survey
from xlpump.studies.wells.what_if import what_if

LIMITS = (
    "The array is sized as in the thesis, at 60% from array to water and on one yearly sun figure."
    " A real pump gets less from it.",
    ASSUMED,
    "Options are ranked by cost per m³ alone. The thesis's cost per kWh divides diesel by the"
    " electricity generated and solar by the hydraulic energy; those two do not compare.",
    "The grid is ranked only where its line is priced. Elsewhere its rows charge for the hydraulic"
    " energy alone, as the thesis does, which is far less than a connection would cost.",
    "The thesis prices one well. Other sizes cost in proportion to their rating, and installation"
    " in proportion to the modules, unless the catalogue holds a quote.",
    "Diesel and the grid keep the well's own pump, which is not costed.",
    "CO₂ is that of running the pump. Making the equipment is not counted.",
)
# Well 2 of the thesis's Table 5.1.
EXAMPLE = {
    "well": "Example well",
    "depth_m": 70,
    "static_level_m": 20,
    "dynamic_level_m": 60,
    "flow_m3_per_h": 3,
    "hours_per_day": 12,
    "generator_kva": 7.5,
    "diesel_l_per_h": 3,
    "generator_price": 1847,
    "generator_maintenance_per_year": 528,
    "peak_sun_hours": None,
    "diesel_price_per_l": None,
    "electricity_price_per_kwh": None,
    "line_price_per_km": None,
}


def _declare(m: Model, figures: Sequence[Figure], _listed: Sequence[str]) -> Plan:
    details = project_details(m)
    wells = survey(m)
    finance = Finance(m, wells.name)
    designs = design(m, wells)
    real = real_pump(m, finance, designs)
    costs = cost(m, finance, wells, designs)
    decision = decide(m, wells, designs, costs)
    cases = what_if(m, wells, costs, decision)
    reminder = "Some prices are still at their 2012 defaults. Enter today's prices."
    priced = money(m, costs.options, decision.selection, partial(describe, m, wells), reminder)
    limits = Thresholds(m)
    by_well = [
        *well_cautions(m, limits, wells, designs, costs),
        *doubtful_rates(costs.options, decision.baseline),
        real.caution(m),
    ]
    for_project = project_cautions(m, limits, wells, designs, costs)
    checks = check(m, priced, for_project, by_well, refusals=refusals(m, wells, designs))
    cumulative = cumulative_chart(m, checks.flows, decision.selection, wells.shown_name)

    ranking = costs.ranking
    headlines = [ranking.key, *costs.per_m3, *(option.present_worth for option in costs.options)]
    record = keep_record(m, [*headlines, decision.net_savings], {WELL: wells.count}, priced.prices)
    summary = summary_sheet(m, details, wells, designs, real, costs, decision, checks, record)
    layout = SubjectPages(m, wells)
    workings = [cases.sensitivity.workings, *(curve.workings for curve in cases.curves)]
    sheets = [
        summary,
        *pages.input_sheets(m, layout),
        quotes_sheet(m, priced),
        bill_sheet(priced),
        *pages.chain_sheets(m, layout, costs),
        expected_water_sheet(m, wells, real),
        *pages.decision_sheets(m, wells, decision, cases, cumulative),
        *layout.closing_sheets(
            finance, decision.baseline, cumulative, workings, priced, checks, record, figures
        ),
    ]
    for_client = report(m, wells, costs, decision, cases, summary, cumulative, priced)
    listed = [ranking.name, decision.outlay, m["cheapest_present_worth"], decision.net_savings]
    listed += [decision.payback, m["warning_count"]]
    return Plan(
        m,
        sheets,
        record,
        checks,
        [ranking.costs, ranking.name],
        for_client,
        listed,
        real.installation,
    )


WELLS = Study(
    "wells",
    "Solar pumping for wells",
    WELL,
    _declare,
    (SALAH, ARGAW),
    LIMITS,
    EXAMPLE,
    corrections=[SINGLE_IRR],
    sums=SUMS,
    stand_ins=STAND_INS,
)
