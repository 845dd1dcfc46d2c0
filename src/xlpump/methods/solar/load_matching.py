"""What a pump can use of an array's energy: nothing below its start, nor above its limit."""

from dataclasses import dataclass

from xlpump.methods.solar.mean_day import HOURS
from xlpump.model import Axis, Expr, Model, Quantity
from xlpump.model.expressions import expression, idiom
from xlpump.model.functions import greatest, if_, sum_product
from xlpump.model.idioms import exceeds

_HALVINGS = 9


@idiom("what the pump uses, hour by hour, of {1}")
def _usable(shares: Expr, available: Expr, start: Expr, limit: Expr) -> Expr:
    power = shares * available  # kWh in one hour
    return 2 * sum_product((power >= start) * (power - (power > limit) * (power - limit)))


@dataclass(frozen=True)
class PowerWindow:
    """The kW between which the pump works, and each hour's share of the day's sun."""

    hour_share: Quantity
    start: Quantity
    limit: Quantity
    hours: Axis = HOURS

    def usable(self, available: Expr) -> Expr:
        """Of the kWh available in a day."""
        return _usable(self.hour_share.all(self.hours), available, self.start, self.limit)

    def available_needed(self, m: Model, need: Expr) -> Quantity:
        """The least energy of which the pump can use `need`, sought by halving. It errs upwards.

        The search reaches thrice the need, plus twice what just starts the pump at noon.
        """
        to_start = self.start / greatest(self.hour_share.all(self.hours))
        reach = m.working("offer_reach", "Half the range searched", "kWh/day", need + to_start)
        trial = need + reach
        for n in range(1, _HALVINGS + 1):
            tried = m.working(f"offer_trial_{n}", f"Offer tried, step {n}", "kWh/day", trial)
            trial = (
                tried + if_(exceeds(need, self.usable(tried)), 1, -1) * reach / expression(2) ** n
            )
        enough = m.working(
            "offer_found",
            "Offer that is enough",
            "kWh/day",
            trial + reach / expression(2) ** _HALVINGS,
        )
        has_losses = exceeds(need, self.usable(need))
        return m.working(
            "offer_needed",
            "Energy that the array must offer",
            "kWh/day",
            if_(has_losses, enough, need),
        )
