"""Irradiation from hours of sunshine, once the project's latitude is known."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlpump.errors import InputError
from xlpump.plan.months import DAYS, MONTH_NAMES
from xlpump.plan.study import Study
from xlpump.reading.findings import Findings, Given, Layer
from xlpump.reading.values.cells import understand
from xlpump.reading.weather import astronomy

_OVERCAST, _CLEARING = 0.25, 0.50  # Ångström's a and b, as FAO-56 (1998) advises for eq. 35
_MIDDLE_DAY = np.cumsum([0.0, *DAYS[:-1]]) + 15
_TWILIGHT = 0.5  # hours by which a month's sunshine may pass the length of its middle day


@dataclass(frozen=True)
class Sunshine(Given):
    """Twelve means in hours a day, which stand in for the sun until the layers are merged."""

    file: str = ""


def with_sunshine_converted(
    study: Study, layers: Sequence[Layer], findings: Findings
) -> list[Layer]:
    """The latitude may come from any of `layers`, which run from the weakest to the strongest."""
    keys, converted = study.weather, list(layers)
    for n, layer in enumerate(layers):
        if keys and isinstance(sunshine := layer.get(keys.sun), Sunshine):
            latitude = _latitude(study, keys.latitude, layers, findings)
            if latitude is None:
                raise InputError(
                    *findings.problems,
                    f"{sunshine.file}: gives hours of sunshine, which need the latitude to become"
                    f" irradiation. Set {keys.latitude}.",
                )
            converted[n] = layer | {keys.sun: _irradiation(sunshine, latitude, findings)}
    return converted


def _latitude(study: Study, key: str, layers: Sequence[Layer], findings: Findings) -> float | None:
    stated = (
        value
        for layer in reversed(layers)
        if key in layer
        for value in understand(study.inputs[key], layer[key], findings, set(), by_subject=False)
    )
    return next((value for value in stated if isinstance(value, float)), None)


def _irradiation(sunshine: Sunshine, latitude: float, findings: Findings) -> Given:
    hours, daylight = np.array(sunshine.cells), astronomy.daylight_hours(latitude, _MIDDLE_DAY)
    findings.problems += [
        f"{sunshine.where(n)}: {hours[n]:.3g} hours of sunshine a day is more than the"
        f" {daylight[n]:.1f} of daylight in {MONTH_NAMES[n]} at latitude {latitude:g}°."
        for n in np.flatnonzero(hours > daylight + _TWILIGHT).tolist()
    ]
    share = np.minimum(hours / np.maximum(daylight, 1e-9), 1)
    sun = (_OVERCAST + _CLEARING * share) * astronomy.extraterrestrial(latitude, _MIDDLE_DAY)
    findings.notes.append(
        f"{sunshine.file}: the irradiation is estimated from hours of sunshine at latitude"
        f" {latitude:g}°, by the Ångström-Prescott formula with FAO-56's a = {_OVERCAST} and"
        f" b = {_CLEARING}. Measured or satellite irradiation is better."
    )
    return Given(np.round(sun, 4).tolist(), sunshine.where)
