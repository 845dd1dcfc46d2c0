"""Whatever befalls a weather file, it gives nearly the same weather or a clear refusal."""

import random
import re

import made_up_weather as made
import numpy as np
import pytest
from support import slow

from xlpump import InputError

JUNK = ["", "abc", "n/a", "-999", "9999", "1e999", "#REF!", '"', "??", "طقس"]
KINDS = ["EPW", *slow("TMY3", "TMY2", "NSRDB", "PVGIS typical year", "POWER hourly", *made.COARSER)]


def cut_short(text, rng):
    return text[: -rng.choice([rng.randrange(1, 9), rng.randrange(1, len(text))])]


def columns_shuffled(text, rng):
    """With their headings, where the format has them."""
    delimiter = "\t\t" if "\t\t" in text else ","
    rows = [line.split(delimiter) for line in text.splitlines()]
    width = len(rows[len(rows) // 2])
    if text.startswith(("LOCATION", "{")):
        return text
    order = rng.sample(range(width), width)
    return made.lines(
        *([r[n] for n in order] if len(r) == width else r for r in rows), by=delimiter
    )


def cells_swapped_for_text(text, rng):
    for _ in range(rng.randint(1, 6)):
        start = rng.randrange(min(len(text), rng.choice([400, len(text)])))
        if cell := re.compile(r"(?<=[,\s])[^,\s]+").search(text, start):
            text = text[: cell.start()] + rng.choice(JUNK) + text[cell.end() :]
    return text


def lines_lost_or_doubled(text, rng):
    lines = text.splitlines()
    for _ in range(rng.randint(1, 3)):
        n = rng.randrange(min(len(lines), rng.choice([12, len(lines)])) or 1)
        lines[n : n + 1] *= rng.choice([0, 2])
    return made.lines(*lines)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "damage", [cut_short, columns_shuffled, cells_swapped_for_text, lines_lost_or_doubled]
)
def test_a_result_near_the_undamaged_one_or_a_refusal(kind, damage, read):
    for seed in range(2 if kind in made.HOURLY else 10):
        text = damage(made.text_of(kind), random.Random(f"{kind} {seed}"))
        try:
            found = read(text, latitude_deg=made.LATITUDE)
        except InputError as refusal:
            assert "weather.txt" in refusal.problems[0], seed
            continue
        assert found.sun == pytest.approx(made.SUN, rel=0.03), seed
        if found.air != pytest.approx(made.AIR, abs=1):
            assert re.search("no air_temp|air_temperature_c is blank|ignored", found.notes), seed
        if hours := found.hours:
            expected = made.cos_zenith(hours.sun_times)
            assert np.corrcoef(hours.ghi, expected)[0, 1] > 0.98, seed
