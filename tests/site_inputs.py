"""Seeded inputs for one site, over the whole range that a client might type."""

import math
import random

MOUNTS = ("fixed", "one_axis", "azimuth", "two_axis")


def site_inputs(seed):
    rng = random.Random(seed)

    def number(low, high):
        return round(rng.uniform(low, high), 3)

    def months(low, high):
        return [number(low, high) for _ in range(12)]

    def sun(month):
        """A share of a rough figure for the sun above the atmosphere."""
        noon = latitude - 23 * math.sin(math.tau * (month - 2.2) / 12)
        return round(9.5 * math.cos(math.radians(noon)) ** 1.5 * rng.uniform(0.35, 0.7), 2)

    latitude = (0, -33.9, number(5, 52), number(-45, 45))[seed % 4]
    return {
        "latitude_deg": latitude,
        "ghi_kwh_per_m2_day": [sun(month) for month in range(12)],
        "air_temperature_c": months(-5, 38),
        "albedo": months(0.1, 0.6),
        "tracking": MOUNTS[(seed + seed // 4) % 4],
        "tilt_adjustment": ("yearly", "seasonal", "monthly")[seed % 3],
        "tilt_deg": rng.choice([None, number(0, 70)]),
        "people": rng.choice([None, rng.randint(50, 900)]),
        "sheep": rng.randint(0, 500) * (seed % 2),
        "cereals_ha": number(0, 1),
        "crop_season_fraction": [0, 0, *months(0, 1)[2:]],
        "irrigated_ha": number(0.1, 4),
        "crop_m3_per_ha_day": [0, *months(5, 70)[1:]],
        "irrigation_method": rng.choice(["flood", "channel", "sprinkler", "drip"]),
        "demand_growth_rate": rng.choice([0, number(0, 0.03)]),
        "static_level_m": months(10, 70),
        "drawdown_m": number(0, 10),
        "well_yield_m3_per_h": rng.choice([None, number(20, 90)]),
        "pump_start_fraction": number(0, 0.45),
        "module": rng.choice([None, "a-Si SN2-145", "CdTe AB1-72"]),
        "chosen_standalone_modules": (None, None, rng.randint(10, 200) * (1 + seed % 2 * 5))[
            seed % 3
        ],
        "grid_connection_price": (number(0, 9000), None, 0)[seed % 3],
        "upper_tier_kwh_per_month": number(200, 3000),
        "upper_tier_price_per_kwh": number(0.1, 0.3),
        "interest_rate": (0, 0.09, number(0, 0.2))[seed % 3],
        "project_years": rng.randint(1, 50),
        "general_escalation_rate": number(0, 0.05),
        "fuel_escalation_rate": number(0, 0.08),
        "electricity_escalation_rate": number(0, 0.08),
        "tax_rate": number(0, 0.2),
        "subsidy_fraction": rng.choice([0, 0.4]),
        "baseline_option": ("diesel", "grid")[seed % 2],
    }


def handbook_inputs():
    """Over the Ethiopian sample: a month with no wind, one with no demand, and one with neither."""
    rng = random.Random(0)
    return {
        "wind_speed_m_per_s": [0, 0, 0.7, *(round(rng.uniform(3, 12), 1) for _ in range(9))],
        "weibull_shape": 3.3,
        "terrain": "bushes",
        "altitude_m": 2400,
        "chosen_windmill_machines": 2,
        "wind_electric_furling_m_per_s": 11,
        "people": 0,
        "beef_cows": 0,
        "sheep": 0,
        "garden_ha": 0.3,
        "crop_season_fraction": [0, 0.5, 1, 0, *[0.8] * 8],
        "solar_wind_has_diesel": True,
        "hybrid_array_fraction": 0.6,
        "chosen_tank_m3": 35,
        "daily_ghi_kwh_per_m2": [rng.choice([None, 0, 3, 5, 6, 6.5, 7, 7]) for _ in range(365)],
        "benefit_weight": [1, *[7] * 20, *[None] * 5],
        "log_sun_kwh_per_m2": [6, 5, 0],
        "log_head_m": [30, None, 30],
        "log_water_m3": [70, 60, 0],
        "baseline_option": "petrol",
        "interest_rate": 0,
    }
