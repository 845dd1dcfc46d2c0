"""A made-up borehole and climate for the design study."""

import pandas as pd
from support import ROOT

import xlpump

SAMPLES = {
    name: ROOT / "samples" / f"{name}.toml"
    for name in ("kenya-village", "morocco-farm", "sahel-programme")
}
OPTIONS = ["solar", "solar_generator", "solar_grid", "generator", "grid"]
CLIMATE = {
    "latitude_deg": -1,
    "ghi_kwh_per_m2_day": [6.3, 6.6, 6.3, 5.5, 5, 4.6, 4.5, 4.7, 5.6, 5.7, 5.4, 5.9],
    "air_temperature_c": 21,
}
BOREHOLE = {
    "static_level_m": 30,
    "drawdown_m": 12,
    "flow_m3_per_h": 8,
    "dry_season_drop_m": 4,
    "demand_m3_per_day": 25,
    "discharge_height_m": 6,
    "depth_m": 90,
    "casing_mm": 150,
    "grid_distance_km": 3,
}


def project(*changes, **settings):
    """A well for each set of changes to the borehole. None clears a cell."""
    rows = [{"well": f"W{n}"} | BOREHOLE | own for n, own in enumerate(changes or [{}])]
    return xlpump.load(pd.DataFrame(rows), study="design", **CLIMATE | settings)


def wells(loaded):
    """For each well, a function that gives any row's value by its key."""
    case = loaded._case
    axis = case.study.subjects

    def value(key, n):
        quantity = case.plan.model[key]
        return case.by_subject(quantity)[n] if axis in quantity.axes else case.value(quantity)

    return [lambda key, n=n: value(key, n) for n in range(len(case.names))]


def designed(changes=None, **settings):
    (well,) = wells(project(changes or {}, **settings))
    return well
