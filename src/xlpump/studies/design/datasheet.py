"""One page on the borehole that is shown, as a supplier would give it."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.calendar import MONTH
from xlpump.methods.pumps.installation import SystemCurve
from xlpump.methods.pumps.variable_speed import PowerCurve, system_head
from xlpump.methods.solar.day_spread import DAYS
from xlpump.methods.solar.design_sun import AFTERNOON
from xlpump.model import Axis, Expr, Model, Operand, Quantity
from xlpump.model.expressions import expression
from xlpump.model.functions import absolute, any_of, fixed, greatest, if_, least, mod, sqrt
from xlpump.model.idioms import round_up, text, total
from xlpump.plan.pages import Block, Chart, Note, Sentence, Series, Sheet, Table, copy
from xlpump.studies.common.selection import Selection
from xlpump.studies.design.faults import RANKED
from xlpump.studies.design.specifications import NOT_NEEDED, SHOWN_DESIGN, Specifications
from xlpump.studies.design.survey import Survey
from xlpump.studies.design.system import System
from xlpump.studies.design.verdicts import Verdicts

CURVE_POINTS, DAY_HOURS = "The pump's curve and the system's", "Flow through the day"
WORDED = "The datasheet's rows"
_POINTS, _HOURS = (
    Axis("duty_curve", "point", size=11),
    Axis("clock_hours", "hour", size=2 * AFTERNOON),
)


@dataclass(frozen=True)
class Datasheet:
    sheet: Sheet
    status: Quantity
    table: Table
    charts: Sequence[Chart]


def _curves(m: Model, system: System, parts: Specifications) -> Chart:
    of, own, duty = parts.shown.unchanged, system.pump.pump_set, system.duty
    shutoff, fall, scalars = (
        of(own.pump.shutoff_head),
        of(system.mains.fall),
        m.section(SHOWN_DESIGN),
    )
    speed = least(1, sqrt((of(duty.head) + fall * of(duty.flow) ** 2) / shutoff))
    speed = scalars.working("duty_speed", "Speed at the duty", "%", speed, decimals=0)
    last = least(
        speed * sqrt(shutoff / fall), 3 * greatest(of(duty.flow), of(own.pump.best_flow)) / 2
    )
    last = scalars.working("curve_end", "Greatest flow drawn", "m³/h", last)
    m = m.section(CURVE_POINTS)
    flow = m.working(
        "curve_flow", "Flow", "m³/h", last * (m.counter("curve_point", "Point", _POINTS) - 1) / 10
    )
    given = own.system
    assert given.drawdown_per_flow is not None and given.friction_per_flow_squared is not None
    pipework = SystemCurve(
        of(given.static_head), of(given.drawdown_per_flow), of(given.friction_per_flow_squared)
    )
    heads = {
        "Pump, full speed": shutoff - fall * flow**2,
        "Pump, at the duty": shutoff * speed**2 - fall * flow**2,
        "System, last dry season": system_head(pipework, flow),
    }
    series = [
        Series(name, m.working(f"curve_head_{n}", name, "m", head * parts.is_costed, decimals=0))
        for n, (name, head) in enumerate(heads.items(), 1)
    ]
    return Chart("lines", "Head against flow", flow, series)


def _day(m: Model, system: System, verdicts: Verdicts, parts: Specifications) -> Chart:
    of, own, scalars = parts.shown.unchanged, system.curve, m.section(SHOWN_DESIGN)
    curve = PowerCurve(of(own.bends), of(own.intercepts), of(own.slopes), own.flows, own.speeds)
    useful = scalars.working(
        "useful",
        "The array, after its losses",
        "kW",
        parts.array_power * system.kept * parts.is_costed,
    )
    month = of(verdicts.supply.worst_month)
    title = text("Flow from the sun in ", of(verdicts.worst_month), ", last year")
    title = scalars.working("day_title", "Title of the chart", "", title)
    m = m.section(DAY_HOURS)
    number = m.counter("hour", "Number", _HOURS)
    time = m.working("time", "Time by the sun", "h", number + 12 - AFTERNOON - 0.5, decimals=1)
    from_noon = m.working(
        "from_noon", "Hour from noon", "", round_up(absolute(time - 12)), decimals=0
    )
    series = []
    for n, day in enumerate(DAYS):
        # Each hour is there twice, as a clearer one and as a cloudier.
        slots = (expression(2 * n + half) * AFTERNOON + from_noon for half in (0, 1))
        outputs = (
            system.common.sun.hours.output.pick({system.common.sun.hours.slots: slot, MONTH: month})
            for slot in slots
        )
        flows = [
            m.working(
                f"{day}_{sky}",
                f"{day.capitalize()} day, if {sky}",
                "m³/h",
                curve.flow_summed(useful * output),
            )
            for sky, output in zip(("clearer", "cloudier"), outputs, strict=True)
        ]
        name = f"{day.capitalize()} day"
        series.append(
            Series(name, m.working(f"{day}_flow", name, "m³/h", total(flows) / 2, decimals=1))
        )
    return Chart("lines", title, time, series)


def _rows(system: System, parts: Specifications, option: Expr) -> dict[str, Operand]:
    of, words, main, pump = parts.shown.unchanged, parts.by_part, system.main, system.pump

    def solar(key: str) -> Expr:
        return if_(parts.has_array, words[key], NOT_NEEDED)

    def metres(row: Quantity) -> Expr:
        return text(fixed(of(row), 1), " m")

    best = pump.pump_set.pump
    return {
        "Demand": text(
            fixed(of(system.demand.peak), 1), " m³ a day, in the peak month of the last year"
        ),
        "Duty point": text(words["duty"], ". Set the drive or valve to give no more"),
        "Head": text(
            "Level ",
            metres(main.lowest_level),
            ", outlet ",
            metres(main.outlet),
            ", friction ",
            metres(main.friction),
        ),
        "Borehole": text(
            "Safe flow ",
            fixed(of(system.well.safe_flow), 1),
            " m³/h; pump set at ",
            metres(main.setting),
        ),
        "Pump": text(
            of(pump.model),
            "; best at ",
            fixed(of(best.best_flow), 1),
            " m³/h and ",
            metres(best.best_head),
        ),
        "Casing": text(
            "At least ",
            fixed(of(pump.diameter) + system.common.catalogues.families.given.clearance, 0),
            " mm inside",
        ),
        "Motor": words["motor"],
        "Drive or starter": if_(parts.has_array, words["drive"], words["starter"]),
        "Modules": solar("modules"),
        "Strings": solar("strings"),
        "Mounting": solar("mounting"),
        "Generator": if_(mod(option, 2).equals(0), words["generator"], NOT_NEEDED),
        "Motor cable": text(fixed(of(pump.cable_length), 0), " m. ", words["cable"]),
        "Pipe": text(fixed(of(main.length), 0), " m; ", words["pipe"]),
        "Tank": words["tank"],
        "Pump's protection": words["pump_protection"],
        "Array's protection": solar("array_protection"),
        "Cooling sleeve": words["sleeve"],
        "Output filter": solar("filter"),
    }


def datasheet(
    m: Model,
    wells: Survey,
    system: System,
    verdicts: Verdicts,
    selection: Selection,
    parts: Specifications,
) -> Datasheet:
    m = m.about("sheet", "").section("Datasheet", over=())
    status = selection.of_option(map(parts.shown.unchanged, verdicts.by_option.values()))
    status = m.section(SHOWN_DESIGN).working("status", "Its status", "", status)
    is_ranked, rows = status.equals(RANKED), _rows(system, parts, selection.number)
    axis = Axis.of("datasheet_rows", "row", ["Verdict", *rows])
    verdict = if_(is_ranked, "It can be built, and delivers", text("Left out: ", status))
    worded = m.section(WORDED).stack(
        "worded", "Specification", "", axis, [verdict, *rows.values()], decimals=None
    )
    item = m.record("datasheet_item", "Item", list(axis.items), over=(axis,))
    is_said = any_of(parts.is_costed > 0, item.equals("Verdict"))
    shown = m.working("specification", "Specification", "", if_(is_said, worded, NOT_NEEDED))
    table = Table("", [item, shown], has_legend=False)
    line = if_(
        is_ranked,
        "It meets the demand in every month of the last year.",
        "STOP: do not buy this. The verdict below says why.",
    )
    line = m.working("status_line", "Its status, in words", "", line)
    charts = [_curves(m, system, parts), _day(m, system, verdicts, parts)]
    blocks: list[Block] = [
        Sentence(copy(selection.caption), "headline"),
        Sentence(line, "state"),
        table,
        *charts,
        Note("The pump is generic unless it is your own. Ask the supplier for its real curve."),
        Note("Choose another well or option on Inputs", link=wells.selected),
    ]
    purpose = "What to ask a supplier for."
    sheet = Sheet("Datasheet", purpose, "result", blocks, label_width=0, widths=[20, 76, *[1] * 4])
    return Datasheet(sheet, line, table, charts)
