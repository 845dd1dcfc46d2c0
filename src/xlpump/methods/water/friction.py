"""Darcy's friction factor of a full pipe: Poiseuille if laminar, Swamee and Jain if not."""

from xlpump.methods.publications import EL_SHIMY, ILLUSTRATIVE
from xlpump.model import Expr, Input, Model
from xlpump.model.functions import if_, log10
from xlpump.model.rules import POSITIVE

SWAMEE_JAIN = "Swamee and Jain (1976)"


class FrictionConstants:
    def __init__(self, m: Model) -> None:
        def constant(key: str, label: str, unit: str, value: float, source: str) -> Input:
            return m.constant(key, label, unit, POSITIVE, value, source)

        self.gravity = constant("gravity_m_per_s2", "Gravity", "m/s²", 9.81, EL_SHIMY.equation("2"))
        self.density = constant(
            "water_density_kg_per_m3", "Density of water", "kg/m³", 1000, EL_SHIMY.equation("2")
        )
        self.viscosity = constant(
            "water_viscosity_mm2_per_s",
            "Kinematic viscosity of water",
            "mm²/s",
            1.004,
            f"{ILLUSTRATIVE}, at 20 °C",
        )
        self.laminar_limit = constant(
            "laminar_reynolds_limit",
            "Reynolds number below which flow is laminar",
            "",
            2040,
            "Avila et al. (2011)",
        )
        self.laminar = constant(
            "laminar_friction_constant",
            "Friction factor × Reynolds number, if laminar",
            "",
            64,
            "Poiseuille (1840)",
        )
        self.rough = constant(
            "swamee_jain_roughness", "Friction factor: divisor of roughness", "", 3.7, SWAMEE_JAIN
        )
        self.smooth = constant(
            "swamee_jain_smooth", "Friction factor: smooth term", "", 5.74, SWAMEE_JAIN
        )
        self.power = constant(
            "swamee_jain_power", "Friction factor: power of Reynolds number", "", 0.9, SWAMEE_JAIN
        )


def friction_factor(constants: FrictionConstants, reynolds: Expr, relative_roughness: Expr) -> Expr:
    """The relative roughness is the wall's roughness over the bore."""
    terms = relative_roughness / constants.rough + constants.smooth / reynolds**constants.power
    turbulent = 1 / (2 * log10(terms)) ** 2
    return if_(reynolds < constants.laminar_limit, constants.laminar / reynolds, turbulent)
