"""What goes on each sheet after the Summary."""

from collections.abc import Iterable, Sequence

from xlpump.methods import demand, modules, strings
from xlpump.methods.calendar import CALENDAR, MONTH, YEARS
from xlpump.methods.economics.finance import FINANCE, LIVES, PROJECT_FACTORS, PURCHASER
from xlpump.methods.economics.savings import COMPARISON
from xlpump.methods.engine import GASES
from xlpump.methods.sun import plane, sky
from xlpump.model import Derived, Input, Model, Quantity
from xlpump.model.model import CONSTANTS
from xlpump.studies.common import economics_pages as economics
from xlpump.studies.common import sensitivity
from xlpump.studies.common.alerts import THRESHOLDS
from xlpump.studies.common.catalogue_pages import pump_catalogue_sheet, size_tables
from xlpump.studies.common.project import PROJECT
from xlpump.studies.pages import Block, Note, Rows, Sheet, Table, copy, with_totals
from xlpump.studies.site import design, options, solar
from xlpump.studies.site.costs import RANKING, Costs

_WATER = (demand.USERS, demand.IRRIGATION, design.FLOW, design.HEAD, design.PUMP)
_SOLAR = (plane.MOUNT, design.LAND, modules.MODULE, design.INVERTER, design.CABLE)
_OPTIONS = (solar.STANDALONE_ARRAY, solar.GRID_TIED_ARRAY, options.GRID, options.ENGINE)
_ANSWERS = (
    "water_m3_per_day",
    "head_m",
    "flow_m3_per_h",
    "pump_energy_kwh_per_day",
    "pump_kw",
    "tilted_kwh_per_m2_day",
    "standalone_modules",
    "grid_tied_modules",
)


def _single(quantities: Iterable[Quantity]) -> list[Quantity]:
    return [quantity for quantity in quantities if not quantity.axes]


def input_sheets(m: Model, month: Input) -> list[Sheet]:
    def single(*sections: str) -> list[Rows]:
        return [Rows(section, _single(m.every(Input, section))) for section in sections]

    monthly = (
        design.WEATHER,
        demand.IRRIGATION,
        design.HEAD,
        plane.MOUNT,
        modules.MODULE,
        CALENDAR,
        sky.DAY,
    )
    money = (COMPARISON, FINANCE, PURCHASER, LIVES, GASES, options.DAMAGE, sensitivity.RANGES)
    return [
        Sheet(
            "Inputs",
            "What holds all the year round. Type in the yellow cells.",
            "input",
            single(
                PROJECT, design.WEATHER, *_WATER, *_SOLAR, *_OPTIONS, *money, THRESHOLDS, CONSTANTS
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
            "Prices, needs and cable sizes. Blank rows are spare.",
            "input",
            [*single(options.PRICES, demand.NEEDS), *size_tables(m)],
        ),
        Sheet(
            "Solar catalogue",
            "Modules and inverters, in any order. Blank rows are spare.",
            "input",
            [
                Table(section, m.every(Quantity, section))
                for section in (modules.CATALOGUE, strings.CATALOGUE)
            ],
            label_width=24,
        ),
        pump_catalogue_sheet(m, design.CURVES),
    ]


def _sections(m: Model, titles: Sequence[str]) -> list[Rows]:
    """Each under its title, with the rows that hold for the whole year apart from the monthly."""
    answers = [m[key] for key in _ANSWERS]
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
    def by_month(name: str, purpose: str, *titles: str, printed: int | None = None) -> Sheet:
        return Sheet(
            name, purpose, "working", _sections(m, titles), heading=month, printed_blocks=printed
        )

    def single(name: str, purpose: str, *blocks: Block) -> Sheet:
        return Sheet(name, purpose, "working", blocks)

    def rows(*titles: str) -> list[Rows]:
        return [Rows(title, with_totals(m.every(Derived, title), m["pump_kw"])) for title in titles]

    ranking, year = costs.ranking, costs.finance.schedule_year
    ranked = [q for q in m.every(Derived, RANKING) if q is not ranking.numbers]
    return [
        by_month(
            "Water",
            "The demand, the head and the energy that pumping takes.",
            design.DEMAND,
            design.FLOW,
            design.HEAD,
            design.ENERGY,
        ),
        by_month(
            "Sun",
            "From the sun on the ground to the sun on the array. Mornings mirror the afternoons.",
            sky.DAY,
            plane.MOUNT,
            design.LAND,
            sky.HOURLY,
            plane.ON_ARRAY,
            printed=5,
        ),
        single(
            "Equipment",
            "The pump, module, inverter, cable and engine.",
            *rows(
                design.PUMP, modules.MODULE, design.INVERTER, design.CABLE, options.ENGINE, GASES
            ),
        ),
        by_month(
            "Arrays",
            "What a module yields, and the stand-alone and grid-tied arrays.",
            modules.YIELD,
            solar.STANDALONE_ARRAY,
            solar.GRID_TIED_ARRAY,
            solar.OFFER,
        ),
        Sheet(
            "Years",
            "Demand grows and modules age. Money is at the first year's prices.",
            "working",
            [Table("", [copy(year), *m.every(Derived, YEARS)], fade_after=costs.finance.years)],
            label_width=0,
        ),
        single(
            "Materials",
            "A bill of materials for each option.",
            *rows(options.UNIT_PRICES),
            *map(economics.bill_of_materials, costs.options),
        ),
        single(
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
        ),
    ]
