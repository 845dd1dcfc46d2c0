"""The Summary: which option is cheapest, by how much, what to buy, and whether to trust it."""

from collections.abc import Iterable, Sequence

from xlpump.methods.publications import SALAH
from xlpump.model import MONEY, Expr, Model, Operand, Quantity
from xlpump.model.functions import fixed, if_
from xlpump.model.idioms import text
from xlpump.plan.pages import Chart, Note, Rows, Sentence, Series, Sheet, Shown, copy, styled
from xlpump.plan.project import CURRENCY
from xlpump.plan.record import Record
from xlpump.studies.common.checks import Checks, state_lines
from xlpump.studies.common.project import Details, masthead
from xlpump.studies.wells.cautions import TOO_MUCH_CO2
from xlpump.studies.wells.costs import RANKING, Costs
from xlpump.studies.wells.decision import Decision
from xlpump.studies.wells.design import Design
from xlpump.studies.wells.survey import WELL, Survey

SUMMARY = "Summary"
NOT_NEEDED = "–"


def summary_sheet(
    m: Model,
    details: Details,
    wells: Survey,
    design: Design,
    costs: Costs,
    decision: Decision,
    checks: Checks,
    record: Record,
) -> Sheet:
    each, ranking = m.section(SUMMARY, over=[WELL]), costs.ranking

    def compared(key: str, label: str, rows: Iterable[Quantity], decimals: int) -> Quantity:
        rows = list(rows)
        items = ranking.compared(rows)
        return each.stack(key, label, rows[0].unit, ranking.axis, items, decimals=decimals)

    def table(title: str, *rows: Shown) -> Rows:
        return Rows(title, rows, wells.name)

    def chart(title: str, stack: Quantity) -> Chart:
        series = [Series(name, stack, n) for n, name in enumerate(ranking.axis.items)]
        return Chart("columns", title, wells.name, series)

    options = costs.options
    initial = compared("compared_initial", "Initial cost", (o.initial_cost for o in options), 0)
    per_kwh = compared("compared_per_kwh", "Cost per hydraulic kWh", costs.per_hydraulic_kwh, 3)
    return Sheet(
        SUMMARY,
        "The answer: the cheapest option for each well, and what to buy.",
        "answer",
        [
            *masthead(m, details, costs.finance, "Solar, diesel and grid pumping compared"),
            *_verdict(m.section(SUMMARY), wells, costs, decision, checks, record),
            table(
                "The cheapest option",
                styled("total", copy(ranking.name, "Option")),
                copy(costs.cheapest_per_m3, "Cost per m³"),
                copy(ranking.margin),
                copy(decision.outlay),
                copy(decision.net_savings, "Net savings against the baseline"),
                copy(decision.payback),
                copy(decision.irr),
                copy(costs.co2_avoided),
                styled("tally", copy(m["warning_count"], "Warnings (see Checks)")),
            ),
            table("Cost per m³ of water", styled("lowest", copy(ranking.costs))),
            chart("Cost per m³ of water", ranking.costs),
            chart("Cost per kWh of hydraulic energy", per_kwh),
            table("What to buy for the cheapest option", *_shopping(each, wells, design, costs)),
            table("Initial cost", initial),
            table("Life-cycle cost, as present worth", styled("lowest", copy(ranking.worths))),
            table("Cost per kWh of hydraulic energy", styled("lowest", per_kwh)),
            table(
                "On other footings, and so never ranked",
                copy(m["diesel_cost_per_kwh"], "Diesel, per kWh of electricity generated"),
                each.derive(
                    "grid_energy_only_cost_per_m3",
                    "Grid, for the hydraulic energy alone",
                    f"{MONEY}/m³",
                    m["electricity_price_per_kwh"]
                    * design.lift.energy_per_year
                    / design.lift.water_per_year,
                    SALAH.equation("8.14"),
                    decimals=3,
                ),
            ),
            Note("Salah (2012) reports these two. Neither compares with the solar figures above."),
        ],
        label_width=38,
    )


def _verdict(
    m: Model, wells: Survey, costs: Costs, decision: Decision, checks: Checks, record: Record
) -> list[Sentence]:
    headline = wells.headline(m.section(RANKING), costs.ranking)
    saved = text(
        "The cheapest options save ",
        fixed(m["total_net_savings"], 0),
        " ",
        m[CURRENCY],
        " in all against the baseline: ",
        decision.baseline.name,
        ".",
    )
    tonnes = fixed(m["total_co2_avoided_kg_per_year"] / 1000, 0)
    (cautions,) = checks.for_project.axes
    is_too_high = checks.for_project.item(cautions, cautions.items.index(TOO_MUCH_CO2)) > 0
    doubt = if_(is_too_high, ", which is overstated: see the warnings.", ".")
    climate = text("They avoid ", tonnes, " t of CO₂ a year against diesel", doubt)
    return [
        Sentence(m.working("headline", "Headline", "", headline), "headline"),
        Sentence(m.working("savings_line", "Savings line", "", saved)),
        Sentence(m.working("climate_line", "CO₂ line", "", climate)),
        *state_lines(m, checks, record),
    ]


def _shopping(m: Model, wells: Survey, design: Design, costs: Costs) -> Sequence[Quantity]:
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
