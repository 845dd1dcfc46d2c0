"""What a project may list, and what each needs worked out."""

from collections.abc import Sequence

from xlpump.plan.study import Menu

NAMES = {
    "standalone": "Stand-alone solar",
    "grid_tied": "Grid-tied solar",
    "diesel": "Diesel",
    "grid": "Grid alone",
    "windmill": "Windmill",
    "wind_electric": "Wind-electric pump",
    "hand": "Hand pumping",
    "petrol": "Petrol",
    "solar_diesel": "Solar with diesel",
    "solar_wind": "Solar with wind",
}
EXTRAS = ("tank", "screening", "impacts", "field_log")
BY_SUN = frozenset({"standalone", "grid_tied", "solar_diesel", "solar_wind"})
BY_WIND = frozenset({"windmill", "wind_electric", "solar_wind"})
WITH_OWN_PUMPS = frozenset({"windmill", "wind_electric", "hand"})


def _objection(listed: Sequence[str]) -> str:
    if not set(listed) & set(NAMES):
        return f"lists no way of pumping. Add one of {', '.join(NAMES)}."
    if "field_log" in listed and "standalone" not in listed:
        return "lists field_log, which checks the stand-alone array. Add standalone."
    return ""


MENU = Menu([*NAMES, *EXTRAS], ["standalone", "grid_tied", "diesel", "grid"], _objection)
