"""The options discounted, levelised, ranked and set against the baseline."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.calendar import YEARS, over_the_project
from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.life_cycle import Option, provided
from xlpump.methods.economics.purchaser import Loan, borrow
from xlpump.methods.economics.ranking import Ranking, rank
from xlpump.methods.economics.returns import NO_OUTLAY, NO_RETURN
from xlpump.methods.economics.savings import BASELINE, Baseline, compare
from xlpump.methods.economics.yearly import yearly_costs
from xlpump.methods.publications import ALMARSHOUD, ARGAW, EL_SHIMY
from xlpump.model import MONEY, Expr, Model, Quantity
from xlpump.model.functions import choose, if_, is_number
from xlpump.model.idioms import exceeds, share_of
from xlpump.model.variants import Focus
from xlpump.studies.common.selection import Selection, select
from xlpump.studies.site.design import Design
from xlpump.studies.site.options.shop import Offer

RANKING = "Ranking"


@dataclass(frozen=True)
class Levelised:
    per_m3: Quantity
    per_kwh: Quantity
    per_person: Quantity
    true_per_kwh: Quantity
    co2: Quantity
    level_water: Quantity


@dataclass(frozen=True)
class Costs:
    finance: Finance
    options: Sequence[Option]
    levelised: Sequence[Levelised]
    ranking: Ranking
    baseline: Baseline
    paybacks: Sequence[Quantity]
    loan: Loan
    selection: Selection

    def place(self, key: str) -> int:
        return [option.key for option in self.options].index(key)


def cost(m: Model, finance: Finance, d: Design, offers: Sequence[Offer]) -> Costs:
    m, options = m.section(RANKING), [offer.option for offer in offers]
    levelised = [_levelise(m, finance, d, offer) for offer in offers]
    ranking = rank(m, options, [own.per_m3 for own in levelised])
    yearly = yearly_costs(m, finance, options)
    keys = [option.key for option in options]
    usual = next((key for key in ("diesel", "petrol", "grid") if key in keys), keys[-1])
    baseline = compare(
        m, ranking, yearly, [own.co2 for own in levelised], usual, "cumulative_payback_years"
    )
    loan = borrow(m, finance, options, [own.level_water for own in levelised], d.demand.per_year)
    for option, terms, own in zip(options, loan.terms, levelised, strict=True):
        financed = if_(
            is_number(terms.tariff),
            terms.tariff * share_of(d.demand.per_year, d.energy_per_year),
            terms.tariff,
        )
        m.about(option.key, option.name).section(terms.section).derive(
            "financed_cost_per_kwh",
            "Levelised cost of energy, with the loan",
            own.per_kwh.unit,
            financed,
            EL_SHIMY.at("section 9.3"),
            decimals=3,
        )
    selection = select(m, ranking, Focus(None, lambda quantity: quantity), None)
    return Costs(
        finance,
        options,
        levelised,
        ranking,
        baseline,
        _first_year_paybacks(m, ranking, baseline),
        loan,
        selection,
    )


def _levelise(m: Model, finance: Finance, d: Design, offer: Offer) -> Levelised:
    option, source = offer.option, EL_SHIMY.equation("10")
    option.discount()
    delivered = d.growth
    if offer.served is not None:
        years = m.about(option.key, option.name).section(YEARS)
        delivered = years.working(
            "delivered_by_year",
            f"Water against the first year's demand, {option.name.lower()}",
            "",
            d.growth * offer.served,
            decimals=3,
        )

    def row(
        key: str, label: str, unit: str, formula: Expr, credit: str = "", decimals: int = 3
    ) -> Quantity:
        # A cost per unit of nothing is no number.
        guarded = formula if offer.served is None else provided(option.ranked, formula)
        return option.derive(key, label, unit, guarded, credit, decimals)

    level = option.model.working(
        "level_output",
        "Output of a level year against the first's",
        "",
        finance.worth_of(delivered) * finance.recovery,
        decimals=3,
    )
    water = option.model.working(
        "level_water", "Water of a level year", "m³/year", d.demand.per_year * level, decimals=0
    )
    per_m3 = row(
        "cost_per_m3", "Cost per m³", f"{MONEY}/m³", share_of(option.annual_worth, water), source
    )
    per_kwh = row(
        "cost_per_kwh",
        "Cost per kWh that the pump uses",
        f"{MONEY}/kWh",
        share_of(option.annual_worth, d.energy_per_year * level),
        source,
    )
    people = d.demand.people
    per_person = row(
        "cost_per_person_year",
        "Cost per person served",
        f"{MONEY}/year",
        if_(people * level > 0, option.annual_worth / (people * level), "no people"),
        ARGAW.at("chapter 7"),
        2,
    )
    harm = option.model.working(
        "damage_per_year", "External damage, first year", f"{MONEY}/year", offer.damage, decimals=0
    )
    damage = row(
        "damage_per_kwh",
        "External damage",
        f"{MONEY}/kWh",
        share_of(harm, d.energy_per_year),
        EL_SHIMY.at("section 6"),
    )
    true = row(
        "true_cost_per_kwh",
        "True cost per kWh, with that damage",
        f"{MONEY}/kWh",
        per_kwh + damage,
        EL_SHIMY.at("section 6"),
    )
    outputs = option.model.working(
        "project_output",
        "Output of the project against the first year's",
        "",
        over_the_project(finance, delivered),
        decimals=1,
    )
    energy = d.energy_per_year * outputs if offer.generated is None else offer.generated
    row(
        "undiscounted_cost_per_kwh",
        "Present worth per undiscounted kWh",
        f"{MONEY}/kWh",
        share_of(option.present_worth, energy),
        ALMARSHOUD.equation("16"),
        4,
    )
    row(
        "undiscounted_cost_per_m3",
        "Present worth per undiscounted m³",
        f"{MONEY}/m³",
        share_of(option.present_worth, d.demand.per_year * outputs),
        ALMARSHOUD.equation("17"),
        4,
    )
    co2 = option.derive(
        "co2e_kg_per_year",
        "Greenhouse gases, as CO₂",
        "kg/year",
        offer.co2,
        EL_SHIMY.at("section 7"),
    )
    return Levelised(per_m3, per_kwh, per_person, true, co2, water)


def _first_year_paybacks(m: Model, ranking: Ranking, baseline: Baseline) -> list[Quantity]:
    """Almarshoud's simple payback: the extra outlay over the first year's saving."""
    options, running = ranking.options, [option.running_cost for option in ranking.options]
    theirs = m.section(BASELINE).working(
        "baseline_running",
        "Baseline's running cost, first year",
        f"{MONEY}/year",
        ranking.of_number(
            m,
            "baseline_running",
            baseline.number,
            running,
            "Each option's running cost",
            f"{MONEY}/year",
        ),
        decimals=0,
    )
    paybacks: list[Quantity] = []
    for option, savings in zip(options, baseline.savings, strict=True):
        own, work = (
            m.about(option.key, option.name).section(s) for s in (savings.section, savings.workings)
        )
        saved = work.working(
            "first_saving",
            "Saving in the first year",
            f"{MONEY}/year",
            theirs - option.running_cost,
        )
        never = choose(1 + (savings.extra_outlay > 0), NO_OUTLAY, NO_RETURN)
        time = if_(exceeds(saved, 0), savings.extra_outlay / saved, never)
        time = work.working(
            "first_payback",
            "Outlay over that saving",
            "years",
            if_(is_number(savings.comparable), time, savings.comparable),
        )
        is_free = is_number(time) * (savings.extra_outlay <= 0)
        paybacks.append(
            own.derive(
                "payback_years",
                "Payback on the first year's saving",
                "years",
                if_(is_free, 0, time),
                ALMARSHOUD.equation("18"),
            )
        )
    return paybacks
