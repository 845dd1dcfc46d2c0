"""Hold the design study against the hourly simulation, over a seeded sweep of boreholes.

python benchmarks/design_sweep.py [--wells N] [--seed N] [--monthly] [WEATHER ...]

With no file it uses the typical years that come with pvlib.
"""

import argparse
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

import numpy as np
import pandas as pd

import xlpump
from xlpump.plan.months import DAYS
from xlpump.simulation.schemes import schemes_of
from xlpump.simulation.service import HOLDS, services
from xlpump.simulation.sky import sky_of
from xlpump.simulation.year import run_year

PVLIB_YEARS = [
    Path(str(files("pvlib") / "data" / name))
    for name in ("723170TYA.CSV", "12839.tm2", "703165TY.csv")
]
SUMMER = [0.3, 0.3, 0.5, 0.7, 0.9, 1, 1, 1, 0.8, 0.6, 0.4, 0.3]
MONTHLY = {"measured_days_drift_fraction": 0}  # so that the file's own days never count
SCALES = (1, 0.9, 0.75, 0.6, 0.5, 0.4)


def boreholes(count, seed):
    """2 to 1,000 m³ a day at 10 to 250 m, each tested at a fifth to a half of its daily demand."""
    random = np.random.default_rng(seed)
    demand, head = (np.exp(random.uniform(*np.log(ends), count)) for ends in ((2, 1000), (10, 250)))
    drawdown = head * random.uniform(0.05, 0.3, count)
    return pd.DataFrame(
        {
            "well": [f"W{n}" for n in range(count)],
            "static_level_m": head - drawdown - 3,
            "drawdown_m": drawdown,
            "flow_m3_per_h": demand * random.uniform(0.2, 0.5, count),
            "discharge_height_m": 3,
            "demand_m3_per_day": demand,
        }
    ).round(2)


def sweep(weather, count, seed=1, **settings):
    """A row for each borehole. `at 0.75` is its worst month's share with that much of its array."""
    table = boreholes(count, seed)
    project = xlpump.load(table, study="design", weather=weather, **settings)
    results, case = project.results(), project._case
    for key in ("solar_status", "array_kw", "modules", "modules_in_series", "pump_kw", "head_m"):
        table[key] = results[key]
    schemes, lacking = schemes_of(case, case.plan.installation, case.hours.latitude)
    sky, designed = sky_of(case.hours), [not words for words in lacking]

    def simulated(scale):
        smaller = replace(schemes, array_power=schemes.array_power * scale)
        return [own for hours in run_year(smaller, sky) for own in services(hours)]

    fewer = 1 - table.modules_in_series[designed] / table.modules[designed]
    scales = {f"at {k}": k for k in SCALES} | {"fewer": fewer.to_numpy(float)[:, None]}
    for name, scale in scales.items():
        table.loc[designed, name] = [(own.water / own.demand).min() for own in simulated(scale)]
    built = simulated(1)
    water = np.array([own.water for own in built])
    sheet = np.array(results["solar_water_m3_per_day"])[designed]
    off = (sheet / water - 1)[:, np.array(results["clearness_index"]) >= 0.45]
    table.loc[designed, "served"] = [own.worst_fraction for own in built]
    table.loc[designed, "year off"] = sheet @ DAYS / (water @ DAYS) - 1
    table.loc[designed, "month off"] = np.abs(off).max(axis=1)
    return table


def is_strong(table):
    """Its tested flow gives the day's water in three hours."""
    return table.flow_m3_per_h >= table.demand_m3_per_day / 3


def spread(table):
    ranked = table[table.solar_status == "ranked"]
    if ranked.empty:
        return {"ranked": f"0 of {len(table)}"}
    shares = ranked[[f"at {k}" for k in SCALES]].to_numpy()
    least = np.array([np.interp(HOLDS, row[::-1], SCALES[::-1]) for row in shares])
    is_near = (ranked["year off"].abs() <= 0.06) & (ranked["month off"] <= 0.12)
    is_lean = (ranked["at 0.75"] < 1) | (ranked.fewer < 1)
    return {
        "ranked": f"{len(ranked)} of {len(table)}",
        "of the strong": f"{(table.solar_status[is_strong(table)] == 'ranked').mean():.0%}",
        "worst month, least": f"{ranked['at 1'].min():.1%}",
        "median": f"{ranked['at 1'].median():.1%}",
        "with its tank, least": f"{ranked.served.min():.1%}",
        "array over the least that holds, median": f"{np.median(1 / least):.2f}",
        "most": f"{(1 / least).max():.2f}",
        "sheet against simulation, year": f"{ranked['year off'].min():+.1%} to"
        f" {ranked['year off'].max():+.1%}",
        "months, most": f"{ranked['month off'].max():.1%}",
        "within 6 % and 12 %": int(is_near.sum()),
        "oversized": int((~is_lean).sum()),
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weather", nargs="*", type=Path, default=PVLIB_YEARS)
    parser.add_argument("--wells", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--monthly", action="store_true", help="design on the months' means alone")
    given = parser.parse_args()
    settings = MONTHLY if given.monthly else {}
    rows = {
        (path.name, name): spread(
            sweep(path, given.wells, given.seed, demand_by_month=season, **settings)
        )
        for path in given.weather
        for name, season in (("even", 1), ("summer", SUMMER))
    }
    print(pd.DataFrame(rows).T.to_string())


if __name__ == "__main__":
    main()
