"""A scheme's head at any flow, from its head at the design flow."""

from xlpump.methods.pumps.installation import SystemCurve
from xlpump.methods.water.head import Head
from xlpump.model import Expr, Model
from xlpump.model.functions import all_of, any_of, if_, is_number, least, not_


def system_curve(m: Model, head: Head, flow: Expr, chosen_flow: Expr) -> SystemCurve:
    """A chosen head is the same at every flow, and so is a drawdown that has no yield."""
    is_worked_out = not_(is_number(head.chosen))
    drawdown = m.working(
        "drawdown_per_flow",
        "Drawdown for each m³/h",
        "m",
        if_(all_of(is_worked_out, is_number(head.well_yield)), head.drawdown / flow, 0),
        decimals=3,
    )
    friction = m.working(
        "friction_per_flow_squared",
        "Friction for each (m³/h)²",
        "m",
        if_(is_worked_out, head.friction / flow**2, 0),
        decimals=5,
    )
    static = head.total - drawdown * flow - friction * flow**2
    limits = chosen_flow, head.well_yield
    limit = if_(any_of(*map(is_number, limits)), least(*limits), "no limit")
    return SystemCurve(
        m.working("static_head", "Head at no flow", "m", static, decimals=1),
        drawdown,
        friction,
        m.working("flow_limit", "Chosen flow, or the well's yield if less", "m³/h", limit),
    )
