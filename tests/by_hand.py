"""The thesis's method in plain loops, sharing no code with xlpump, as a second opinion.

The rules are those of Salah (2012), chapters 5 and 8; escalation is Argaw (2001), eq. 7.2.
Discounting is numpy-financial's.
"""

import math
from collections import defaultdict

import numpy as np
import numpy_financial as npf

OPTIONS = ("ac_battery", "ac_tank", "dc_tank", "diesel", "grid")
CATALOGUES = ("curve_", "_sizes_", "_size_prices")


def one_well(inputs, n):
    """The inputs of the nth well alone."""
    return {
        key: value[n]
        if isinstance(value, list) and not any(c in key for c in CATALOGUES)
        else value
        for key, value in inputs.items()
    }


def up(x):
    return math.ceil(round(x, 9))


def standard(need, sizes):
    """How many, and of what size."""
    sizes = sorted(filter(None, sizes))
    count = up(need / sizes[-1])
    return count, next(size for size in sizes if size >= round(need / count, 9))


def pump_for(x, flow, head):
    curves = defaultdict(list)
    columns = ("curve_model", "curve_rated_kw", "curve_flow_m3_per_h", "curve_head_m")
    for model, kw, q, h in zip(*(x[key] for key in columns), strict=True):
        if model:
            curves[kw, model].append((q, h))
    fitting = []
    for (kw, model), points in curves.items():
        flows, heads = zip(*sorted(points), strict=True)
        if flows[0] <= round(flow, 9) <= flows[-1] and np.interp(flow, flows, heads) >= head - 1e-9:
            fitting.append((kw, model))
    return min(fitting, key=lambda pump: pump[0], default=None)


def design(x):
    d = {}
    head = x["chosen_head_m"] or x["dynamic_level_m"] + (x["extra_head_m"] or 0)
    water = x["flow_m3_per_h"] * x["hours_per_day"]
    energy = d["hydraulic_energy_kwh_per_day"] = x["lift_energy_kwh_per_m4"] * water * head
    d["water_m3_per_year"] = water * x["pumping_days_per_year"]
    d["array_required_kw"] = energy / x["system_efficiency"] / x["peak_sun_hours"]
    series = up(x["dc_voltage_v"] / x["module_voltage_v"])
    strings = up(d["array_required_kw"] * 1000 / x["module_power_w"] / series)
    largest, controllers = max(filter(None, x["controller_sizes_a"])), x["chosen_controllers"]
    if controllers is None:
        controllers = 1
        while round(up(strings / controllers) * x["module_current_a"], 9) > largest:
            controllers += 1
    each = d["strings_per_controller"] = up(strings / controllers)
    d["controllers"], d["modules"] = controllers, series * each * controllers
    current = round(each * x["module_current_a"], 9)
    d["controller_a"] = (
        up(current) if current > largest else standard(current, x["controller_sizes_a"])[1]
    )

    pump = pump_for(x, water / x["peak_sun_hours"], head)
    d["catalogue_pump_model"] = pump[1] if pump else "none fits"
    fallback = energy / x["peak_sun_hours"] / x["fallback_pump_efficiency"]
    d["pump_kw"] = x["chosen_pump_kw"] or (pump[0] if pump else fallback)
    d["motor_kw"] = d["pump_kw"] / x["motor_efficiency"]
    kva = x["inverter_safety_factor"] * d["motor_kw"] / x["power_factor"]
    d["inverters"], d["inverter_unit_kva"] = standard(kva, x["inverter_sizes_kva"])
    usable = x["depth_of_discharge"] * x["battery_efficiency"] * x["inverter_efficiency"]
    d["battery_required_ah"] = x["autonomy_days"] * energy * 1000 / x["dc_voltage_v"] / usable
    strings, d["battery_unit_ah"] = standard(d["battery_required_ah"], x["battery_sizes_ah"])
    d["battery_ah"] = strings * d["battery_unit_ah"]
    d["batteries"] = strings * up(x["dc_voltage_v"] / x["battery_voltage_v"])
    d["tanks"] = x["chosen_tanks"] or up(water * x["tank_storage_days"] / x["tank_size_m3"])
    return d


