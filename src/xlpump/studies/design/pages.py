"""What goes on each sheet but the Summary and the datasheet."""

from collections.abc import Iterable, Sequence

from xlpump.methods.calendar import CALENDAR
from xlpump.methods.economics import one_saving
from xlpump.methods.economics.finance import (
    FACTOR_TABLE,
    FINANCE,
    LIVES,
    PROJECT_FACTORS,
    PURCHASER,
    WEAR_TABLE,
)
from xlpump.methods.economics.returns import TRIAL_RATES
from xlpump.methods.economics.sensitivity import RANGES
from xlpump.methods.economics.yearly import TIMELINE
from xlpump.methods.engines.generator_set import FUEL_PRICES, GENERATOR, GENERATOR_SIZES
from xlpump.methods.pumps import drive_classes, drop_cable, families
from xlpump.methods.pumps.borehole_pump import CURVES, OWN_PUMP
from xlpump.methods.pumps.field_prices import PRICES
from xlpump.methods.pumps.motors_and_drives import MOTORS
from xlpump.methods.pumps.on_mains import ALONE, BACKUP, MAINS
from xlpump.methods.pumps.protection import PROTECTION
from xlpump.methods.pumps.solar_flow import FLOW
from xlpump.methods.solar import (
    best_tilt,
    day_spread,
    design_sun,
    mean_day,
    perez_sky,
    pump_array,
    string_search,
    three_days,
)
from xlpump.methods.solar.weather import WEATHER
from xlpump.methods.water import demand, rising_main, well_demand
from xlpump.methods.water.borehole import BOREHOLE
from xlpump.methods.water.solar_tank import TANK
from xlpump.methods.wind.resource import WIND
from xlpump.model import Axis, Derived, Input, Model, Quantity
from xlpump.model.model import CONSTANTS
from xlpump.plan.pages import Block, Chart, Rows, Sentence, Sheet, Table, copy, with_totals
from xlpump.plan.project import PROJECT
from xlpump.studies.common import money_pages
from xlpump.studies.common.checks import Checks
from xlpump.studies.common.decision_pages import CUMULATIVE
from xlpump.studies.common.input_pages import inputs_sheet
from xlpump.studies.common.selection import SELECTION
from xlpump.studies.common.subject_pages import SubjectPages
from xlpump.studies.design import datasheet, faults, results, summary, survey, verdicts
from xlpump.studies.design.costs import FOR_ALL, RANKING, Costs
from xlpump.studies.design.decision import CHEAPEST, NET_SAVINGS
from xlpump.studies.design.specifications import SHOWN_DESIGN, WORDS, Specifications
from xlpump.studies.design.survey import WELL
from xlpump.studies.design.system import ON_THE_DRIVE

_DECIDING = (
    *("demand_growth_rate", "level_decline_m_per_year", "safe_yield_fraction"),
    *("tank_storage_days", "water_margin_fraction", "interest_rate", "project_years"),
    *("diesel_price_per_l", "electricity_price_per_kwh", "line_price_per_km"),
)
_ASSUMPTIONS = (
    *(WEATHER, well_demand.SEASON, PROJECT, FUEL_PRICES, PRICES, FINANCE, PURCHASER, LIVES),
    *(well_demand.DEMAND, BOREHOLE, TANK, best_tilt.TILT, design_sun.MARGINS, WIND),
    *(demand.IRRIGATION, demand.NEEDS, rising_main.PIPE, families.PUMP, drive_classes.DRIVE),
    *(drop_cable.CABLE, pump_array.ARRAY, string_search.STRINGS, GENERATOR, RANGES),
    *(day_spread.MEASURED, CALENDAR, mean_day.DAY, CONSTANTS),
)
_CATALOGUES = (
    *(string_search.MODULES, families.FAMILIES, CURVES, drive_classes.DRIVES, MOTORS),
    *(drive_classes.DRIVE_SIZES, drop_cable.CABLES, rising_main.BORES, rising_main.CLASSES),
    *(GENERATOR_SIZES, perez_sky.SKIES),
)
_SIZING = (
    *(well_demand.DEMAND, BOREHOLE, FLOW, rising_main.PIPE, families.PUMP, OWN_PUMP),
    *(drive_classes.DRIVE, drop_cable.CABLE, PROTECTION, ON_THE_DRIVE, pump_array.SEARCH),
    *(string_search.STRINGS, pump_array.ARRAY, pump_array.HYBRID, TANK),
    *(MAINS, GENERATOR, ALONE, BACKUP, faults.FAULTS, faults.SOLAR_FAULTS, verdicts.SHORT),
)
_SUN = (
    *(mean_day.DAY, best_tilt.TRIALS, best_tilt.TILT, mean_day.HOURLY),
    *(day_spread.THREE_DAYS, three_days.THEIR_HOURS, design_sun.FOR_THE_PUMP),
)


