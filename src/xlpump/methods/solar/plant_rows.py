"""The rows of a village plant, clear of each other's shadow at noon on the shortest day."""

from xlpump.methods.publications import ILLUSTRATIVE, MANSOUR
from xlpump.methods.solar.plane import row_and_shadow
from xlpump.model import Expr, Model, Number
from xlpump.model.functions import absolute, radians
from xlpump.model.idioms import given_or
from xlpump.model.rules import POSITIVE


class RowInputs:
    def __init__(self, m: Model) -> None:
        self.latitude = m.input(
            "latitude_deg", "Latitude", "°", Number(-60, 60), 32.25, MANSOUR.at("section 4.1")
        )
        self.tilt = m.input(
            "tilt_deg", "Tilt", "°", Number(0, 90), optional=True, help="Blank: the latitude."
        )
        self.slope_length = m.input(
            "row_slope_length_m", "Length of a row up its slope", "m", POSITIVE, 1.3, ILLUSTRATIVE
        )
        self.axial_tilt = m.constant(
            "axial_tilt_deg", "Tilt of the Earth's axis", "°", Number(0, 25), 23.45, "Cooper (1969)"
        )


def space_rows(m: Model, given: RowInputs, array_area: Expr) -> None:
    latitude = absolute(given.latitude)
    tilt = m.working("tilt_rad", "Tilt", "rad", radians(given_or(given.tilt, latitude)), decimals=3)
    elevation = 90 - latitude - given.axial_tilt
    noon = m.working("winter_noon_deg", "Noon sun on the shortest day", "°", elevation, decimals=1)
    ratio = m.working("land_ratio", "Land per m² of array", "", row_and_shadow(tilt, noon))
    m.derive("row_spacing_m", "Spacing of the rows", "m", given.slope_length * ratio)
    m.derive("central_land_m2", "Land", "m²", array_area * ratio, decimals=0)
