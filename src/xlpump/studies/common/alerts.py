"""The warnings that several studies raise."""

from collections.abc import Sequence

from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.savings import Baseline
from xlpump.methods.pumps.curves import Curves, Pump
from xlpump.methods.standard_sizes import PRICES
from xlpump.model import Model
from xlpump.model.functions import all_of, any_of, count, is_number, not_, sum_of
from xlpump.model.idioms import as_text, exceeds
from xlpump.plan.cautions import Caution
from xlpump.plan.extent import SAVINGS
from xlpump.plan.prices import NOT_CONVERTED, DefaultPrices
from xlpump.plan.project import CURRENCY, EXCHANGE_RATE, TABLE_CURRENCY


def doubtful_rates(options: Sequence[Option], baseline: Baseline) -> list[Caution]:
    if SAVINGS in options[0].model.omits:  # no IRR is shown
        return []
    return [
        Caution(
            f"The IRR of {option.name} may not be unique: its savings change sign more than"
            " once. Go by its net savings.",
            savings.irr_is_doubtful.equals(1),
            only_if=is_number(savings.comparable),
            level="note",
        )
        for option, savings in zip(options, baseline.savings, strict=True)
    ]


def pump_cautions(m: Model, pump: Pump) -> list[Caution]:
    return [
        Caution(
            "No pump in the catalogue meets the duty, so it is sized from the hydraulic power."
            " Add a pump's curve, or choose one.",
            not_(is_number(pump.catalogue_power)),
            change=m["curve_model"],
        ),
        Caution(
            "The chosen pump is below the hydraulic power of the duty: it cannot lift the"
            " water. Choose a larger one.",
            exceeds(pump.duty.power, pump.power),
            level="stop",
            change=m["chosen_pump_kw"],
        ),
        Caution(
            "The chosen pump is less powerful than any catalogue pump that meets the duty."
            " Choose a larger one.",
            exceeds(pump.catalogue_power, pump.power),
            only_if=is_number(pump.catalogue_power),
            change=m["chosen_pump_kw"],
        ),
    ]


def incomplete_curves(curves: Curves) -> Caution:
    complete = sum_of(curves.complete.all())
    return Caution(
        "A row of the pump catalogue is incomplete, or was inserted without its formulas."
        " Use a spare row.",
        any_of(*(count(column.all()).differs(complete) for column in (curves.power, curves.flow))),
        change=curves.power,
    )


def price_cautions(m: Model, prices: DefaultPrices, reminder: str) -> list[Caution]:
    """The first two go on to name the prices. `reminder` is for defaults that are converted."""
    first = next((q for q in prices.dollars if q.section == PRICES), next(iter(prices.dollars)))
    return [
        Caution(NOT_CONVERTED, prices.unconverted > 0, level="stop", change=m[EXCHANGE_RATE]),
        Caution(reminder, prices.count > prices.unconverted, change=first),
        Caution(
            "There is an exchange rate, but the currency is still the dollar. Enter the currency.",
            all_of(prices.is_in_dollars > 0, prices.rate.differs(1)),
            level="stop",
            change=m[CURRENCY],
        ),
        _other_currency(m),
    ]


def _other_currency(m: Model) -> Caution:
    found = as_text(m[TABLE_CURRENCY])
    return Caution(
        "The table's prices were marked with another currency than the project's. None was"
        " converted. Check them.",
        all_of(found.differs(""), found.differs(as_text(m[CURRENCY]))),
        change=m[TABLE_CURRENCY],
    )