def _rows(m: Model, sections: Iterable[str], *totals: Quantity) -> list[Block]:
    return [Rows(title, with_totals(m.every(Derived, title), *totals)) for title in sections]


def _columns(title: str, quantities: Sequence[Quantity]) -> list[Block]:
    """What runs along one axis lies down, so that it can be set against a well's own column."""
    tables: dict[Axis, list[Quantity]] = {}
    for quantity in quantities:
        if len(quantity.axes) == 1 and WELL not in quantity.axes:
            tables.setdefault(quantity.axes[0], []).append(quantity)
    tabled = {quantity for table in tables.values() for quantity in table}
    rest = [quantity for quantity in quantities if quantity not in tabled]
    return [*(Table(title, table) for table in tables.values()), Rows(title, rest)]


def _tables(m: Model, *sections: str) -> list[Block]:
    made = (q for q in m.every(Quantity, *sections) if not isinstance(q, Input))
    by_section = {title: list[Quantity]() for title in sections}
    for quantity in made:
        by_section[quantity.section].append(quantity)
    return [block for title, rows in by_section.items() for block in _columns(title, rows)]


def input_sheets(m: Model, pages: SubjectPages) -> list[Sheet]:
    def shared(section: str) -> Rows:
        rows = [row for row in m.every(Input, section) if WELL not in row.axes]
        is_headed = section in (WEATHER, well_demand.SEASON, WIND, day_spread.MEASURED)
        return Rows(section, rows, m["month"] if is_headed else "")

    asked = (survey.TEST, survey.WATER, demand.USERS, survey.OUTLET, survey.TODAY, survey.CHOICES)
    return [
        pages.survey_sheet(
            "A column for each well. Type in the yellow cells.",
            asked,
            "Until then it is not counted.",
        ),
        inputs_sheet(
            "The weather, prices and assumptions that all wells share. Type in the yellow cells.",
            _DECIDING,
            list(map(shared, _ASSUMPTIONS)),
            rising_main.PIPE,
        ),
        Sheet(
            "Catalogue",
            "What a design may pick from. Blank rows are spare. A pump curve of your own"
            " is used in place of the families.",
            "input",
            [Table(title, m.every(Input, title)) for title in _CATALOGUES],
            label_width=0,
            widths=[16],
            printed_blocks=0,
        ),
    ]


def designs_sheet(m: Model, pages: SubjectPages) -> Sheet:
    answers = [m[key] for key in ("head_m", "pump_kw", "array_kw")]
    shown = _rows(m, (*results.SECTIONS, verdicts.STATUS), *answers)
    purpose = "Each well's design, and below it how each size is found."
    return Sheet(
        "Designs",
        purpose,
        "result",
        [*shown, *_rows(m, _SIZING)],
        heading=pages.subjects.name,
        printed_blocks=len(results.SECTIONS),
    )


