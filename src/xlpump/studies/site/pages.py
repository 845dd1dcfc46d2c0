"""What goes on each sheet after the Summary."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from xlpump.methods.calendar import CALENDAR, MONTH, YEARS
from xlpump.methods.economics import sensitivity
from xlpump.methods.economics.finance import FINANCE, LIVES, PROJECT_FACTORS, PURCHASER
from xlpump.methods.economics.savings import COMPARISON
from xlpump.methods.engines.greenhouse_gases import GASES
from xlpump.methods.pumps.expected_water import REAL_PUMP
from xlpump.methods.pumps.motors_and_drives import MOTORS
from xlpump.methods.solar import (
    day_spread,
    direct_array,
    inverter_strings,
    mean_day,
    module_catalogue,
    module_yield,
    perez_sky,
    plane,
    three_days,
)
from xlpump.methods.solar.weather import WEATHER
from xlpump.methods.water import demand
from xlpump.methods.wind import machines, resource
from xlpump.model import Derived, Input, Model, Quantity
from xlpump.model.model import CONSTANTS
from xlpump.plan.cautions import THRESHOLDS
from xlpump.plan.pages import Block, Note, Role, Rows, Sheet, Table, copy, with_totals
from xlpump.plan.project import PROJECT
from xlpump.studies.common import economics_pages as economics
from xlpump.studies.common.catalogue_pages import pump_catalogue_sheet, size_tables
from xlpump.studies.common.input_pages import inputs_sheet
from xlpump.studies.site import design, sunlight
from xlpump.studies.site.costs import RANKING, Costs
from xlpump.studies.site.extras import field_log, screening, tank
from xlpump.studies.site.options import estimator, fuel, grid, hand, hybrids, solar

_DECIDING = (
    *("latitude_deg", "people", "irrigated_ha", "drawdown_m", "well_yield_m3_per_h"),
    *("discharge_height_m", "pipe_length_m", "interest_rate", "project_years", "baseline_option"),
    *("diesel_price_per_l", "electricity_price_per_kwh", "grid_connection_price"),
)
_WATER = (demand.USERS, demand.IRRIGATION, design.FLOW, design.HEAD, design.PUMP, design.CABLE)
_SOLAR = (plane.MOUNT, sunlight.LAND, module_catalogue.MODULE, sunlight.INVERTER, REAL_PUMP)
_KINDS = (machines.WINDMILL, machines.TURBINE)
_OPTIONS = (
    *(solar.STANDALONE_ARRAY, grid.GRID_TIED_ARRAY, grid.GRID, fuel.ENGINE, fuel.PETROL),
    *(resource.WIND, *(kind.name for kind in _KINDS), hand.HAND, hybrids.HYBRIDS),
    *(tank.TANK, screening.SCREENING, field_log.FIELD_LOG),
)
_ANSWERS = (
    "water_m3_per_day",
    "head_m",
    "flow_m3_per_h",
    "pump_energy_kwh_per_day",
    "pump_kw",
    "tilted_kwh_per_m2_day",
    "hand_pumps",
    *(f"{key}_modules" for key in ("standalone", "grid_tied", "solar_diesel", "solar_wind")),
    *(f"{kind.key}_{what}" for kind in _KINDS for what in ("machines", "water_each_m3_per_day")),
)


def _with_content(sheets: Iterable[Sheet]) -> list[Sheet]:
    """Without the blocks, and the sheets, of options that are not listed."""

    def is_filled(block: Block) -> bool:
        return bool(block.rows if isinstance(block, Rows) else getattr(block, "columns", True))

    trimmed = (replace(s, blocks=list(filter(is_filled, s.blocks))) for s in sheets)
    return [sheet for sheet in trimmed if sheet.blocks]


def _single(quantities: Iterable[Quantity]) -> list[Quantity]:
    return [quantity for quantity in quantities if not quantity.axes]


def input_sheets(m: Model, month: Input) -> list[Sheet]:
    def single(*sections: str) -> list[Rows]:
        return [Rows(section, _single(m.every(Input, section))) for section in sections]

    monthly = (
        WEATHER,
        resource.WIND,
        demand.IRRIGATION,
        design.HEAD,
        plane.MOUNT,
        module_catalogue.MODULE,
        day_spread.MEASURED,
        CALENDAR,
        mean_day.DAY,
    )
    money = (COMPARISON, FINANCE, PURCHASER, LIVES, GASES, estimator.DAMAGE, sensitivity.RANGES)
    sheets = [
        inputs_sheet(
            "What holds all the year round. Type in the yellow cells.",
            _DECIDING,
            single(
                PROJECT,
                estimator.PRICES,
                WEATHER,
                *_WATER,
                *_SOLAR,
                *_OPTIONS,
                *money,
                THRESHOLDS,
                CONSTANTS,
            ),
        ),
        Sheet(
            "Monthly inputs",
            "Weather, demand and water level, a column for each month. Type in the yellow cells.",
            "input",
            [
                Rows(s, [q for q in m.every(Input, s) if MONTH in q.axes and q is not month])
                for s in monthly
            ],
            heading=month,
            label_width=38,
        ),
        Sheet(
            "Catalogue",
            "Needs, cable sizes and motors. Blank rows are spare.",
            "input",
            [
                *single(demand.NEEDS),
                *size_tables(m),
                Table(MOTORS, m.every(Input, MOTORS)),
            ],
            printed_blocks=0,
        ),
        Sheet(
            "Solar catalogue",
            "Modules and inverters, in any order. Blank rows are spare.",
            "input",
            [
                Table(section, m.every(Quantity, section))
                for section in (
                    module_catalogue.CATALOGUE,
                    inverter_strings.CATALOGUE,
                    perez_sky.SKIES,
                )
            ],
            label_width=24,
            printed_blocks=0,
        ),
        pump_catalogue_sheet(m, design.CURVES),
    ]
    return _with_content(sheets)


def _sections(m: Model, titles: Sequence[str]) -> list[Rows]:
    """Each under its title, with the rows that hold for the whole year apart from the monthly."""
    answers = [m[key] for key in _ANSWERS if key in m.quantities]
    blocks = []
    for title in titles:
        rows = m.every(Derived, title)
        monthly = [row for row in rows if MONTH in row.axes or any(a.runs_down for a in row.axes)]
        blocks.append(
            Rows(
                title, with_totals([r for r in rows if r not in set(monthly)], *answers), "All year"
            )
        )
        blocks.append(Rows(f"{title}, by month", with_totals(monthly, *answers)))
    return blocks


def design_sheets(m: Model, month: Input, costs: Costs) -> list[Sheet]:
    return _with_content([*_sizing_sheets(m, month), *_cost_sheets(m, costs)])


def _result(name: str, purpose: str, *blocks: Block, printed: int | None = None) -> Sheet:
    return Sheet(name, purpose, "result", blocks, printed_blocks=printed)


def _rows(m: Model, *titles: str) -> list[Rows]:
    return [Rows(title, with_totals(m.every(Derived, title), m["pump_kw"])) for title in titles]


def _sizing_sheets(m: Model, month: Input) -> list[Sheet]:
    def by_month(name: str, purpose: str, *titles: str, workings: Sequence[Block] = ()) -> Sheet:
        shown = [block for block in _sections(m, titles) if block.rows]
        role: Role = "result" if titles else "working"
        return Sheet(name, purpose, role, [*shown, *workings], month, printed_blocks=len(shown))

    wind_sections = [s for k in _KINDS for s in (f"One {k.name.lower()}", f"{k.name}s needed")]
    mixed = [hybrids.design_section(key) for key in ("solar_diesel", "solar_wind")]
    steps = Table(resource.SIMPSON, m.every(Derived, resource.SIMPSON))
    return [
        by_month(
            "Water",
            "The demand, the head and the energy that pumping takes.",
            design.DEMAND,
            design.FLOW,
            design.HEAD,
            design.ENERGY,
            hand.HAND,
            screening.SCREENED,
        ),
        by_month(
            "Sun",
            "From global horizontal to plane-of-array irradiation. Mornings mirror the afternoons.",
            workings=_sections(
                m,
                [
                    mean_day.DAY,
                    plane.MOUNT,
                    sunlight.LAND,
                    mean_day.HOURLY,
                    plane.ON_ARRAY,
                    day_spread.THREE_DAYS,
                    three_days.THEIR_HOURS,
                ],
            ),
        ),
        Sheet(
            "Equipment",
            "The pump, module, inverter, cable and engine.",
            "working",
            _rows(
                m,
                design.PUMP,
                module_catalogue.MODULE,
                sunlight.INVERTER,
                design.CABLE,
                fuel.ENGINE,
                fuel.PETROL,
                GASES,
            ),
        ),
        by_month(
            "Arrays",
            "What a module yields, and the stand-alone and grid-tied arrays.",
            module_yield.YIELD,
            solar.STANDALONE_ARRAY,
            grid.GRID_TIED_ARRAY,
            field_log.DESIGNED,
            workings=_sections(m, [direct_array.search_section(solar.STANDALONE_ARRAY)]),
        ),
        by_month(
            "Wind",
            "The wind at the hub, the water from one machine, and the machines needed.",
            resource.WIND,
            *wind_sections,
            workings=[steps],
        ),
        by_month(
            "Hybrids",
            "The wind is used first, then the sun, then diesel. Shares are of the first year.",
            *mixed,
            workings=_sections(m, list(map(direct_array.search_section, mixed))),
        ),
    ]


def _cost_sheets(m: Model, costs: Costs) -> list[Sheet]:
    ranking, year = costs.ranking, costs.finance.schedule_year
    ranked = [q for q in m.every(Derived, RANKING) if q is not ranking.numbers]
    return [
        Sheet(
            "Years",
            "Demand grows and modules age. Money is at the first year's prices.",
            "working",
            [Table("", [copy(year), *m.every(Derived, YEARS)], fade_after=costs.finance.years)],
            label_width=0,
        ),
        Sheet(
            "Materials",
            "A bill of materials for each option.",
            "working",
            [*_rows(m, estimator.UNIT_PRICES), *map(economics.bill_of_materials, costs.options)],
        ),
        _result(
            "Costs",
            "The life-cycle cost of each option, from the interest factors.",
            *(
                economics.cost_rows(m, option, [own.per_m3 for own in costs.levelised])
                for option in costs.options
            ),
            Note(
                "The undiscounted figures divide a present worth by undiscounted output, as"
                " Almarshoud does. They are too low to use as a price."
            ),
            Rows(RANKING, with_totals(ranked, ranking.name)),
            Rows(ranking.worths.section, [ranking.worths]),
            Rows(PROJECT_FACTORS, m.every(Derived, PROJECT_FACTORS)),
            Table("Options", [ranking.names, ranking.keys, ranking.numbers]),
            printed=len(costs.options),
        ),
    ]
