"""The Summary and the report: the cheapest option, what to buy, and whether there is water."""

from collections.abc import Iterable
from functools import partial

from xlpump.model import Model, Quantity
from xlpump.model.functions import fixed, if_, is_number
from xlpump.model.idioms import text
from xlpump.studies.common.checks import Checks, state_lines
from xlpump.studies.common.project import CURRENCY, Details, masthead
from xlpump.studies.common.record import Record
from xlpump.studies.common.sensitivity import Sensitivity
from xlpump.studies.pages import Block, Chart, Rows, Sentence, Series, Sheet, Table, copy, styled
from xlpump.studies.report import Advice, Report, Values, bill_of, payback_in_words
from xlpump.studies.site.comparisons import Comparison
from xlpump.studies.site.costs import Costs
from xlpump.studies.site.design import Design
from xlpump.studies.site.options import Offers

_SPECIFICATIONS = {
    "pump": "{pump_model}",
    "pipes": "{cable_unit_mm2:g} mm² cable",
    "modules": "{module_name}",
    "mounts": "{tracking}",
    "inverters": "{inverter_name}",
}


def summary_sheet(
    m: Model,
    details: Details,
    d: Design,
    offers: Offers,
    costs: Costs,
    checks: Checks,
    record: Record,
) -> Sheet:
    m, ranking, savings = m.section("Summary"), costs.ranking, costs.baseline.savings
    alone, tied = offers.standalone, offers.grid_tied

    def column(key: str, label: str, rows: Iterable[Quantity]) -> Quantity:
        rows = list(rows)
        return m.stack(
            f"compared_{key}",
            label,
            rows[0].unit,
            ranking.axis,
            ranking.compared(rows),
            decimals=rows[0].decimals,
        )

    def of_cheapest(key: str, rows: Iterable[Quantity]) -> Quantity:
        rows = list(rows)
        return m.derive(
            f"cheapest_{key}",
            rows[0].label,
            rows[0].unit,
            ranking.of_cheapest(rows),
            decimals=rows[0].decimals,
        )

    unit_cost = of_cheapest("cost_per_m3", (own.per_m3 for own in costs.levelised))
    outlay = of_cheapest("initial_cost", (option.initial_cost for option in costs.options))
    saved = of_cheapest("net_savings", (own.net for own in savings))
    headline = text(
        ranking.name, " is the cheapest, at ", fixed(unit_cost, 3), " ", m[CURRENCY], " a m³."
    )
    against = text(
        "It saves ",
        fixed(saved, 0),
        " ",
        m[CURRENCY],
        " against the baseline: ",
        costs.baseline.name,
        ".",
    )
    compared = Table(
        "The options compared",
        [
            copy(ranking.names),
            styled("lowest", copy(ranking.costs, "Cost per m³")),
            column("per_kwh", "Cost per kWh", (own.per_kwh for own in costs.levelised)),
            column("true", "True cost per kWh", (own.true_per_kwh for own in costs.levelised)),
            column("initial", "Initial cost", (option.initial_cost for option in costs.options)),
            column("saved", "Net savings", (own.net for own in savings)),
            column("payback", "Simple payback", costs.paybacks),
            column("gases", "Greenhouse gases", (own.co2 for own in costs.levelised)),
        ],
    )
    water = [
        Series("Demand, last year", alone.last_demand),
        Series("Can lift, first year", alone.first_water),
        Series("Can lift, last year", alone.last_water),
    ]
    energy = [
        Series("Used by the pump", d.energy_per_month),
        Series("Generated", m["grid_tied_monthly_kwh"]),
    ]
    scheme = [
        d.demand.per_year,
        d.flow,
        d.pump.duty.head,
        d.pump.model,
        d.pump.power,
        d.module.name,
        d.inverter.name,
    ]
    arrays = [
        copy(alone.strings.modules, "Stand-alone modules"),
        copy(alone.strings.power, "Stand-alone array"),
        copy(alone.design_month),
        copy(m["standalone_land_m2"], "Land for it"),
        copy(tied.strings.modules, "Grid-tied modules"),
        copy(tied.strings.power, "Grid-tied array"),
        copy(m["engine_kw"], "Diesel engine"),
    ]
    blocks: list[Block] = [
        *masthead(m, details, costs.finance, "Water pumping options for one site"),
        Sentence(m.working("headline", "Headline", "", headline), "headline"),
        Sentence(
            m.working(
                "savings_line",
                "Savings line",
                "",
                if_(
                    is_number(saved), against, "The baseline is not ranked, so no saving is stated."
                ),
            )
        ),
        *state_lines(m, checks, record),
        compared,
        Chart("columns", "Water: stand-alone solar against demand", d.months.month, water),
        Chart("columns", "Energy: the grid-tied array against the pump", d.months.month, energy),
        Rows(
            "The cheapest option",
            [copy(ranking.name), unit_cost, copy(ranking.margin), outlay, saved],
        ),
        Rows("The scheme", [*map(copy, scheme), *arrays]),
    ]
    return Sheet(
        "Summary",
        "The answer: the cheapest option, and what to buy.",
        "answer",
        blocks,
        label_width=36,
    )


def report(
    m: Model,
    d: Design,
    costs: Costs,
    summary: Sheet,
    comparisons: Iterable[Comparison],
    cases: Sensitivity,
    cumulative: Chart,
) -> Report:
    table, water, energy, _, scheme = (
        block for block in summary.blocks if not isinstance(block, Sentence)
    )
    monthly = [
        d.demand.per_day,
        d.head.total,
        d.plane.per_day,
        d.energy_per_day,
        m["standalone_last_water_m3_per_day"],
    ]
    sections: dict[str, list[Block]] = {
        "The options compared": [table, cumulative],
        "The scheme": [scheme, water, energy, Rows("Month by month", monthly, d.months.month)],
        "Other designs": [block for c in comparisons for block in (c.block, c.note)],
        "What if the assumptions are wrong?": [*cases.charts, *cases.tables],
    }
    opening = [m[key] for key in ("terms_line", "headline", "savings_line")]
    return Report(
        m["title_line"], opening, partial(_advise, m, costs), sections, is_by_subject=False
    )


def _advise(m: Model, costs: Costs, value: Values) -> Advice:
    place = int(value(costs.ranking.place)) - 1
    option, unit = costs.options[place], value(m[CURRENCY])
    sentences = [
        f"The scheme lifts {value(m['water_m3_per_year']):,.0f} m³ a year through up to"
        f" {value(m['duty_head_m']):,.0f} m.",
        f"This option costs {value(option.initial_cost):,.0f} {unit} at the start, and its"
        " water is",
        f"{value(costs.ranking.margin):.0%} cheaper than that of the next.",
        *payback_in_words(value(costs.baseline.savings[place].payback)),
    ]
    return Advice(
        option.name,
        " ".join(sentences),
        bill_of(m, option, _SPECIFICATIONS, value),
        option.equipment_cost,
    )
