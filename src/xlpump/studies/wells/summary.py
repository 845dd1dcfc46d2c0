"""The Summary: which option is cheapest, by how much, what to buy, and whether to trust it."""

from collections.abc import Sequence

from xlpump.methods.catalogue import in_row
from xlpump.methods.engines.surveyed_generator import NO_DATA
from xlpump.methods.grid.line import energy_only_cost
from xlpump.model import Expr, Model, Operand, Quantity
from xlpump.model.functions import all_of, fixed, if_, if_error, match_number, sum_of
from xlpump.model.idioms import as_sold, exceeds, flag, text
from xlpump.plan.pages import Note, Sentence, Sheet, copy, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import Record
from xlpump.studies.common.checks import Checks, state_lines
from xlpump.studies.common.project import Details, masthead
from xlpump.studies.common.subject_summary import SUMMARY, SubjectSummary
from xlpump.studies.common.subjects import SHOWN
from xlpump.studies.wells.cautions import TOO_MUCH_CO2
from xlpump.studies.wells.costs import Costs
from xlpump.studies.wells.decision import Decision
from xlpump.studies.wells.design import Design
from xlpump.studies.wells.real_pump import RealPump, verdict
from xlpump.studies.wells.survey import Survey

NOT_NEEDED = "–"


def summary_sheet(
    m: Model,
    details: Details,
    wells: Survey,
    design: Design,
    real: RealPump,
    costs: Costs,
    decision: Decision,
    checks: Checks,
    record: Record,
) -> Sheet:
    summary, ranking = SubjectSummary(m, wells, costs.ranking), costs.ranking
    each, table, chart = summary.each, summary.table, summary.chart
    is_doubtful, doubt = _dc_doubt(summary, wells, design, costs)
    initial = summary.initial_costs()
    per_kwh = summary.compared(
        "compared_per_kwh", "Cost per hydraulic kWh", costs.per_hydraulic_kwh, 3
    )
    return Sheet(
        SUMMARY,
        "The answer: the cheapest option for each well, and what to buy.",
        "answer",
        [
            *masthead(m, details, costs.finance, "Solar, diesel and grid pumping compared"),
            summary.headline(),
            doubt,
            *verdict(summary.whole, real),
            *_savings_lines(summary.whole, wells, decision, checks),
            *state_lines(summary.whole, checks, record),
            table(
                "The cheapest option",
                summary.cheapest,
                styled("flag", is_doubtful),
                copy(costs.cheapest_per_m3, "Cost per m³"),
                copy(ranking.margin),
                copy(design.array.power, "Solar array, as sized"),
                copy(real.expected.fraction, "Water that a real pump would get"),
                copy(real.expected.array, "Array that would do"),
                copy(decision.outlay),
                copy(decision.net_savings, "Net savings against the baseline"),
                copy(decision.payback_shown),
                copy(decision.irr),
                copy(costs.co2_avoided),
            ),
            table("What to buy for the cheapest option", *_what_to_buy(each, wells, design, costs)),
            table("Cost per m³ of water", styled("lowest", copy(ranking.costs))),
            chart("Cost per m³ of water", ranking.costs),
            chart("Cost per kWh of hydraulic energy", per_kwh),
            initial,
            table("Life-cycle cost, as present worth", styled("lowest", copy(ranking.worths))),
            table("Cost per kWh of hydraulic energy", styled("lowest", per_kwh)),
            table(
                "On other footings, and so never ranked",
                copy(m["diesel_cost_per_kwh"], "Diesel, per kWh of electricity generated"),
                energy_only_cost(each, m["electricity_price_per_kwh"], design.lift),
            ),
            Note("Salah (2012) reports these two. Neither compares with the solar figures above."),
            *checks.prices.listing,
        ],
        label_width=38,
        essential_blocks=3,
    )


