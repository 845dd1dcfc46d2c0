"""What to expect of the stand-alone array with a real pump, and how the Summary says it."""

from dataclasses import dataclass, replace

from xlpump.methods.calendar import MONTH
from xlpump.methods.pumps.expected_water import (
    EXPECTED,
    REAL_PUMP,
    SEARCH,
    Expected,
    RealPumpInputs,
    expected_water,
    real_pump_set,
)
from xlpump.methods.pumps.installation import Installation, SolarArray
from xlpump.methods.pumps.system_curve import system_curve
from xlpump.methods.solar.array_losses import cell_heating, soiling
from xlpump.methods.solar.inverter_strings import Strings
from xlpump.methods.solar.three_days import (
    IN_A_ROW,
    Exposure,
    HourlyOutputInputs,
    SunHours,
    sun_hours,
)
from xlpump.methods.wind.resource import cooling_wind, measured_wind
from xlpump.model import Derived, Model, Number, Quantity
from xlpump.model.functions import fixed, greatest, if_, is_number, least
from xlpump.model.idioms import as_text, count_where, exceeds, look_up, settled, text
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import (
    Block,
    Chart,
    Note,
    Rows,
    Sentence,
    Series,
    Sheet,
    Shown,
    Table,
    copy,
    with_totals,
)
from xlpump.studies.site.options.estimator import Estimator

ASSUMED = (
    "The expected water is that of a submersible on a solar drive, in the project's last year, on"
    " dull, middling and bright days. It assumes storage that evens those out. It sizes and costs"
    " nothing: for a system sized on it, use the design study."
)


@dataclass(frozen=True)
class RealPump:
    expected: Expected
    installation: Installation
    worst: Quantity  # the least share of a month's demand
    worst_month: Quantity
    enough: Quantity
    safe_clearness: Quantity

    @property
    def shown(self) -> list[Shown]:
        return [
            copy(self.expected.fraction, "Water that a real solar pump would get"),
            copy(self.expected.array, "Stand-alone array that would do"),
        ]

    def added_to(self, chart: Chart) -> Chart:
        own = Series("A real pump, last year", self.expected.water)
        return replace(chart, series=[*chart.series, own])

    def cautions(self, m: Model) -> list[Caution]:
        return [
            Caution(
                "A real pump would not get the demand from the stand-alone array. See the array"
                " that would do, on the Summary.",
                exceeds(self.enough, self.worst),
                change=m["array_margin"],
                has_own_line=True,
            ),
            Caution(
                "Some month is so cloudy that its mean sun is no safe guide: the water may be off"
                " by 20% or more. Check it with xlpump simulate.",
                count_where(m["clearness_index"].all() < self.safe_clearness) > 0,
            ),
        ]


def real_pump(estimator: Estimator, strings: Strings) -> RealPump:
    m, design, pv = estimator.m.section(REAL_PUMP), estimator.design, estimator.pv
    dust, given, hourly = soiling(m), RealPumpInputs(m), HourlyOutputInputs(m)
    plane, module = pv.sun.plane, pv.module
    wiring = (1 - m["array_loss_fraction"]) * (1 - m["conditioning_loss_fraction"])
    kept = m.derive(
        "last_year_output_fraction",
        "Output left after shade, dust, wiring and age, last year",
        "%",
        plane.factor * (1 - dust) * wiring * pv.final_ageing,
        decimals=1,
    )
    top_speed = m.working(
        "top_speed", "Top speed that the strings allow", "%", pv.inverter.top_speed(strings)
    )
    system = system_curve(m, design.head, design.flow, design.chosen_flow)
    pump_set = real_pump_set(m, given, design.curves, design.pump, system, top_speed)
    sun = _hours(m, estimator, hourly)

    # The months run down beside the hours of sun, and a range must lie as its fellows do.
    table = m.section(EXPECTED)
    days = table.working("expected_days", "Days", "days", design.months.days, decimals=0)
    demand = design.demand.last_per_day
    demand = table.working("expected_demand", demand.label, demand.unit, demand, decimals=1)
    expected = expected_water(
        m, given, pump_set, design.head.lift_energy, sun, strings.power, kept, demand, days
    )
    share = if_(demand > 0, settled(least(1, expected.water / demand)), 1)
    share = table.working("expected_by_month", "Share of the demand", "%", share, decimals=0)
    worst = table.derive(
        "expected_worst_month_fraction", "In the worst month", "%", least(share.all()), decimals=0
    )
    month = look_up(design.months.month.all(), share.all(), worst)
    month = table.working("expected_worst_month", "That month", "", month)

    mount, albedo = plane.mount, pv.sun.weather.albedo
    array = SolarArray(
        strings.power, kept, module.power_loss, module.noct, mount.tilt, mount.kind, albedo
    )
    built = Installation(array, pump_set, demand, _storage(m, estimator), expected.water)
    return RealPump(expected, built, worst, month, given.enough, hourly.least_safe_clearness)


