"""The `site` study: one scheme in depth, month by month, from its own weather."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from xlpump.methods.calendar import MONTH, calendar
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.methods.solar.photovoltaics import Sunlight
from xlpump.methods.solar.weather import WEATHER, WEATHER_KEYS, global_horizontal_irradiation
from xlpump.methods.wind.resource import Wind, WindInputs, wind_resource
from xlpump.model import Model, Words
from xlpump.plan.cautions import Caution
from xlpump.plan.months import MONTH_NAMES
from xlpump.plan.pages import WORKINGS, Shown, copy
from xlpump.plan.published import Figure, published_sheet
from xlpump.plan.record import keep_record, record_sheet
from xlpump.plan.study import Plan, Study
from xlpump.studies.common import decision_pages, economics_pages
from xlpump.studies.common.alerts import doubtful_rates
from xlpump.studies.common.checks import check, checks_sheet
from xlpump.studies.common.corrections import SINGLE_IRR
from xlpump.studies.common.money_pages import bill_sheet, money, quotes_sheet, workings_sheets
from xlpump.studies.common.project import project_details
from xlpump.studies.site import cautions, pages
from xlpump.studies.site.comparisons import comparisons, comparisons_sheet
from xlpump.studies.site.corrections import CORRECTIONS
from xlpump.studies.site.costs import Costs, cost
from xlpump.studies.site.design import Design, design_scheme
from xlpump.studies.site.extras import Extra
from xlpump.studies.site.extras.field_log import field_log
from xlpump.studies.site.extras.impacts import impacts
from xlpump.studies.site.extras.screening import screening
from xlpump.studies.site.extras.tank import daily_balance, rules_alone, tanks_by_rule
from xlpump.studies.site.menu import BY_SUN, BY_WIND, MENU, NAMES, WITH_OWN_PUMPS
from xlpump.studies.site.options import Systems, listed_systems
from xlpump.studies.site.options.estimator import Estimator, System
from xlpump.studies.site.options.hand import duty_by_hand
from xlpump.studies.site.real_pump import ASSUMED, RealPump, expected_water_sheets, real_pump
from xlpump.studies.site.summary import describe, report, summary_sheet
from xlpump.studies.site.sunlight import photovoltaics, sunlight
from xlpump.studies.site.what_if import site_sensitivity

LIMITS = (
    "Options are sized on each month's mean day, which has no cloudy or calm spells. A hybrid's"
    ' fuel allows for dull days. Storage is sized and costed only if "tank" is listed.',
    "The array faces the equator under an evenly bright sky. Trackers gain a few percent more here"
    " than an hourly simulation gives them.",
    "For sizes and costs, water is in proportion to the energy that the pump can use, at the head"
    " of the design flow. A real pump's efficiency falls at part load.",
    ASSUMED,
    "Grid-tied energy is netted over each month. A meter that nets by the hour would buy and sell"
    " more.",
    "Every wind machine and hand pump has a pump and a well of its own. The other options buy the"
    " same pump, pipes and cables. Greenhouse gases are those of running an option.",
)
# Buraydah's weather, from Almarshoud (2023), Table 2, on an invented well.
EXAMPLE = {
    "latitude_deg": 26.34,
    "month": MONTH_NAMES,
    "ghi_kwh_per_m2_day": [4.24, 5.34, 5.7, 6.25, 7.1, 8.15, 8.13, 7.54, 6.68, 5.61, 4.37, 3.83],
    "air_temperature_c": [14, 16, 22, 26, 32, 35, 37, 37, 34, 29, 20, 15],
    "static_level_m": 40,
    "drawdown_m": None,
    "well_yield_m3_per_h": None,
    "discharge_height_m": None,
    "pipe_length_m": 80,
    "people": None,
    "irrigated_ha": None,
    "crop_m3_per_ha_day": None,
    "other_water_m3_per_day": 30,
    "tracking": None,
    "diesel_price_per_l": None,
    "electricity_price_per_kwh": None,
    "grid_connection_price": None,
}


@dataclass(frozen=True)
class _Scheme:
    design: Design
    sun: Sunlight | None
    wind: Wind | None
    estimator: Estimator
    priced: Systems
    costs: Costs
    extras: Sequence[Extra]
    has_pump_set: bool
    real: RealPump | None

    @property
    def parts(self) -> list[System | Extra]:
        return [*self.priced.systems, *self.extras]


def _work_out(m: Model, finance: Finance, listed: Sequence[str]) -> _Scheme:
    months, wanted = calendar(m), set(listed)
    by_sun, by_wind, screens = bool(wanted & BY_SUN), bool(wanted & BY_WIND), "screening" in wanted
    m.section(WEATHER).input(
        "weather_origin", "Where the weather comes from", "", Words(), optional=True
    )
    ghi = global_horizontal_irradiation(m) if by_sun or screens else None
    sun = sunlight(m, months, ghi) if ghi is not None and by_sun else None
    wind = wind_resource(m, WindInputs(m, optional=not by_wind)) if by_wind or screens else None
    design = design_scheme(m, finance, months, sun.plane.per_day if sun else None)
    pv = photovoltaics(m, finance, design, sun) if sun else None
    hand = duty_by_hand(m, design) if "hand" in wanted or screens else None

    estimator = Estimator(
        m, finance, design, pv, tanks_by_rule(m, design) if "tank" in wanted else None
    )
    priced = listed_systems(estimator, listed, wind, hand)
    costs, alone = cost(m, finance, design, priced.systems), priced.standalone
    extras: list[Extra] = []
    if estimator.tanks and alone:
        extras.append(daily_balance(estimator, estimator.tanks, alone, costs.options[0]))
    elif estimator.tanks:
        extras.append(rules_alone(m, estimator.tanks))
    if screens and ghi is not None and wind and hand:
        extras.append(screening(m, design, ghi, wind, hand))
    if "impacts" in wanted:
        extras.append(impacts(m))
    if "field_log" in wanted and alone:
        extras.append(field_log(m, design, estimator.pv, alone))
    has_pump_set = bool(wanted & set(NAMES) - WITH_OWN_PUMPS)
    real = real_pump(estimator, alone.array.strings) if alone else None
    return _Scheme(design, sun, wind, estimator, priced, costs, extras, has_pump_set, real)


def _warnings(m: Model, scheme: _Scheme) -> list[Caution]:
    design, estimator, costs = scheme.design, scheme.estimator, scheme.costs
    pv = estimator.photovoltaics
    return [
        *scheme.priced.cautions,
        *(caution for part in scheme.parts for caution in part.cautions),
        *(scheme.real.cautions(m) if scheme.real else []),
        *cautions.water_cautions(m, design),
        *(cautions.pump_set_cautions(m, design) if scheme.has_pump_set else []),
        *(cautions.solar_cautions(m, pv, estimator.arrays) if pv else []),
        *(cautions.wind_cautions(m, scheme.wind) if scheme.wind else []),
        *doubtful_rates(costs.options, costs.baseline),
    ]


def _sizes(scheme: _Scheme) -> list[Shown]:
    """What the Summary says to buy."""
    design, pv = scheme.design, scheme.estimator.photovoltaics
    shared = [design.demand.per_year, design.pump.duty.head]
    shared += [design.flow, design.pump.model, design.pump.power] if scheme.has_pump_set else []
    shared += [pv.module.name, pv.inverter.name] if pv else []
    sizes = [*map(copy, shared), *(row for part in scheme.parts for row in part.sizes)]
    return sizes + (scheme.real.shown if scheme.real else [])


def _declare(m: Model, figures: Sequence[Figure], listed: Sequence[str]) -> Plan:
    details, finance = project_details(m), Finance(m)
    scheme = _work_out(m, finance, listed)
    design, estimator, priced, costs = scheme.design, scheme.estimator, scheme.priced, scheme.costs
    pv, alone = estimator.photovoltaics, priced.standalone
    compared = comparisons(m, design, pv, priced, costs) if pv else []
    cases = site_sensitivity(estimator, costs)

    warnings = _warnings(m, scheme)
    reminder = "Some prices are still at their defaults. Enter today's prices."
    quoted = money(
        m, costs.options, costs.selection, partial(describe, m, costs.selection), reminder
    )
    ranking, focus = costs.ranking, costs.selection.focus
    stops = [*cautions.refusals(m, design, scheme.sun, ranking), *priced.refusals]
    checks = check(m, quoted, warnings, refusals=stops)
    cumulative = decision_pages.cumulative_chart(m, checks.flows, costs.selection, None)

    headlines = [
        ranking.key,
        *([alone.array.strings.modules] if alone else []),
        *(own.per_m3 for own in costs.levelised),
        *(o.present_worth for o in costs.options),
    ]
    record = keep_record(m, headlines, {}, quoted.prices)
    real, month = scheme.real, design.months.month
    summary = summary_sheet(m, details, priced.systems, _sizes(scheme), real, costs, checks, record)
    further = expected_water_sheets(m, real, month) if real else []
    further += [sheet for extra in scheme.extras for sheet in extra.sheets]
    sheets = [
        summary,
        *pages.input_sheets(m, month),
        quotes_sheet(m, quoted),
        bill_sheet(quoted),
        *pages.design_sheets(m, month, costs),
        *comparisons_sheet(compared),
        *(sheet for sheet in further if not sheet.name.endswith(WORKINGS)),
        decision_pages.savings_sheet(m, None, costs.baseline, cumulative),
        *decision_pages.purchaser_sheets(m, None, costs.loan, costs.selection),
        cases.sheet,
        *economics_pages.cash_flow_sheets(m, checks, focus, None),
        *economics_pages.factor_sheets(m, finance),
        decision_pages.yearly_sheet(m, None, costs.baseline, cumulative),
        cases.workings,
        *(comparison.workings for comparison in compared),
        *(sheet for sheet in further if sheet.name.endswith(WORKINGS)),
        *workings_sheets(m, quoted, None),
        checks_sheet(m, checks, record),
        *published_sheet(m, figures),
        record_sheet(record, MONTH),
    ]
    for_client = report(
        m, design, costs, summary, compared, scheme.extras, cases, cumulative, quoted
    )
    in_brief = [ranking.costs, m["compared_initial"], m["compared_payback"]]
    return Plan(
        m, sheets, record, checks, in_brief, for_client, installation=real and real.installation
    )


SITE = Study(
    "site",
    "Water pumping for one site",
    MONTH,
    _declare,
    (ALMARSHOUD, EL_SHIMY, ARGAW),
    LIMITS,
    EXAMPLE,
    WEATHER_KEYS,
    MENU,
    corrections=[SINGLE_IRR, *CORRECTIONS],
)
