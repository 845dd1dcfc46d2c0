"""The `site` study: one scheme in depth, month by month, from its own weather."""

from collections.abc import Sequence

from xlpump.methods.calendar import MONTH, calendar
from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.methods.wind.machines import wind_resource
from xlpump.model import Model, Words
from xlpump.plan.months import MONTH_NAMES
from xlpump.plan.pages import WORKINGS, copy
from xlpump.plan.published import Figure, published_sheet
from xlpump.plan.record import keep_record, record_sheet
from xlpump.plan.study import Plan, Study, WeatherKeys
from xlpump.studies.common import decision_pages, economics_pages
from xlpump.studies.common.alerts import default_prices, doubtful_rates
from xlpump.studies.common.checks import check, checks_sheet
from xlpump.studies.common.project import project_details
from xlpump.studies.site import cautions, pages
from xlpump.studies.site.comparisons import comparisons, comparisons_sheet
from xlpump.studies.site.costs import cost
from xlpump.studies.site.design import design
from xlpump.studies.site.extras import Extra
from xlpump.studies.site.extras.daily_balance import daily_balance, rules_alone
from xlpump.studies.site.extras.field_log import field_log
from xlpump.studies.site.extras.impacts import impacts
from xlpump.studies.site.extras.screening import screening
from xlpump.studies.site.extras.tank import tanks
from xlpump.studies.site.menu import BY_SUN, BY_WIND, MENU, NAMES, WITH_OWN_PUMPS
from xlpump.studies.site.options import offers
from xlpump.studies.site.options.hand import HandLimits
from xlpump.studies.site.options.shop import Offer, Shop
from xlpump.studies.site.summary import report, summary_sheet
from xlpump.studies.site.sunlight import WEATHER, photovoltaics, sun_on_ground, sunlight
from xlpump.studies.site.what_if import site_sensitivity

LIMITS = (
    "Options are sized on each month's mean day, which has no cloudy or calm spells. Storage is"
    ' sized and costed only if "tank" is listed.',
    "The array faces the equator under an evenly bright sky. Trackers gain a few percent more here"
    " than an hourly simulation gives them.",
    "Water lifted is in proportion to the energy that the pump can use, at the head of the design"
    " flow. A real pump's efficiency falls at part load.",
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
    "pipe_length_m": 80,
    "other_water_m3_per_day": 30,
    "people": None,
    "irrigated_ha": None,
    "crop_m3_per_ha_day": None,
    "tracking": None,
    "diesel_price_per_l": None,
    "electricity_price_per_kwh": None,
    "grid_connection_price": None,
}
_PRICES = (
    "balance_price_per_kw",
    "pump_price",
    "engine_price_per_kw",
    "diesel_price_per_l",
    "electricity_price_per_kwh",
    "windmill_price_per_m2",
    "wind_electric_price_per_m2",
    "hand_pump_price",
    "petrol_price_per_l",
    "further_well_price",
    "tank_price_per_m3",
)


def _declare(m: Model, figures: Sequence[Figure], listed: Sequence[str]) -> Plan:
    details, finance, months, wanted = project_details(m), Finance(m), calendar(m), set(listed)
    by_sun, by_wind, screens = bool(wanted & BY_SUN), bool(wanted & BY_WIND), "screening" in wanted
    m.section(WEATHER).input(
        "weather_origin", "Where the weather comes from", "", Words(), optional=True
    )
    ground = sun_on_ground(m) if by_sun or screens else None
    sun = sunlight(m, months, ground) if ground is not None and by_sun else None
    wind = wind_resource(m, optional=not by_wind) if by_wind or screens else None
    d = design(m, finance, months, sun.plane.per_day if sun else None)
    pv = photovoltaics(m, finance, d, sun) if sun else None
    hand = HandLimits(m, d) if "hand" in wanted or screens else None

    shop = Shop(m, finance, d, pv, tanks(m, d) if "tank" in wanted else None)
    offered = offers(shop, listed, wind, hand)
    costs, alone = cost(m, finance, d, offered.offers), offered.standalone
    extras: list[Extra] = []
    if shop.tanks and alone:
        extras.append(daily_balance(shop, shop.tanks, alone, costs.options[0]))
    elif shop.tanks:
        extras.append(rules_alone(m, shop.tanks))
    if screens and ground is not None and wind and hand:
        extras.append(screening(m, d, ground, wind, hand))
    if "impacts" in wanted:
        extras.append(impacts(m))
    if "field_log" in wanted and alone:
        extras.append(field_log(m, d, shop.pv, alone))
    compared = comparisons(m, d, pv, offered, costs) if pv else []
    cases = site_sensitivity(shop, costs)

    parts: list[Offer | Extra] = [*offered.offers, *extras]
    has_pump_set = bool(wanted & set(NAMES) - WITH_OWN_PUMPS)
    warnings = [
        *offered.cautions,
        *(caution for part in parts for caution in part.cautions),
        *cautions.water_cautions(m, d),
        *(cautions.pump_set_cautions(d) if has_pump_set else []),
        *(cautions.solar_cautions(m, pv, shop.arrays) if pv else []),
        *(cautions.wind_cautions(wind) if wind else []),
        *doubtful_rates(costs.options, costs.baseline),
    ]
    prices = default_prices(
        m, _PRICES, "Some prices are still at their defaults, in US$. Enter today's prices."
    )
    ranking, focus = costs.ranking, costs.selection.focus
    stops = [*cautions.refusals(m, d, sun, ranking), *offered.refusals]
    checks = check(m, costs.options, focus, prices, warnings, refusals=stops)
    cumulative = decision_pages.cumulative_chart(m, checks.flows, costs.selection, None)

    headlines = [
        ranking.key,
        *([alone.array.strings.modules] if alone else []),
        *(own.per_m3 for own in costs.levelised),
        *(o.present_worth for o in costs.options),
    ]
    record = keep_record(m, headlines, {})
    shared = [d.demand.per_year, d.pump.duty.head]
    shared += [d.flow, d.pump.model, d.pump.power] if has_pump_set else []
    shared += [pv.module.name, pv.inverter.name] if pv else []
    scheme = [
        *map(copy, shared),
        *(row for part in parts for row in part.sizes),
    ]
    summary = summary_sheet(m, details, d, offered.offers, scheme, costs, checks, record)
    further = [sheet for extra in extras for sheet in extra.sheets]
    sheets = [
        summary,
        *pages.input_sheets(m, months.month),
        *pages.design_sheets(m, months.month, costs),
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
        checks_sheet(checks, record),
        *published_sheet(m, figures),
        record_sheet(record, MONTH, [prices.record]),
    ]
    for_client = report(m, d, costs, summary, compared, extras, cases, cumulative)
    in_brief = [ranking.costs, m["compared_initial"], m["compared_payback"]]
    return Plan(m, sheets, record, checks, in_brief, for_client)


SITE = Study(
    "site",
    "Water pumping for one site",
    MONTH,
    _declare,
    (ALMARSHOUD, EL_SHIMY, ARGAW),
    LIMITS,
    EXAMPLE,
    WeatherKeys(
        "latitude_deg",
        "ghi_kwh_per_m2_day",
        "air_temperature_c",
        "weather_origin",
        "daily_ghi_kwh_per_m2",
        "wind_speed_m_per_s",
        "wind_height_m",
        "altitude_m",
    ),
    MENU,
)
