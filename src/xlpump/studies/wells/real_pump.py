"""What to expect of each well's array with a real pump, and how the Summary says it."""

from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.publications import SALAH
from xlpump.methods.pumps.expected_water import (
    EXPECTED,
    REAL_PUMP,
    SEARCH,
    Expected,
    RealPumpInputs,
    expected_water,
    real_pump_set,
)
from xlpump.methods.pumps.installation import Installation, SolarArray, SystemCurve
from xlpump.methods.solar.array_losses import ArrayLossInputs, last_year_output
from xlpump.methods.solar.day_spread import THREE_DAYS
from xlpump.methods.solar.three_days import IN_A_ROW
from xlpump.methods.solar.typical_days import TypicalDayInputs, sun_scale, typical_days
from xlpump.model import Derived, Model, Quantity
from xlpump.model.functions import fixed, if_, sum_of, sum_of_products
from xlpump.model.idioms import count_where, text
from xlpump.plan.cautions import Caution
from xlpump.plan.pages import Note, Rows, Sentence, Sheet, with_totals
from xlpump.studies.wells.design import Design
from xlpump.studies.wells.survey import WELL, Survey

ASSUMED = (
    "The expected water is that of a submersible on a solar drive, with no battery, at the fixed"
    " head. It assumes dull, middling and bright days around the one yearly sun figure, and no"
    " seasons, so winter gets less. For a new system, use the design study."
)


@dataclass(frozen=True)
class RealPump:
    expected: Expected
    installation: Installation
    enough: Quantity

    def caution(self, m: Model) -> Caution:
        return Caution(
            "A real pump would not get the demand from this array. See the array that would do, on"
            " the Summary.",
            self.expected.falls_short,
            change=m["system_efficiency"],
            has_own_line=True,
        )


def real_pump(shared: Model, finance: Finance, design: Design) -> RealPump:
    m = shared.section(REAL_PUMP, over=[WELL])
    losses = ArrayLossInputs(m, 0, SALAH.at("chapter 5 has none"))
    days, given = TypicalDayInputs(m), RealPumpInputs(m)
    top_speed = m.working("top_speed", "Top speed", "%", 1, decimals=0)
    system, demand = SystemCurve(design.lift.head), m["water_m3_per_day"]
    pump_set = real_pump_set(m, given, design.curves, design.pump, system, top_speed)
    kept = last_year_output(m, losses, finance.years)
    output = kept * sun_scale(m, days, losses, m["peak_sun_hours"])
    sun, power = typical_days(shared, days), design.array.power
    expected = expected_water(
        m, given, pump_set, design.lift.lift_energy, sun, power, output, demand
    )
    array = SolarArray(power, kept, losses.power_loss, losses.noct)
    built = Installation(array, pump_set, demand, m["tank_volume_m3"], expected.water)
    return RealPump(expected, built, given.enough)


def verdict(m: Model, real: RealPump) -> list[Sentence]:
    fraction, water = real.expected.fraction.all(), m["water_m3_per_day"].all()
    work = m.section(EXPECTED, over=())
    short = work.working(
        "wells_short", "Wells that fall short", "", count_where(fraction < real.enough), decimals=0
    )
    share = work.working(
        "expected_share",
        "Share of all their demand",
        "%",
        sum_of_products(fraction, water) / sum_of(water),
        decimals=0,
    )
    warning = text(
        "WARNING: a real solar pump would get ",
        fixed(share * 100, 0),
        "% of the water from these arrays, and fall short at ",
        short,
        " well(s).",
    )
    warning = work.working("short_line", "If any falls short", "", warning)
    lines = {
        "expected_line": if_(short > 0, warning, "A real pump would get the water."),
        "remedy_line": text(
            if_(short > 0, "The array that would do is below. ", ""),
            "That assumes one yearly sun figure, and no seasons.",
        ),
    }
    return [
        Sentence(m.working(key, "Expected water", "", line), "state") for key, line in lines.items()
    ]


def expected_water_sheet(m: Model, wells: Survey, real: RealPump) -> Sheet:
    answers = real.expected.fraction, real.expected.array
    sections = (EXPECTED, REAL_PUMP, SEARCH, THREE_DAYS, IN_A_ROW)
    first, *rest = (Rows(s, with_totals(m.every(Derived, s), *answers)) for s in sections)
    purpose = "What a real pump would deliver from each array, hour by hour."
    return Sheet(
        "Expected water",
        purpose,
        "working",
        [first, Note(ASSUMED), *rest],
        heading=wells.name,
    )
