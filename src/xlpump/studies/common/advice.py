"""What the reports of several studies say alike."""

from xlpump.model import Model
from xlpump.plan.report import Values


def payback_in_words(years: float | str) -> list[str]:
    """A sentence, if there is a payback."""
    if isinstance(years, str):
        return []
    if years == 0:
        return ["It is the cheaper from the first day."]
    when = "within the first year" if years < 1 else f"in {years:.1f} years"
    return [f"The extra outlay is paid back {when}."]


def shortfall_in_words(m: Model, value: Values) -> list[str]:
    """A sentence, if a real pump would not get the demand from the array."""
    share, array = value(m["expected_water_fraction"]), value(m["array_that_would_do_kw"])
    least, in_month = share, ""
    if "expected_worst_month" in m.quantities:
        least = value(m["expected_worst_month_fraction"])
        in_month = f", and {least:.0%} in {value(m['expected_worst_month'])}"
    if least >= value(m["enough_water_fraction"]):
        return []
    remedy = (
        "No array would do with this pump."
        if isinstance(array, str)
        else f"An array of {array:,.1f} kW would do."
    )
    delivered = f"{share:.0%} of the demand from this array{in_month}"
    return [f"But a real pump would deliver only {delivered}. {remedy}"]
