"""From a pumping test to the flow that is safe, and the lowest level from which it is lifted."""

from dataclasses import dataclass

from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.model import Expr, Input, Model, Number, Quantity
from xlpump.model.functions import all_of, count, greatest, if_, is_number, least, not_
from xlpump.model.idioms import exceeds, flag, given_or, tiny
from xlpump.model.rules import EFFICIENCY, NOT_NEGATIVE

BOREHOLE = "Borehole"


@dataclass(frozen=True)
class PumpingTest:
    """Any of these may be blank. Levels are in m below ground, and flows in m³/h."""

    static_level: Input
    dynamic_level: Input
    drawdown: Input
    flow: Input
    well_yield: Input
    hours: Input  # for which it already works at that flow
    dry_season_drop: Input
    depth: Input
    chosen_setting: Input
    chosen_head: Input


class BoreholeInputs:
    def __init__(self, m: Model) -> None:
        m = m.section(BOREHOLE)
        self.safe_share = m.input(
            "safe_yield_fraction",
            "Share of the tested yield that is safe",
            "%",
            EFFICIENCY,
            0.8,
            "Indicative: Water Mission (2021), as others quote it",
        )
        self.decline = m.input(
            "level_decline_m_per_year",
            "Fall of the water table",
            "m/year",
            Number(0, 20),
            0,
            ILLUSTRATIVE,
        )
        self.submergence = m.input(
            "pump_submergence_m", "Water kept above the pump", "m", NOT_NEGATIVE, 3, ILLUSTRATIVE
        )
        self.clearance = m.input(
            "bottom_clearance_m", "Room kept below the pump", "m", NOT_NEGATIVE, 2, ILLUSTRATIVE
        )


@dataclass(frozen=True)
class Borehole:
    tested_flow: Quantity
    tested_level: Quantity
    rest_level: Quantity  # in the dry season, at the project's end
    drawdown_per_flow: Quantity
    is_proven: Quantity  # 1 where it already gives the demand at the tested flow
    safe_yield: Quantity
    room: Quantity  # m by which it may be drawn down
    safe_flow: Quantity  # the yield, or less if it is too shallow for that
    safe_share: Input
    submergence: Input


def borehole(
    m: Model, given: BoreholeInputs, test: PumpingTest, years: Expr, peak_demand: Expr
) -> Borehole:
    """Drawdown is taken to grow in proportion to the flow."""
    m = m.section(BOREHOLE)

    def row(key: str, label: str, unit: str, formula: Expr) -> Quantity:
        return m.working(key, label, unit, formula)

    flow = row(
        "tested_flow", "Tested flow", "m³/h", given_or(test.flow, given_or(test.well_yield, 1))
    )
    if_none = given_or(test.dynamic_level, test.chosen_head) - test.drawdown
    static = row("tested_static", "Static level", "m", given_or(test.static_level, if_none))
    # Where the two disagree, the greater is the safer.
    drawdown = greatest(0, test.drawdown, given_or(test.dynamic_level, static) - static)
    level = row("tested_level", "Dynamic level in the test", "m", static + drawdown)
    per_flow = row("drawdown_per_flow", "Drawdown for each m³/h", "m", (level - static) / flow)
    rest = static + test.dry_season_drop + given.decline * years
    rest = row("rest_level", "Level at rest, in the last dry season", "m", rest)
    works = all_of(is_number(test.hours), not_(exceeds(peak_demand, test.flow * test.hours)))
    is_proven = m.working(
        "is_proven", "It already gives the demand", "1 = yes", flag(works), decimals=0
    )
    safe_yield = greatest(given.safe_share * given_or(test.well_yield, flow), is_proven * flow)
    safe_yield = row("safe_yield", "Safe yield", "m³/h", safe_yield)
    deepest = given_or(test.chosen_setting, test.depth - given.clearance)
    is_bounded = count(test.chosen_setting) + count(test.depth) > 0
    if m.has_spare:  # or the next formula would be too long
        is_bounded = m.working(
            "is_bounded", "A depth is given", "1 = yes", flag(is_bounded), decimals=0
        )
    ample = per_flow * (safe_yield + flow) + 1
    room = row(
        "room", "Room for drawdown", "m", if_(is_bounded, deepest - given.submergence - rest, ample)
    )
    safe = if_(room > 0, least(safe_yield, room / greatest(per_flow, tiny(9))), safe_yield)
    safe = row("safe_flow", "Safe flow, with the pump under water", "m³/h", safe)
    return Borehole(
        flow,
        level,
        rest,
        per_flow,
        is_proven,
        safe_yield,
        room,
        safe,
        given.safe_share,
        given.submergence,
    )
