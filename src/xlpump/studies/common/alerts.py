"""Live warnings."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.economics.life_cycle import Option
from xlpump.methods.economics.savings import Baseline
from xlpump.model import Axis, Derived, Expr, Model
from xlpump.model.functions import if_, is_number
from xlpump.model.idioms import flag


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
