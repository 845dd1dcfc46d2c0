"""Holds the sheet's expected water against the simulation, for the figures in docs/real-pump.md.

python benchmarks/real_pump.py WEATHER.epw ... [--set tracking=one_axis]
"""

import argparse
import math
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import xlpump
from xlpump.plan.months import DAYS
from xlpump.simulation.outcome import Simulation

SCHEMES = {
    "8 m³/day at 30 m": {"other_water_m3_per_day": 8, "static_level_m": 30},
    "30 m³/day at 50 m": {"other_water_m3_per_day": 30, "static_level_m": 50},
    "400 m³/day at 25 m": {"other_water_m3_per_day": 400, "static_level_m": 25},
}
SAFE_CLEARNESS = 0.45


@dataclass(frozen=True)
class Agreement:
    """Each difference is the sheet's water over the simulation's, less 1."""

    year: float
    months: list[float]  # of those that are clear enough
    cloudy_months: list[float]
    array_kw: float
    expected_fraction: float
    efficiency: float  # from the sun on the array's rated power to the water, by the sheet
    modules_that_would_do: int | None  # if more are needed, and some number would do


def agreement(weather: Path, **inputs: Any) -> Agreement:
    """For the stand-alone array that `site` sizes on that weather."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "site.toml"
        path.write_text('study = "site"\noptions = ["standalone"]\n', encoding="utf-8")
        project = xlpump.load(path, weather=weather.resolve(), **inputs)
    results = project.results()
    sheet = np.array(results["expected_water_m3_per_day"])
    hourly = np.array(Simulation(project._case).results()["simulated_water_m3_per_day"])
    months, is_clear = sheet / hourly - 1, np.array(results["clearness_index"]) >= SAFE_CLEARNESS
    lifted = 9.81 / 3600 * (sheet * results["head_m"]) @ DAYS
    array, enough = results["standalone_array_kw"], results["array_that_would_do_kw"]
    needs_more = not isinstance(enough, str) and enough > array
    return Agreement(
        sheet @ DAYS / (hourly @ DAYS) - 1,
        months[is_clear].tolist(),
        months[~is_clear].tolist(),
        array,
        results["expected_water_fraction"],
        lifted / (array * results["tilted_kwh_per_m2_year"]),
        math.ceil(1000 * enough / results["module_power_w"]) if needs_more else None,
    )


def _span(differences: list[float]) -> str:
    if not differences:
        return "none"
    return f"{min(differences):+.1%} to {max(differences):+.1%}"


def _row(weather: str, scheme: str, found: Agreement) -> str:
    return (
        f"| {weather} | {scheme} | {found.array_kw:.1f} | {found.expected_fraction:.0%}"
        f" | {found.year:+.1%} | {_span(found.months)} | {_span(found.cloudy_months)}"
        f" | {found.efficiency:.2f} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weather", nargs="+", type=Path, help="hourly weather files")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    asked = parser.parse_args()
    changes = dict(setting.split("=", 1) for setting in asked.set)
    print("| Weather | Scheme | kW | Expected | Year | Clear months | Cloudy months | Efficiency |")
    print("|---" * 8 + "|")
    for weather in asked.weather:
        for name, inputs in SCHEMES.items():
            sized = agreement(weather, **inputs | changes)
            print(_row(weather.stem, name, sized))
            if modules := sized.modules_that_would_do:
                larger = agreement(weather, **inputs | changes, chosen_standalone_modules=modules)
                print(_row(weather.stem, "with the array that would do", larger))


if __name__ == "__main__":
    main()
