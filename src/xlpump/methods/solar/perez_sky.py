"""The light on a slope, under a sky that is brighter around the sun and at the horizon."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlpump.methods.catalogue import Column, catalogue, in_row
from xlpump.methods.solar.mean_day import coefficient
from xlpump.model import Axis, Expr, Model, Number, Quantity
from xlpump.model.functions import cos, greatest, least, sqrt
from xlpump.model.idioms import count_where
from xlpump.model.rules import SHARE

SKIES = "Kinds of sky, from overcast to clear"
_PEREZ = "Perez et al. (1990)"
_KINDS = Axis("sky", "kind of sky")
_TERM = Number(-10, 10)
_COLUMNS: list[Column] = [
    ("from", "Clearness, ε, from", "", Number(1, 100)),
    ("f11", "Circumsolar, F11", "", _TERM),
    ("f12", "Circumsolar, F12", "", _TERM),
    ("f13", "Circumsolar, F13", "", _TERM),
    ("f21", "Horizon, F21", "", _TERM),
    ("f22", "Horizon, F22", "", _TERM),
    ("f23", "Horizon, F23", "", _TERM),
]
_ROWS = [
    (1, -0.008, 0.588, -0.062, -0.06, 0.072, -0.022),
    (1.065, 0.13, 0.683, -0.151, -0.019, 0.066, -0.029),
    (1.23, 0.33, 0.487, -0.221, 0.055, -0.064, -0.026),
    (1.5, 0.568, 0.187, -0.295, 0.109, -0.152, -0.014),
    (1.95, 0.873, -0.392, -0.362, 0.226, -0.462, 0.001),
    (2.8, 1.132, -1.237, -0.412, 0.288, -0.823, 0.056),
    (4.5, 1.06, -1.6, -0.359, 0.264, -1.127, 0.131),
    (6.2, 0.678, -0.327, -0.25, 0.156, -1.377, 0.251),
]


class PerezSkyInputs:
    def __init__(self, m: Model) -> None:
        self.bounds, *terms = catalogue(m.section(SKIES), _KINDS, _COLUMNS, _ROWS, _PEREZ)
        self.around_sun, self.horizon = terms[:3], terms[3:]
        self.low_sun = coefficient(
            m, "sky_kappa", "Sky clearness: term in the zenith angle cubed", 1.041, _PEREZ
        )
        self.reflection = m.constant(
            "glass_reflection",
            "Reflection at the glass, b₀",
            "",
            SHARE,
            0.05,
            "Souka and Safwat (1966)",
        )


@dataclass(frozen=True)
class Facing:
    """How a slope stands to the sun in some hour."""

    zenith: Expr  # radians, and short of a right angle
    incidence: Expr  # these two are cosines
    slope: Expr
    albedo: Expr
    solar_constant: Expr


def through_the_glass(
    m: Model, given: PerezSkyInputs, at: Facing, whole: Expr, diffuse: Expr
) -> Quantity:
    """From the global and diffuse irradiance on level ground."""

    def row(key: str, label: str, unit: str, formula: Expr, decimals: int = 3) -> Quantity:
        return m.working(key, label, unit, formula, _PEREZ, decimals=decimals)

    height = cos(at.zenith)
    beam = (whole - diffuse) / height
    # Clearness is 1 + beam ÷ diffuse ÷ (1 + κz³), multiplied out as the diffuse may be 0.
    is_reached = (given.bounds.all() - 1) * diffuse * (1 + given.low_sun * at.zenith**3) <= beam
    kind = row("sky_kind", "Kind of sky", "", greatest(1, count_where(is_reached)), 0)

    def brightening(terms: Sequence[Quantity]) -> Expr:
        base, bright, low = (in_row(term, kind) for term in terms)
        return base + bright * diffuse / height / at.solar_constant + low * at.zenith

    around_sun = diffuse * greatest(0, brightening(given.around_sun))
    around_sun = row("around_sun", "Diffuse from around the sun", "kW/m²", around_sun)
    horizon = diffuse * brightening(given.horizon) * sqrt(greatest(0, 1 - at.slope**2))
    dome = (diffuse - around_sun) * (1 + at.slope) + whole * at.albedo * (1 - at.slope)
    scattered = row("scattered", "The rest of the sky, and the ground", "kW/m²", dome / 2 + horizon)
    passes = greatest(0, at.incidence - given.reflection * (1 - at.incidence))
    reaches = (least(at.solar_constant, beam) + around_sun / height) * passes + scattered * (
        1 - given.reflection
    )
    return row("poa", "All that reaches the cells", "kW/m²", greatest(0, reaches))
