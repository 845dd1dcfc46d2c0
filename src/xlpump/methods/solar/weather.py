"""The inputs of a site's monthly weather."""

from xlpump.methods.calendar import MONTH
from xlpump.methods.publications import ILLUSTRATIVE
from xlpump.model import Input, Model, Number
from xlpump.model.rules import SHARE
from xlpump.plan.study import WeatherKeys

WEATHER = "Weather"
GREATEST_LATITUDE = 66  # beyond it a mean day may have no sunrise, or no sunset
WEATHER_KEYS = WeatherKeys(
    "latitude_deg",
    "ghi_kwh_per_m2_day",
    "air_temperature_c",
    "weather_origin",
    "daily_ghi_kwh_per_m2",
    "wind_speed_m_per_s",
    "wind_height_m",
    "altitude_m",
    ("dull_day_kwh_per_m2", "middling_day_kwh_per_m2", "bright_day_kwh_per_m2"),
    ("dull_day_swing_fraction", "middling_day_swing_fraction", "bright_day_swing_fraction"),
    "measured_diffuse_fraction",
)


def global_horizontal_irradiation(m: Model) -> Input:
    return m.section(WEATHER).input(
        "ghi_kwh_per_m2_day",
        "Global horizontal irradiation",
        "kWh/m²/day",
        Number(0, 12, above_lowest=True),
        per=MONTH,
        names=(
            "ghi",
            "irradiation",
            "insolation",
            "solar radiation",
            "peak sun hours",
        ),
        help="The mean daily total, which is also the peak sun hours on level ground.",
    )


class WeatherInputs:
    def __init__(self, m: Model, ghi: Input) -> None:
        """`ghi` is declared apart, as a study may need nothing else of the weather."""
        m, self.ghi = m.section(WEATHER), ghi
        self.latitude = m.input(
            "latitude_deg",
            "Latitude",
            "°",
            Number(-GREATEST_LATITUDE, GREATEST_LATITUDE),
            names=("lat",),
            help="South is negative.",
        )
        self.air_temperature = m.input(
            "air_temperature_c",
            "Air temperature",
            "°C",
            Number(-60, 60),
            25,
            ILLUSTRATIVE,
            per=MONTH,
            names=("temperature", "temp", "ambient temperature", "ambient temp", "t2m"),
        )
        self.albedo = m.input(
            "albedo",
            "Albedo",
            "",
            SHARE,
            0.2,
            ILLUSTRATIVE,
            per=MONTH,
            help="About 0.2 for soil, and 0.7 for snow.",
        )