def costs_sheet(m: Model, pages: SubjectPages, costs: Costs) -> Sheet:
    ranking = costs.ranking
    totals = [*(option.present_worth for option in costs.options), *costs.per_m3, ranking.name]
    workings = (NET_SAVINGS, *(option.name for option in costs.options), FOR_ALL)
    ranked = [row for row in pages.by_subject(Derived, RANKING) if row is not ranking.costs]
    printed = [
        *_rows(m, [CHEAPEST]),
        *(Rows(stack.label, [stack]) for stack in (ranking.costs, ranking.worths)),
    ]
    blocks = [
        *printed,
        *_rows(m, workings, *totals),
        Rows(RANKING, with_totals(ranked, ranking.name)),
        Table("Options", [ranking.names, ranking.keys, ranking.numbers]),
        *_rows(m, [PROJECT_FACTORS]),
    ]
    purpose = "What each option costs over the project, and what the recommended one saves."
    return Sheet(
        "Costs", purpose, "result", blocks, heading=pages.subjects.name, printed_blocks=len(printed)
    )


def cash_flow_sheet(pages: SubjectPages, checks: Checks, costs: Costs, chart: Chart) -> Sheet:
    years = costs.finance.years
    assert isinstance(chart.title, Quantity)
    blocks: list[Block] = [Sentence(chart.title, "headline"), pages.chooser, chart]
    blocks.append(
        Table(
            CUMULATIVE,
            [copy(checks.flows[0].year), *(one.values for one in chart.series)],
            fade_after=years,
            has_legend=False,
        )
    )
    blocks.append(Table("The year at which each is drawn", [chart.categories], has_legend=False))
    blocks += [
        Table(
            flow.option.name,
            with_totals(flow.columns, flow.net, flow.discounted),
            fade_after=years,
            has_legend=False,
        )
        for flow in checks.flows
    ]
    return Sheet(
        "Cash flows",
        "Every option year by year, for the well that is shown.",
        "result",
        blocks,
        label_width=0,
        printed_blocks=3,
        printed_columns=8,
    )


def working_sheets(
    m: Model, pages: SubjectPages, money: money_pages.Money, parts: Specifications
) -> list[Sheet]:
    catalogues = (CURVES, families.FAMILY_WORKINGS, drive_classes.DRIVE_WORKINGS)
    of_shown = (SHOWN_DESIGN, WORDS, datasheet.WORDED, datasheet.CURVE_POINTS, datasheet.DAY_HOURS)
    (slots,) = m["slot"].axes
    voltages, lengths = m.every(Derived, string_search.VOLTAGES), m["string_lengths"]
    tables: list[Block] = [
        *_tables(m, TIMELINE),
        *_rows(m, (one_saving.AMOUNTS_SAVED, one_saving.LINES_SAVED, one_saving.SAVED_BY_YEAR)),
        *_tables(m, TRIAL_RATES),
        Rows(three_days.IN_A_ROW, m.every(Derived, three_days.IN_A_ROW), across=slots),
        Rows(
            design_sun.HARD_HOURS,
            m.every(Derived, design_sun.HARD_HOURS),
            across=slots,
        ),
        Rows(
            one_saving.FALLS_DUE,
            m.every(Derived, one_saving.FALLS_DUE),
            across=m["timeline_year"].axes[0],
        ),
        *money_pages.line_workings(m, money),  # high up, as the longest formulas read these
        *_tables(m, well_demand.MONTHS_DOWN, design_sun.HARDEST, *catalogues),
        *_columns(string_search.VOLTAGES, [row for row in voltages if row is not lengths]),
        Rows("", [lengths]),
        *_tables(m, faults.MESSAGES, FACTOR_TABLE, WEAR_TABLE),
        *money_pages.bill_workings(m, money),
        *_tables(m, SELECTION, summary.FOR_SUMMARY, summary.SHOWN_MONTHS),
        Rows(SHOWN_DESIGN, list(parts.shown.picked.values())),
        *_tables(m, *of_shown),
    ]
    return [
        Sheet(
            "Sun",
            "The sun on the array: three equally likely days for each month, hour by hour.",
            "working",
            _rows(m, _SUN),
            heading=m["month"],
        ),
        # Its name is short, as the longest formulas refer to it.
        Sheet(
            "Data",
            "The savings by year, and tables that the designs, the bill and the charts read.",
            "working",
            tables,
            heading=pages.subjects.name,
        ),
    ]
