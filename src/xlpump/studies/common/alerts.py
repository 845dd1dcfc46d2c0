"""The warnings that several studies raise."""

from collections.abc import Collection, Sequence

from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.savings import Baseline
from xlpump.methods.pumps.curves import Curves, Pump
from xlpump.model import Axis, Input, Model
from xlpump.model.functions import all_of, any_of, count, is_number, not_, sum_of
from xlpump.model.idioms import as_text, count_where, exceeds
from xlpump.plan.cautions import Caution, DefaultPrices
from xlpump.plan.pages import Table
from xlpump.plan.project import CURRENCY, TABLE_CURRENCY
from xlpump.plan.record import RECORD


def doubtful_rates(options: Sequence[Option], baseline: Baseline) -> list[Caution]:
    return [
        Caution(
            f"The IRR of {option.name} may not be unique: its savings change sign more than once.",
            savings.irr_is_doubtful.equals(1),
            only_if=is_number(savings.comparable),
        )
        for option, savings in zip(options, baseline.savings, strict=True)
    ]


def pump_cautions(pump: Pump) -> list[Caution]:
    return [
        Caution(
            "No pump in the catalogue meets the duty. Unless one is chosen, it is sized from the"
            " power in the water.",
            not_(is_number(pump.catalogue_power)),
        ),
        Caution(
            "The chosen pump is below the hydraulic power of the duty: it cannot lift the water.",
            exceeds(pump.duty.power, pump.power),
        ),
        Caution(
            "The chosen pump is less powerful than any catalogue pump that meets the duty.",
            exceeds(pump.catalogue_power, pump.power),
            only_if=is_number(pump.catalogue_power),
        ),
    ]


def incomplete_curves(curves: Curves) -> Caution:
    complete = sum_of(curves.complete.all())
    return Caution(
        "A row of the pump catalogue is incomplete, or was inserted without its formulas.",
        any_of(*(count(column.all()).differs(complete) for column in (curves.power, curves.flow))),
    )


def default_prices(m: Model, keys: Collection[str], message: str) -> DefaultPrices:
    m = m.section(RECORD, over=())
    prices = [price for price in m.every(Input) if price.key in keys]
    axis = Axis.of("default_prices", "price", (price.key for price in prices))
    names = m.record("default_price_names", "Price", list(axis.items), over=(axis,))
    defaults = m.record(
        "default_price_values", "Default", [p.default for p in prices], over=(axis,)
    )
    uses = (count_where(price.all().equals(defaults)) for price in prices)
    in_use = m.stack("default_price_uses", "Cells that hold it", "", axis, uses, decimals=0)
    table = Table("Which default prices are still in use", [names, defaults, in_use])
    return DefaultPrices(Caution(message, sum_of(in_use.all()) > 0), table, in_use)


def other_currency(m: Model) -> Caution:
    found = as_text(m[TABLE_CURRENCY])
    return Caution(
        "The table's prices were marked with another currency than the project's. None was"
        " converted.",
        all_of(found.differs(""), found.differs(as_text(m[CURRENCY]))),
    )
