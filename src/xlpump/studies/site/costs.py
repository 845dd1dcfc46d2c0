"""The options discounted, levelised, ranked and set against the baseline."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.finance import Finance
from xlpump.methods.economics.levelised_cost import Levelised, financed_cost_per_kwh, levelise
from xlpump.methods.economics.life_cycle import Option, discount
from xlpump.methods.economics.purchaser import Loan, borrow
from xlpump.methods.economics.ranking import Ranking, rank
from xlpump.methods.economics.savings import Baseline, compare
from xlpump.methods.economics.simple_payback import first_year_paybacks
from xlpump.methods.economics.yearly import yearly_costs
from xlpump.methods.water.design_flow import engine_hours, pump_hours
from xlpump.model import Model, Quantity
from xlpump.model.idioms import share_of
from xlpump.model.variants import Focus
from xlpump.studies.common.selection import Selection, select
from xlpump.studies.site.design import Design
from xlpump.studies.site.options.estimator import System

RANKING = "Ranking"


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


def cost(m: Model, finance: Finance, design: Design, systems: Sequence[System]) -> Costs:
    m, options = m.section(RANKING), [system.option for system in systems]
    demand, energy, levelised = design.demand, design.energy.per_year, []
    pumping = pump_hours(m, demand.per_year, design.flow)
    discount(m, options, [_hours(m, option, pumping, energy) for option in options])
    for system in systems:
        levelised.append(levelise(system.option, system.output, demand, energy))
    ranking = rank(m, options, [own.per_m3 for own in levelised])
    yearly = yearly_costs(m, finance, options)
    keys = [option.key for option in options]
    usual = next((key for key in ("diesel", "petrol", "grid") if key in keys), keys[-1])
    baseline = compare(
        m, ranking, yearly, [own.co2 for own in levelised], usual, "cumulative_payback_years"
    )
    loan = borrow(m, finance, options, [own.level_water for own in levelised], demand.per_year)
    for option, terms in zip(options, loan.terms, strict=True):
        financed_cost_per_kwh(
            option.model.section(terms.section), terms.tariff, demand.per_year, energy
        )
    selection = select(m, ranking, Focus(None, lambda quantity: quantity), None)
    return Costs(
        finance,
        options,
        levelised,
        ranking,
        baseline,
        first_year_paybacks(m, ranking, baseline),
        loan,
        selection,
    )


def _hours(m: Model, option: Option, pumping: Quantity, energy: Quantity) -> Quantity:
    """A hybrid's generator runs for its own share of the water."""
    if option.key == "hand":
        return m["hand_hours_per_year"]
    short = m.quantities.get(f"{option.key}_diesel_kwh_by_year")
    if short is None:
        return pumping
    return engine_hours(
        option.model, pumping, share_of(option.finance.in_first_year(short), energy)
    )