def price(x, kind, unit, size):
    quotes = zip(x.get(f"{kind}_sizes_{unit}", []), x.get(f"{kind}_size_prices", []), strict=True)
    in_proportion = x[f"{kind}_price"] * size / x[f"{kind}_priced_{unit}"]
    return dict(quotes).get(size) or in_proportion


def flows(x, parts, yearly, paid=1, sold_when_worn=False):
    """Costs of years 0 to N. `parts` maps a life's key to a price; `yearly` is (cost, kind)."""
    last, initial = x["project_years"], sum(parts.values())
    kept = initial if sold_when_worn else initial * paid
    costs = [initial * (1 + x["tax_rate"]) * paid]
    for year in range(1, last + 1):
        general = (1 + x["general_escalation_rate"]) ** (year - 1)
        cost = sum(c * (1 + x[f"{kind}_escalation_rate"]) ** (year - 1) for c, kind in yearly)
        for part, amount in parts.items():
            is_due = year % x[f"{part}_life_years"] == 0 and year < last
            if is_due and (part != "tank" or x["replace_tanks"]):
                cost += (
                    amount * general * (1 + x["tax_rate"] - x["salvage_fraction"] * sold_when_worn)
                )
        costs.append(cost - (year == last) * x["salvage_fraction"] * kept * general)
    return costs


def cash_flows(x):
    """By option, for those that are ranked."""
    d = design(x)
    common = {
        "module": d["modules"] * x["module_price"],
        "pump": d["pump_kw"] * x["pump_price_per_kw"],
        "installation": price(x, "installation", "modules", d["modules"]),
    }
    tanks = {"tank": d["tanks"] * price(x, "tank", "m3", x["tank_size_m3"])}
    inverter = {"inverter": d["inverters"] * price(x, "inverter", "kva", d["inverter_unit_kva"])}
    storage = {
        "battery": d["batteries"] * price(x, "battery", "ah", d["battery_unit_ah"]),
        "controller": d["controllers"] * price(x, "controller", "a", d["controller_a"]),
    }
    found = {}
    for option, own in zip(OPTIONS, (storage | inverter, tanks | inverter, tanks), strict=False):
        upkeep = x["pv_upkeep_fraction"] * sum((common | own).values()) / x["project_years"]
        found[option] = flows(x, common | own, [(upkeep, "general")], 1 - x["subsidy_fraction"])
    if x["diesel_l_per_h"]:
        litres = x["diesel_l_per_h"] * x["hours_per_day"] * x["pumping_days_per_year"]
        fuel = litres * x["diesel_price_per_l"] * (1 + x["oil_cost_fraction"])
        yearly = [(fuel, "fuel"), (x["generator_maintenance_per_year"] or 0, "general")]
        found["diesel"] = flows(
            x, {"generator": x["generator_price"] or 0}, yearly, not x["generator_owned"], True
        )
    if x["grid_distance_km"] is not None and x["line_price_per_km"] is not None:
        daily = d["hydraulic_energy_kwh_per_day"] / x["pump_set_efficiency"]
        kva = daily / x["hours_per_day"] / x["power_factor"]
        count, size = standard(kva, x["transformer_sizes_kva"])
        parts = {
            "line": x["grid_distance_km"] * x["line_price_per_km"],
            "transformer": count * price(x, "transformer", "kva", size),
        }
        kwh = daily * x["pumping_days_per_year"] * (1 + x["grid_loss_fraction"])
        bill = (kwh * x["electricity_price_per_kwh"], "electricity")
        found["grid"] = flows(
            x, parts, [bill, (x["grid_upkeep_rate"] * sum(parts.values()), "general")]
        )
    return found


def results(x):
    found = design(x)
    per_m3 = {}
    for option, costs in cash_flows(x).items():
        worth = found[f"{option}_present_worth"] = npf.npv(x["interest_rate"], costs)
        annual = float(-npf.pmt(x["interest_rate"], x["project_years"], worth))
        found[f"{option}_initial_cost"], found[f"{option}_annual_worth"] = costs[0], annual
        per_m3[option] = found[f"{option}_cost_per_m3"] = annual / found["water_m3_per_year"]
    found["cheapest_option"] = min(per_m3, key=per_m3.get)
    return found
