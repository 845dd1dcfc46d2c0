"""The cash flows that check the factors, the tally of warnings, and the sheet that shows them."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.cash_flow import CashFlow, Reconciliation, cash_flow, reconcile
from xlpump.methods.economics.line_faults import paid_at_the_start
from xlpump.model import Derived, Model, Quantity
from xlpump.model.functions import all_of, if_, sum_of
from xlpump.model.idioms import count_where, text, total
from xlpump.plan.cautions import MOST_SHOWN, Caution, Flags, caution_flags
from xlpump.plan.pages import Block, Note, Rows, Sentence, Sheet, copy, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import Record
from xlpump.studies.common.alerts import price_cautions
from xlpump.studies.common.money_pages import Money
from xlpump.studies.common.warning_list import WarningList, warning_list

_CHECKS, _STATES = "Checks", "State of the inputs"


@dataclass(frozen=True)
class Checks(Flags):
    flows: Sequence[CashFlow]
    routes: Sequence[Reconciliation]
    routes_failing: Quantity
    count_by_subject: Quantity | None
    count: Quantity  # each warning once, however many it holds for
    listing: WarningList


def check(
    m: Model,
    money: Money,
    for_project: Sequence[Caution],
    by_subject: Sequence[Caution] = (),
    *,
    refusals: Sequence[Caution] = (),
) -> Checks:
    """A refusal stops a build. In a workbook, it makes the Summary say STOP."""
    m = m.section(_CHECKS, over=())
    options, focus, prices = money.options, money.selection.focus, money.prices
    flows = [cash_flow(m, option, focus.pick) for option in options]
    routes = [reconcile(m, flow, focus.pick) for flow in flows]
    failing = m.working(
        "routes_failing",
        "Options whose two routes disagree",
        "",
        total(route.fails for route in routes) + money.bill.fails,
        decimals=0,
    )
    priced = price_cautions(m, prices, money.reminder)
    cautions = [*priced, *for_project, paid_at_the_start(options)]
    project = caution_flags(m, "project_warning", "Project warning", cautions)
    flags, each_count = None, None
    if focus.axis:
        each = m.section(_CHECKS, over=[focus.axis])
        flags = caution_flags(each, "warning", "Warning", by_subject)
        (kinds,) = (axis for axis in flags.axes if axis != focus.axis)
        each_count = each.derive(
            "warning_count", "Warnings", "", sum_of(flags.all(kinds)), decimals=0
        )
    lines = MOST_SHOWN - sum(caution.has_own_line for caution in (*for_project, *by_subject))
    everything = sorted([*cautions, *by_subject], key=lambda caution: not caution.has_own_line)
    listing = warning_list(m, everything, project, flags, lines)
    raised = count_where(listing.raised.all() > 0)
    count = m.working("warnings_in_all", "Warnings in all", "", raised, decimals=0)
    refused = [*refusals, *money.faults.refusals]
    return Checks(
        for_project=project,
        by_subject=flags,
        refusals=caution_flags(m, "refusal", "Refusal", refused),
        refused=refused,
        prices=prices,
        warned=listing.cautions,
        raised=listing.raised,
        about_prices=priced[:2],
        flows=flows,
        routes=routes,
        routes_failing=failing,
        count_by_subject=each_count,
        count=count,
        listing=listing,
    )


def state_lines(m: Model, checks: Checks, record: Record) -> list[Block]:
    """For the Summary: whether to trust it, and the warnings that matter most."""
    state = text(
        if_(checks.routes_failing > 0, "STOP: the cash flows disagree", "The cash flows agree"),
        " with the factors. Warnings: ",
        checks.count,
        ". Input cells changed since issue: ",
        record.changed,
        ".",
    )
    stop = "STOP: the inputs do not make sense together. The Checks sheet says why."
    of_sense = if_(sum_of(checks.refusals.all()) > 0, stop, "The inputs make sense together.")
    prices = checks.prices
    left = text(
        "WARNING: ",
        prices.unconverted,
        " price(s) are still in US$, not ",
        m[CURRENCY],
        ". They are listed at the foot of the Summary.",
    )
    of_prices = if_(
        prices.unconverted > 0, left, text("Prices at their defaults: ", prices.count, ".")
    )
    states = m.section(_STATES)
    sense = states.working("refusal_line", "Sense of the inputs", "", of_sense)
    state_of_prices = states.working("prices_line", "State of the prices", "", of_prices)
    is_priced_wrongly = all_of(prices.unconverted > 0, sum_of(checks.refusals.all()).equals(0))
    worst = if_(record.invalid > 0, record.validity, if_(is_priced_wrongly, state_of_prices, sense))
    return [
        Sentence(m.working("inputs_line", "State of the inputs", "", worst), "state"),
        Sentence(m.working("checks_line", "State of the checks", "", state), "state"),
        Note("All the warnings, each with the cell to change, are on Checks", link=checks.count),
        *checks.listing.lines,
    ]


def checks_sheet(
    m: Model,
    checks: Checks,
    record: Record,
    *more: Block,
    names: Quantity | str = "",
    shown: Quantity | str = "",
) -> Sheet:
    """`names` heads the warnings of each subject, and `shown` names the one in the cash flows."""
    counts = [record.invalid, checks.routes_failing, checks.count, record.changed]
    blocks: list[Block] = [Rows("In all", [styled("tally", count) for count in counts])]
    blocks += [Sentence(line, "state") for line in (record.validity, *m.every(Derived, _STATES))]
    blocks.append(checks.listing.table)
    blocks.append(Rows("What would stop the results", [styled("flag", checks.refusals)]))
    if checks.by_subject is not None and checks.count_by_subject is not None:
        title = f"Warnings for each {checks.count_by_subject.axes[0].noun}"
        blocks.append(
            Rows(
                title,
                [styled("flag", checks.by_subject), styled("total", checks.count_by_subject)],
                names,
            )
        )
    blocks.append(Rows("Warnings for the project", [styled("flag", checks.for_project)]))
    uses = styled("tally", copy(checks.prices.uses))
    blocks.append(Rows("Cells that still hold a default price", [uses, checks.prices.rate]))
    for flow, route in zip(checks.flows, checks.routes, strict=True):
        *amounts, fails = route.rows
        blocks.append(
            Rows(
                f"Two routes to one number: {flow.option.name}",
                [*amounts, styled("flag", fails)],
                shown,
            )
        )
    purpose = "Engineering warnings, and each present worth found by two routes."
    return Sheet(
        _CHECKS,
        purpose,
        "check",
        [*blocks, *checks.listing.workings, *more],
        label_width=60,
        printed_blocks=2,
        printed_columns=6,
        widths=[64, 7, 12, 10, 10, 10],
    )
