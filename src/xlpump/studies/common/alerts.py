"""Live warnings."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.savings import Baseline
from xlpump.methods.pumps.curves import Curves, Pump
from xlpump.model import Axis, Derived, Expr, Input, Model
from xlpump.model.functions import all_of, any_of, count, if_, is_number, not_, sum_of
from xlpump.model.idioms import as_text, count_where, exceeds, flag
from xlpump.plan.pages import Table
from xlpump.plan.record import RECORD
from xlpump.studies.common.project import CURRENCY, TABLE_CURRENCY

THRESHOLDS = "Thresholds of the warnings"


@dataclass(frozen=True)
class Caution:
    message: str
    raised: Expr
    only_if: Expr | None = None  # keeps `raised` away from cells that may hold words


def caution_flags(m: Model, key: str, label: str, cautions: Sequence[Caution]) -> Derived:
    """A stack with 1 where a caution applies and 0 where it does not."""
    axis = Axis.of(key, "warning", (caution.message for caution in cautions))
    flags = (
        flag(c.raised) if c.only_if is None else if_(c.only_if, flag(c.raised), 0) for c in cautions
    )
    return m.stack(f"{key}_flags", label, "", axis, flags, decimals=0)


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


@dataclass(frozen=True)
class DefaultPrices:
    caution: Caution
    record: Table
    uses: Derived  # a stack: how many cells still hold each price's default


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
