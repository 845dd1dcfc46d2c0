"""Each borehole's design under its lasting keys, with words where it has none."""

from xlpump.methods.catalogue import in_row
from xlpump.methods.pumps.installation import Installation, SolarArray
from xlpump.methods.pumps.solar_flow import BY_YIELD
from xlpump.methods.solar.pump_array import BY_MONTH, Supply
from xlpump.model import Expr, Model
from xlpump.model.functions import if_
from xlpump.studies.design.costs import NO_DESIGN
from xlpump.studies.design.survey import WELL
from xlpump.studies.design.system import System
from xlpump.studies.design.verdicts import Verdicts

DUTY, PUMP, ARRAY, REST = "Duty", "Pump and motor", "Solar alone", "With a generator or the grid"
SECTIONS = (DUTY, PUMP, ARRAY, REST, BY_MONTH)

Row = tuple[str, str, str, Expr, int | None]  # key, label, unit, value and decimals


def _of_any_design(system: System) -> dict[str, list[Row]]:
    main, pump, own = system.main, system.pump, system.pump.pump_set
    return {
        DUTY: [
            ("safe_flow_m3_per_h", "Safe flow of the borehole", "m³/h", system.well.safe_flow, 2),
            ("flow_limit_m3_per_h", "Design flow, never to be passed", "m³/h", system.duty.flow, 2),
            ("head_m", "Total dynamic head", "m", main.head, 1),
            ("lowest_level_m", "Lowest water level", "m", main.lowest_level, 1),
            ("setting_depth_m", "Depth of the pump", "m", main.setting, 0),
            ("pipe_bore_mm", "Pipe bore", "mm", main.bore, 0),
            ("pipe_class_bar", "Its pressure class, PN", "bar", system.pipe_class, 0),
            ("friction_head_m", "Friction head", "m", main.friction, 1),
        ],
        PUMP: [
            ("pump_model", "Pump", "", pump.model, None),
            ("pump_kw", "Motor", "kW", own.motor.rated_power, 2),
            ("pump_shutoff_head_m", "Shut-off head", "m", own.pump.shutoff_head, 1),
            ("pump_best_flow_m3_per_h", "Best flow", "m³/h", own.pump.best_flow, 1),
            ("pump_best_head_m", "Head at that flow", "m", own.pump.best_head, 1),
            ("pump_best_efficiency", "Best efficiency", "%", own.pump.best_efficiency, 0),
            (
                "pump_motor_efficiency",
                "Motor's efficiency, at full load",
                "%",
                own.motor.full_load_efficiency,
                0,
            ),
        ],
        REST: [("generator_rating_kva", "Generator, alone", "kVA", system.generator.kva, 1)],
    }


def _of_an_array(system: System, supply: Supply) -> dict[str, list[Row]]:
    common, pump, strings = system.common, system.pump, system.array.strings
    drive_class, hybrid = pump.drive_class, system.hybrid
    class_name = in_row(common.catalogues.classes.given.name, drive_class.number)
    return {
        ARRAY: [
            ("module_name", "Module", "", in_row(common.modules.given.name, strings.kind), None),
            ("module_power_w", "Its power", "W", strings.watts, 0),
            ("modules", "Modules", "", strings.count, 0),
            ("modules_in_series", "In each string", "", strings.in_series, 0),
            ("array_kw", "Array", "kW", strings.power, 2),
            ("array_tilt_deg", "Tilt", "°", common.sun.tilt, 0),
            (
                "last_year_output_fraction",
                "Output left after dust, wiring and age",
                "%",
                system.kept,
                1,
            ),
            ("string_hot_v", "String's voltage, hottest day", "V", strings.hot, 0),
            ("string_cold_v", "Open circuit, coldest morning", "V", strings.cold, 0),
            ("drive_class", "Class of drive", "", class_name, None),
            ("drive_kw", "Drive", "kW", pump.pump_set.drive.rated_power, 2),
            ("drive_least_v", "Its least voltage", "V", drive_class.least_v, 0),
            ("drive_most_v", "Its greatest", "V", drive_class.most_v, 0),
            ("cable_mm2", "Motor cable", "mm²", pump.cable.size, None),
            ("tank_m3", "Tank", "m³", system.tanks.alone, 0),
            (
                "margin_fraction",
                "Water to spare, in the worst month",
                "%",
                supply.worst_share - 1,
                0,
            ),
        ],
        REST: [
            ("hybrid_modules", "A hybrid's modules", "", hybrid.modules, 0),
            (
                "hybrid_backup_fraction",
                "Share of its water from the backup",
                "%",
                hybrid.backup_share,
                0,
            ),
        ],
    }


def declare_results(m: Model, system: System, verdicts: Verdicts) -> Installation:
    """Returns solar alone, as it would be built."""
    demand, common = system.demand, system.common
    for exists, sections in (
        (verdicts.has_design, _of_any_design(system)),
        (verdicts.has_array, _of_an_array(system, verdicts.supply)),
    ):
        for section, rows in sections.items():
            for key, label, unit, value, decimals in rows:
                m.section(section, over=[WELL]).derive(
                    key, label, unit, if_(exists, value, NO_DESIGN), decimals=decimals
                )
    needed = if_(
        verdicts.is_weak * verdicts.has_design * system.flow.limit.equals(BY_YIELD),
        verdicts.yield_needed,
        "–",
    )
    m.section(DUTY).derive(
        "yield_needed_m3_per_h",
        "If too weak, the yield that solar needs",
        "m³/h",
        needed,
        decimals=1,
    )
    last = m.section(BY_MONTH).derive(
        "last_water_m3_per_day", "Demand", "m³/day", demand.last * demand.season, decimals=1
    )
    losses = common.losses
    array = SolarArray(
        m["array_kw"],
        system.kept,
        losses.power_loss,
        losses.noct,
        common.sun.tilt,
        albedo=common.weather.albedo,
    )
    return Installation(
        array, system.pump.pump_set, last, system.tanks.storage, verdicts.supply.water, "solar"
    )