def _hours(m: Model, estimator: Estimator, given: HourlyOutputInputs) -> SunHours:
    pv = estimator.pv
    sky, weather = pv.sun.sky, pv.sun.weather
    exposure = Exposure(
        sky.day,
        sky.sun.up,
        m["hourly_weight"],
        m["incidence"],
        m["slope"],
        weather.albedo,
        weather.air_temperature,
        m["least_zenith_cosine"],
        m["solar_constant_kw_per_m2"],
    )
    heating = cell_heating(m, pv.module.noct, m["noct_air_c"], m["noct_sun_w_per_m2"], _wind(m))
    return sun_hours(
        m,
        given,
        exposure,
        estimator.spread,
        pv.module.power_loss,
        heating,
        pv.output.test_temperature,
    )


def _wind(m: Model) -> Quantity:
    """Only some projects have a wind option that asks for it."""
    if "wind_speed_m_per_s" not in m.quantities:
        measured_wind(m, optional=True)
    return cooling_wind(m, m["wind_speed_m_per_s"], m["wind_height_m"])


def _storage(m: Model, estimator: Estimator) -> Quantity:
    if estimator.tanks:
        return estimator.tanks.for_weather
    days = m.input(
        "assumed_storage_days",
        "Storage that a simulation assumes",
        "days",
        Number(0, 60),
        3,
        "Colorado State University Extension (2012)",
        help='It is not costed. List "tank" to size and cost one.',
    )
    volume = days * greatest(estimator.design.demand.last_per_day.all())
    return m.working("assumed_storage", days.label, "m³", volume, decimals=0)


def verdict(m: Model, real: RealPump) -> list[Sentence]:
    array, work = real.expected.array, m.section(REAL_PUMP)
    is_short = exceeds(real.enough, real.worst)
    shares = work.working(
        "expected_in_words",
        "The shortfall in words",
        "",
        text(
            fixed(real.expected.fraction * 100, 0),
            "% of the year's water, and ",
            fixed(real.worst * 100, 0),
            "% in ",
            real.worst_month,
        ),
    )
    warning = text("WARNING: with a real pump, stand-alone solar gets ", shares, ".")
    remedy = if_(
        is_number(array),
        text("An array of ", fixed(array, 1), " kW would do, at more cost."),
        "No array would do with this pump and flow.",
    )
    remedy = work.working("remedy_in_words", "Its remedy", "", remedy)
    lines = {
        "expected_line": if_(
            is_short, warning, "With a real pump, stand-alone solar gets its water."
        ),
        "remedy_line": if_(is_short, remedy, "That is in the last year, with storage."),
    }
    return [
        Sentence(m.working(key, "Expected water", "", line), "state") for key, line in lines.items()
    ]


def expected_water_sheets(m: Model, real: RealPump, month: Quantity) -> list[Sheet]:
    """The answer, its pump and its hours. Each has the months lying as its formulas need them."""
    expected = real.expected
    names = m.section("Months").working("expected_month", month.label, "", as_text(month))

    def rows(section: str, *, by_month: bool) -> list[Derived]:
        return [q for q in m.every(Derived, section) if (MONTH in q.axes) == by_month]

    def table(title: str, section: str, first: Shown) -> Table:
        columns = with_totals(rows(section, by_month=True), expected.water)
        return Table(title, [first, *columns])

    answers = with_totals(rows(EXPECTED, by_month=False), expected.fraction, expected.array)
    blocks: list[Block] = [
        Rows("", answers),
        Note(ASSUMED),
        table("Month by month", EXPECTED, names),
        table(SEARCH, SEARCH, copy(names)),
    ]
    pump = [
        Rows(REAL_PUMP, rows(REAL_PUMP, by_month=False), "All year"),
        Rows(f"{REAL_PUMP}, by month", rows(REAL_PUMP, by_month=True)),
    ]
    purpose = "What a real pump would deliver from the stand-alone array, hour by hour."
    number, *hours = m.every(Derived, IN_A_ROW)
    curve = "The pump, its motor and its drive, and the power that each flow takes."
    return [
        Sheet(
            "Expected water",
            purpose,
            "result",
            blocks,
            label_width=36,
            printed_blocks=2,
            printed_columns=6,
        ),
        Sheet("Pump workings", curve, "working", pump, heading=month),
        Sheet(
            "Hour workings",
            "The hours of each month's three days, side by side.",
            "working",
            [Rows("", [number]), Rows(IN_A_ROW, hours)],
            heading=number,
        ),
    ]