def _dc_doubt(
    summary: SubjectSummary, wells: Survey, design: Design, costs: Costs
) -> tuple[Quantity, Sentence]:
    """The method may recommend a DC pump of a size that hardly anyone sells."""
    m, power = summary.whole, design.pump.power
    is_large = all_of(costs.ranking.key.equals("dc_tank"), exceeds(power, m["dc_pump_limit_kw"]))
    flags = summary.each.working("dc_doubt", "Needs a rare, large DC pump", "", flag(is_large))
    first, work = match_number(1, flags.all(), 0), m.section(SHOWN)
    place = work.working("dc_doubt_place", "The first with a large DC pump", "", if_error(first, 1))
    name, kw, tanks = (in_row(row, place) for row in (wells.name, power, design.tanks.count))
    needs = text(name, " needs a ", as_sold(kw), " kW DC pump and ", tanks, " tanks")
    words = text(
        "Check: ",
        work.working("dc_doubt_words", "What it needs", "", needs),
        ". So large a DC pump is rare: confirm that one is sold, or take AC with tanks.",
    )
    line = m.working("doubt_line", "Doubt", "", if_(sum_of(flags.all()) > 0, words, ""))
    return flags, Sentence(line, "alert")


def _savings_lines(m: Model, wells: Survey, decision: Decision, checks: Checks) -> list[Sentence]:
    # Only diesel and the grid can be left out.
    lacking = if_(decision.baseline.choice.equals("grid"), "no priced line", NO_DATA)
    saved = text(
        "The cheapest options save ",
        fixed(m["total_net_savings"], 0),
        " ",
        m[CURRENCY],
        " in all against the baseline: ",
        decision.baseline.name,
        wells.coverage(m, "savings", decision.net_savings, lacking),
    )
    tonnes = fixed(m["total_co2_avoided_kg_per_year"] / 1000, 0)
    (cautions,) = checks.for_project.axes
    is_too_high = checks.for_project.item(cautions, cautions.items.index(TOO_MUCH_CO2)) > 0
    doubt = if_(is_too_high, " That is overstated: see the warnings.", "")
    covered = wells.coverage(m, "climate", m["co2_avoided_kg_per_year"], NO_DATA)
    climate = text("They avoid ", tonnes, " t of CO₂ a year against diesel", covered, doubt)
    return [
        Sentence(m.working("savings_line", "Savings line", "", saved)),
        Sentence(m.working("climate_line", "CO₂ line", "", climate)),
    ]


def _what_to_buy(m: Model, wells: Survey, design: Design, costs: Costs) -> Sequence[Quantity]:
    def row(
        part: str, key: str, label: str, unit: str, value: Expr, decimals: int | None
    ) -> Quantity:
        """`value` where the cheapest option buys that part."""
        values: list[Operand] = [
            value if any(purchase.key == part for purchase in option.purchases) else NOT_NEEDED
            for option in costs.options
        ]
        formula = costs.ranking.of_cheapest(values)
        return m.working(f"buy_{key}", label, unit, formula, decimals=decimals)

    array, transformers = design.array, design.grid.transformers
    return [
        row("modules", "modules", "Modules", "", array.modules, 0),
        row("modules", "array", "Array power", "kW", array.power, 2),
        row("pump", "pump", "Pump", "", design.pump.model, None),
        row("pump", "pump_power", "Pump power", "kW", design.pump.power, 2),
        row("tanks", "tanks", "Tanks", "", design.tanks.count, 0),
        row("inverters", "inverter", "Inverter rating", "kVA", design.drive.inverter_rating, None),
        row("batteries", "battery", "Battery capacity", "Ah", design.bank.capacity, 0),
        row("controllers", "controllers", "Controllers", "", array.controllers.count, 0),
        row("line", "line", "Grid line", "km", wells.grid_distance, None),
        row(
            "transformers",
            "transformer",
            "Transformer rating",
            "kVA",
            transformers.count * transformers.size,
            None,
        ),
    ]
