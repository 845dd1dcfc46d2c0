"""What the reports of several studies say alike."""


def payback_in_words(years: float | str) -> list[str]:
    """A sentence, if there is a payback."""
    if isinstance(years, str):
        return []
    if years == 0:
        return ["It is the cheaper from the first day."]
    when = "within the first year" if years < 1 else f"in {years:.1f} years"
    return [f"The extra outlay is paid back {when}."]
