"""Seeded inputs for six wells, over the whole range that a client might type."""

import random

from support import SURVEY

import xlpump
from xlpump.studies.registry import STUDIES

_DEFAULTS = {k: v for k, v in xlpump.load(SURVEY).inputs.items() if not isinstance(v, list)}
_SCALED = ("_price", "_price_per_l", "_price_per_kwh", "_days", "_w", "_m2", "_priced_kva")


def random_inputs(seed):
    rng = random.Random(seed)

    def number(low, high):
        return round(rng.uniform(low, high), 3)

    def each(make, blanks=0.0):
        return [None if rng.random() < blanks else make() for _ in range(6)]

    x = {
        key: round(value * rng.uniform(0.4, 2.5), 4)
        for key, value in _DEFAULTS.items()
        if key.endswith(_SCALED) and isinstance(value, float)
    }
    x |= {key: rng.randint(1, 30) for key in _DEFAULTS if key.endswith("_life_years")}
    for key in (key for key in _DEFAULTS if key.endswith("_efficiency")):
        rule = STUDIES.default.inputs[key].rule
        x[key] = number(max(0.4, rule.lowest), min(1, rule.highest))
    rate = (0, 0.1, number(0, 0.3), number(0, 0.3))[seed % 4]
    for kind in ("general", "fuel", "electricity"):
        x[f"{kind}_escalation_rate"] = rng.choice([0, rate, number(-0.03, 0.12)])
    return x | {
        "interest_rate": rate,
        "project_years": (50, 1)[seed] if seed < 2 else rng.randint(2, 49),
        "replace_tanks": rng.random() < 0.5,
        "generator_owned": rng.random() < 0.4,
        "baseline_option": ("diesel", "grid", "diesel", "dc_tank", "ac_tank")[seed % 5],
        "selected_option": rng.choice([None, "ac_battery", "diesel", "grid"]),
        "tax_rate": rng.choice([0, number(0, 0.3)]),
        "subsidy_fraction": rng.choice([0, number(0, 0.7)]),
        "loan_fraction": number(0, 1),
        "loan_rate": rng.choice([0, number(0.01, 0.2), number(0.01, 0.2)]),
        "loan_years": rng.randint(1, 30),
        "budget": rng.choice([None, number(0, 100000)]),
        "head_low_change": number(-0.9, 0),
        "interest_high_change": number(0, 0.2),
        "length_low_change": rng.randint(-20, 0),
        "head_curve_to_m": rng.choice([None, number(100, 400)]),
        "water_curve_from_m3_per_day": rng.choice([None, number(1, 10)]),
        "salvage_fraction": number(0, 0.3),
        "pv_upkeep_fraction": number(0, 0.5),
        "peak_sun_hours": number(3, 7.5),
        "pumping_days_per_year": rng.randint(90, 365),
        "dc_voltage_v": rng.choice([24, 48, 96]),
        "module_current_a": number(4, 14),
        "tank_size_m3": rng.choice([2, 5, 20]),
        "pump_price_per_kw": rng.choice([0, number(100, 600)]),
        "line_price_per_km": None if seed % 3 == 2 else number(500, 20000),
        "selected_well": f"Well {rng.randint(1, 6)}",
        "dynamic_level_m": each(lambda: number(4, 220)),
        "flow_m3_per_h": each(lambda: round(rng.lognormvariate(1.5, 1.1), 2) + 0.1),
        "hours_per_day": each(lambda: number(1, 24)),
        "extra_head_m": each(lambda: number(0, 20), 0.5),
        "diesel_l_per_h": each(lambda: number(0.02, 5), 0.25),
        "generator_kva": each(lambda: number(2, 40), 0.25),
        "generator_price": each(lambda: number(0, 5000), 0.2),
        "grid_distance_km": each(lambda: rng.choice([0, number(0, 6)]), 0.3),
        "chosen_head_m": each(lambda: number(5, 100), 0.8),
        "chosen_pump_kw": each(lambda: number(0.3, 40), 0.8),
        "chosen_controllers": each(lambda: rng.randint(1, 8), 0.8),
        "chosen_tanks": each(lambda: rng.randint(1, 8), 0.8),
        "inverter_sizes_kva": [22, 1.5, None, 8, 3.5, 16, rng.choice([5, 30])],
        "inverter_size_prices": [
            None,
            number(300, 900),
            None,
            number(2000, 4000),
            None,
            None,
            None,
        ],
    }
