"""A solar pump as it would be built: what the sheet's method and the simulation both start from.

Each figure is one quantity of the study. It may run along the wells, the months or both.
"""

from dataclasses import dataclass

from xlpump.model import Quantity


@dataclass(frozen=True)
class CentrifugalPump:
    """At full speed its head falls from shut-off with the square of the flow."""

    shutoff_head: Quantity  # m
    best_flow: Quantity  # m³/h
    best_head: Quantity
    best_efficiency: Quantity


@dataclass(frozen=True)
class Motor:
    rated_power: Quantity  # kW at the shaft, at full speed
    full_load_efficiency: Quantity
    half_load_efficiency: Quantity


@dataclass(frozen=True)
class SolarDrive:
    rated_power: Quantity  # kW
    # Its losses are the first of these shares of its rating, and the second of its output.
    fixed_loss: Quantity
    load_loss: Quantity
    least_speed: Quantity  # shares of full speed
    top_speed: Quantity


@dataclass(frozen=True)
class SystemCurve:
    """Head in m, in the project's last year, at a flow Q in m³/h. A blank term is 0."""

    static_head: Quantity
    drawdown_per_flow: Quantity | None = None  # × Q
    friction_per_flow_squared: Quantity | None = None  # × Q²
    flow_limit: Quantity | None = None  # words or a blank where there is none


@dataclass(frozen=True)
class PumpSet:
    pump: CentrifugalPump
    motor: Motor
    drive: SolarDrive
    system: SystemCurve
    cable_loss: Quantity  # the share of the motor's input that its cable takes besides


@dataclass(frozen=True)
class SolarArray:
    power: Quantity  # kW when new; words where there is no design
    output_fraction: Quantity  # left after dust, mismatch, wiring and ageing, in the last year
    power_loss_per_c: Quantity
    noct: Quantity  # °C
    tilt: Quantity | None = None  # degrees towards the equator; None for the latitude
    mount: Quantity | None = None  # its place among solar.plane.MOUNTS, from 1; None for fixed
    albedo: Quantity | None = None


@dataclass(frozen=True)
class Installation:
    array: SolarArray
    pump_set: PumpSet
    demand: Quantity  # m³ a day, in the last year
    storage: Quantity  # m³
    sheet_water: Quantity  # m³ a day that the sheet's own method expects, to set beside it
    option: str = ""  # its key, where another with a different array may be recommended
