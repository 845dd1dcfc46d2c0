"""Simple payback on the first year's saving: Almarshoud (2023), eq. 18."""

from xlpump.methods.economics.ranking import Ranking
from xlpump.methods.economics.returns import NO_OUTLAY, NO_RETURN
from xlpump.methods.economics.savings import BASELINE, Baseline
from xlpump.methods.publications import ALMARSHOUD
from xlpump.model import MONEY, Model, Quantity
from xlpump.model.functions import choose, if_, is_number
from xlpump.model.idioms import exceeds


def first_year_paybacks(m: Model, ranking: Ranking, baseline: Baseline) -> list[Quantity]:
    """Each option's extra outlay over the first year's saving."""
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
