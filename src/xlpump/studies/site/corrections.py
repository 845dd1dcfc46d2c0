"""What earlier releases had wrong in a site, so that an older workbook can be told.

A pattern also matches a row's copies, whose keys start with the name of their case.
"""

from xlpump.plan.study import Correction

CORRECTIONS = [
    Correction(
        2,
        r"\w+_(usable|last_energy|offer_\w+|water_if_new|unmet_by_year)",
        "the water that an array lifts is limited by the pump's flow",
    ),
    Correction(
        2,
        r"\w+_(diesel_kwh_by_year|sun_taken|diesel_taken)",
        "a hybrid pays for the fuel of its dull days",
    ),
    Correction(2, r"\w*engine_kw", "an engine is large enough to start and run the pump's motor"),
    Correction(
        2,
        r"\w*(inverter_kw|inverter_row)|\w*(standalone|tied|diesel|wind)_modules_in_series",
        "strings, and their inverter, reach the voltage that the motor needs",
    ),
]
