"""Units in headings and cells, and their conversion."""

import re
import unicodedata
from functools import cache

from xlpump.model import MONEY

_US_GALLON = 0.003785411784
_CURRENCIES = {
    "US$": "$ us$ $us usd dollar dollars دولار",
    "€": "€ eur euro euros",
    "£": "£ gbp",
    "₪": "₪ nis ils shekel shekels شيكل",
    "JOD": "jod jd دينار",
    **{code: code.lower() for code in ("EGP", "SAR", "CHF", "AED", "ZAR", "TZS", "UGX", "PKR")},
    "KES": "kes ksh",
    "ETB": "etb birr",
    "NGN": "ngn ₦",
    "₹": "₹ inr rs",
    "¥": "¥ jpy cny",
}
_CURRENCY = {name: sign for sign, names in _CURRENCIES.items() for name in names.split()}
_MEASURES = (
    ("length", 1, "m metre metres meter meters mbgl م متر"),
    ("length", 0.01, "cm"),
    ("length", 0.001, "mm"),
    ("length", 0.0254, "in inch inches انش"),
    ("length", 0.3048, "ft ftbgl feet foot ' قدم"),
    ("length", 1000, "km kilometre kilometres kilometer kilometers كم"),
    ("length", 1609.344, "mi mile miles"),
    ("area", 1, "m2"),
    ("area", 0.09290304, "ft2 sqft"),
    ("volume", 1, "m3 cum cbm cubicmetres cubicmeters م3 م? مترمكعب"),
    ("volume", 0.001, "l lt ltr litre litres liter liters لتر"),
    ("volume", _US_GALLON, "gal gallon gallons usgal usgallons galus"),
    ("volume", 0.00454609, "impgal ukgal igal imperialgallons"),
    ("volume", 0.028316846592, "ft3"),
    ("time", 1 / 3600, "s sec second ثانية"),
    ("time", 1 / 60, "min mins minute minutes دقيقة"),
    ("time", 1, "h hr hrs hour hours س ساعة"),
    ("time", 24, "d day days يوم"),
    ("time", 730, "month months شهر"),
    ("time", 8760, "y yr yrs year years annum سنة"),
    ("power", 0.001, "w wp watt watts"),
    ("power", 1, "kw kwp"),
    ("power", 0.7456998715822702, "hp حصان"),
    ("apparent power", 0.001, "va"),
    ("apparent power", 1, "kva"),
    ("energy", 1, "kwh"),
    ("energy", 1000, "mwh"),
    ("money", 1, " ".join([MONEY, "money", *_CURRENCY])),
    ("share", 0.01, "% percent pct"),
)
_UNITS = {name: (kind, size) for kind, size, names in _MEASURES for name in names.split()}
_SHORTHAND = {
    "gpm": "gal/min",
    "usgpm": "gal/min",
    "ukgpm": "impgal/min",
    "impgpm": "impgal/min",
    "igpm": "impgal/min",
    "gph": "gal/h",
    "usgph": "gal/h",
    "lps": "l/s",
    "lpm": "l/min",
    "lph": "l/h",
    "cmh": "m3/h",
    "m3h": "m3/h",
    "m3hr": "m3/h",
    "m3h-1": "m3/h",
    "cfs": "ft3/s",
}

# Units that are more than one measure over another, by the unit that is wanted.
_SPELLINGS: dict[str, dict[str, float]] = {
    "kWh/m²/day": {
        f"{energy}/m2{per}": size
        for energy, size in (("kwh", 1), ("kw-hr", 1), ("kwhr", 1), ("wh", 0.001), ("mj", 1 / 3.6))
        for per in ("/day", "/d", "day", "d")
    }
    | dict.fromkeys(("w/m2", "wm-2", "wm2"), 0.024),
    "m/s": {
        **dict.fromkeys(("kn", "kt", "knot", "knots"), 1852 / 3600),
        **dict.fromkeys(("km/h", "kph"), 1 / 3.6),
        "mph": 0.44704,
        "ms-1": 1,
    },
    "°C": dict.fromkeys(("c", "degc", "celsius"), 1),
    "°": dict.fromkeys(("deg", "degrees", "°n"), 1),
}

_Measure = tuple[str, float]


class UnitError(ValueError):
    """Says why, in words that follow the unit's name."""


def _compact(unit: str) -> str:
    unit = unicodedata.normalize("NFKC", unit).lower().replace("٪", "%")
    unit = re.sub(r"[\s_.^]+", "", re.sub(r"(?<![a-z])per(?![a-z])", "/", unit))
    return _SHORTHAND.get(unit, unit)


def _parse(unit: str) -> tuple[_Measure, _Measure | None] | None:
    above, slash, below = _compact(unit).partition("/")
    above = above or (MONEY if slash else "")  # as in "maintenance per year"
    if above not in _UNITS or (slash and below not in _UNITS):
        return None
    return _UNITS[above], _UNITS.get(below)


def is_unit(text: str, *, or_like: str = "") -> bool:
    if _compact(text) in _SPELLINGS.get(or_like, ()):
        return True
    return _parse(text) is not None or (bool(or_like) and _compact(text) == _compact(or_like))


def is_same(given: str, wanted: str) -> bool:
    return converts(given, wanted) and factor(given, wanted) == 1


def converts(given: str, wanted: str) -> bool:
    try:
        factor(given, wanted)
    except UnitError:
        return False
    return True


def currency(unit: str) -> str | None:
    return _CURRENCY.get(_compact(unit).partition("/")[0])


def is_percent(unit: str) -> bool:
    return _compact(unit).startswith(("%", "percent", "pct"))


def in_gallons(unit: str) -> bool:
    parsed = _parse(unit)
    return parsed is not None and parsed[0][1] == _US_GALLON


@cache
def factor(given: str, wanted: str) -> float:
    """What a number in the `given` unit is multiplied by to be in the `wanted` one."""
    if wanted.startswith("%") and is_percent(given):
        return 0.01
    if not given or _compact(given) == _compact(wanted):
        return 1
    if _compact(given) in _SPELLINGS.get(wanted, ()):
        return _SPELLINGS[wanted][_compact(given)]
    if _compact(given).startswith("/"):  # "hours per day", once "hours" is taken for the name
        given = wanted.partition("/")[0] + _compact(given)
    source, target = _parse(given), _parse(wanted)
    remedy = f"Give it in {wanted.replace(MONEY, 'money')}." if wanted else "Give a bare number."
    if source is None:
        raise UnitError(f"is not a unit that xlpump knows. {remedy}")
    if target is None or source[0][0] != target[0][0]:
        raise UnitError(f"measures {source[0][0]}, which this is not. {remedy}")
    (kind, size), per = source
    if per is None and kind != "volume":
        per = target[1]  # "hours" for hours a day, "$" for dollars a year
    if per is None or target[1] is None:
        if per is not target[1]:
            raise UnitError(f"cannot be converted. {remedy}")
        return size / target[0][1]
    if per[0] != target[1][0]:
        raise UnitError(f"cannot be converted. {remedy}")
    if kind != "money" and per[0] == "time" and (per[1] > 1) != (target[1][1] > 1):
        raise UnitError(f"cannot be converted without the hours that the pump runs. {remedy}")
    return size / target[0][1] * target[1][1] / per[1]
