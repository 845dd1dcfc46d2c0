"""What a pump can use of an array's energy: nothing below its start, nor above its limits."""

from dataclasses import dataclass

from xlpump.methods.solar.mean_day import HOURS
from xlpump.model import Axis, Expr, Model, Quantity
from xlpump.model.expressions import expression, idiom
from xlpump.model.functions import all_of, greatest, if_, is_number, least, sum_product
from xlpump.model.idioms import exceeds

_HALVINGS = 9


@idiom("what the pump uses, hour by hour, of {1}")
def _usable(shares: Expr, available: Expr, start: Expr, limit: Expr) -> Expr:
    power = shares * available  # kWh in one hour
    return 2 * sum_product((power >= start) * (limit - (power < limit) * (limit - power)))


@dataclass(frozen=True)
class PowerWindow:
    """The kW between which the pump works, and each hour's share of the day's sun."""

    hour_share: Quantity
    start: Quantity
    limit: Quantity
    daily_limit: Quantity  # kWh
    hours: Axis = HOURS

    def usable(self, available: Expr) -> Expr:
        """Of the kWh available in a day."""
        return least(self.by_the_hour(available), self.daily_limit)

    def by_the_hour(self, available: Expr) -> Expr:
        return _usable(self.hour_share.all(self.hours), available, self.start, self.limit)

    def available_needed(self, m: Model, need: Expr) -> Quantity:
        """The least energy of which the pump can use `need`, sought by halving. It errs upwards.

        The search reaches thrice the need, plus twice what just starts the pump at noon. The need
        must be within the daily limit.
        """
        to_start = self.start / greatest(self.hour_share.all(self.hours))
        reach = m.working("offer_reach", "Half the range searched", "kWh/day", need + to_start)
        trial = need + reach
        for n in range(1, _HALVINGS + 1):
            tried = m.working(f"offer_trial_{n}", f"Offer tried, step {n}", "kWh/day", trial)
            trial = (
                tried
                + if_(exceeds(need, self.by_the_hour(tried)), 1, -1) * reach / expression(2) ** n
            )
        enough = m.working(
            "offer_found",
            "Offer that is enough",
            "kWh/day",
            trial + reach / expression(2) ** _HALVINGS,
        )
        has_losses = exceeds(need, self.by_the_hour(need))
        return m.working(
            "offer_needed",
            "Energy that the array must offer",
            "kWh/day",
            if_(has_losses, enough, need),
        )


def flow_limits(
    m: Model, chosen_flow: Expr, at_flow: Expr, start: Expr, motor_input: Expr, daylight: Expr
) -> tuple[Quantity, Quantity]:
    """The most kW, and kWh a day, that turn into water. `at_flow` is the kW at the design flow.

    A pump that has no start is taken by the day, as the papers take it.
    """
    is_capped = all_of(is_number(chosen_flow), start > 0)
    hourly = if_(is_capped, least(motor_input, at_flow), motor_input)
    return (
        m.working("hourly_limit_kw", "Most power that lifts water", "kW", hourly),
        m.working(
            "daily_limit_kwh", "Energy at that flow, dawn to dusk", "kWh/day", at_flow * daylight
        ),
    )
