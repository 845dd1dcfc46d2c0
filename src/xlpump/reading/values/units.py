"""Units in headings and cells, and their conversion."""

import re
from functools import cache, lru_cache

from xlpump.model import MONEY
from xlpump.reading.values.letters import plain

_US_GALLON = 0.003785411784
_WATER_M_PER_BAR = 100 / 9.80665

_CURRENCIES = {
    "US$": "$ us$ $us usd dollar dollars dolares دولار",
    "€": "€ eur euro euros",
    "£": "£ gbp",
    "₪": "₪ nis ils shekel shekels شيكل",
    "JOD": "jod jd دينار",
    **{code: code.lower() for code in ("EGP", "SAR", "CHF", "AED", "ZAR", "KWD", "LYD", "PKR")},
    **{code: code.lower() for code in ("GHS", "MWK", "ZMW", "MZN", "TND", "DZD", "MXN", "CLP")},
    "KES": "kes ksh kshs",
    "UGX": "ugx ush ushs",
    "TZS": "tzs tsh tshs",
    "ETB": "etb birr",
    "NGN": "ngn ₦",
    "MAD": "mad dh dhs dirham dirhams درهم",
    "FCFA": "fcfa cfa xof xaf",
    "R$": "r$ brl reais",
    "₹": "₹ inr rs",
    "¥": "¥ jpy cny",
}
_CURRENCY = {name: sign for sign, names in _CURRENCIES.items() for name in names.split()}
_MEASURES = (
    ("length", 1, "m mt mts mtr mtrs metre metres meter meters metro metros م متر امتار"),
    ("length", 1, "mbgl mbgs mbtoc mbmp mbrp mbnt mca mce mwc mh2o"),
    ("length", 0.01, "cm"),
    ("length", 0.001, "mm ملم مم"),
    ("length", 0.0254, 'in inch inches " pouce pouces pulg pulgadas pol polegadas انش بوصة'),
    ("length", 0.3048, "ft ftbgl ftbgs feet foot ' pieds pies pes قدم"),
    ("length", 1000, "km kilometre kilometres kilometer kilometers kilometros كم"),
    ("length", 1609.344, "mi mile miles"),
    ("area", 1, "m2"),
    ("area", 0.09290304, "ft2 sqft"),
    ("area", 10000, "ha hectare hectares hectareas هكتار"),
    ("area", 4046.8564224, "acre acres"),
    ("volume", 1, "m3 cum cbm cubicm cubicmetre cubicmetres cubicmeter cubicmeters"),
    ("volume", 1, "metrecube metrescubes metrocubico metroscubicos م3 م? مترمكعب"),
    ("volume", 0.001, "l lt lts ltr ltrs lit litre litres liter liters litro litros ل لتر"),
    ("volume", _US_GALLON, "gal gals gallon gallons galones usgal usgallons galus جالون"),
    ("volume", 0.00454609, "impgal ukgal igal imperialgallons"),
    ("volume", 0.028316846592, "ft3"),
    ("mass", 1, "kg كغ كجم"),
    ("time", 1 / 3600, "s sec secs second seconds seconde seg segundo ث ثانية"),
    ("time", 1 / 60, "min mins mn minute minutes minuto دقيقة"),
    ("time", 1, "h hr hrs hour hours heure heures hora horas س ساعة ساعات"),
    ("time", 24, "d day days j jour jours dia dias يوم"),
    ("time", 730, "month months mois mes شهر"),
    ("time", 8760, "y yr yrs year years annum an ans ano anos سنة"),
    ("power", 0.001, "w wp wc watt watts"),
    ("power", 1, "kw kwp kwc"),
    ("power", 0.7456998715822702, "hp حصان"),
    ("power", 0.73549875, "cv ch ps"),  # the metric horsepower
    ("apparent power", 0.001, "va"),
    ("apparent power", 1, "kva"),
    ("energy", 0.001, "wh"),
    ("energy", 1, "kwh"),
    ("energy", 1000, "mwh"),
    ("energy", 1 / 3.6, "mj"),
    ("pressure", 1, "bar bars بار"),
    ("pressure", 0.01, "kpa"),
    ("pressure", 10, "mpa"),
    ("pressure", 0.06894757293168, "psi"),
    ("money", 1, " ".join([MONEY, "money", *_CURRENCY])),
    ("share", 0.01, "% percent pct"),
)
_UNITS = {name: (kind, size) for kind, size, names in _MEASURES for name in plain(names).split()}
_SHORTHAND = {
    "gpm": "gal/min",
    "usgpm": "gal/min",
    "ukgpm": "impgal/min",
    "impgpm": "impgal/min",
    "igpm": "impgal/min",
    "gph": "gal/h",
    "usgph": "gal/h",
    "gpd": "gal/d",
    "lps": "l/s",
    "lpm": "l/min",
    "l/m": "l/min",
    "lph": "l/h",
    "lpd": "l/d",
    "cmh": "m3/h",
    "m3ph": "m3/h",
    "cfs": "ft3/s",
    "hday": "h/day",
    "hoursday": "h/day",
} | {
    # A heading in snake_case has no slash, and a journal writes "L s-1".
    f"{amount}{time}{power}": f"{amount}/{time}"
    for amount in ("m3", "l", "lt", "lts", "litres", "liters", "gal", "kg")
    for time in ("s", "sec", "seg", "min", "h", "hr", "hour", "hora", "d", "day", "j", "dia")
    for power in ("", "1", "-1", "−1")
    if f"{amount}{time}" not in _UNITS
}
_PER = re.compile(r"(?<![^\W_])(per|par|por|في|لكل)(?![^\W_])")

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


@lru_cache(maxsize=4096)
def _compact(unit: str) -> str:
    unit = re.sub(r"[\s_.^·]+", "", _PER.sub("/", plain(unit).replace("٪", "%")))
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


def measures(unit: str) -> tuple[str, ...]:
    """Such as ("volume", "time"). Empty if it is no unit."""
    return tuple(measure[0] for measure in _parse(unit) or () if measure)


def is_imperial(unit: str) -> bool:
    parsed = _parse(unit)
    return parsed is not None and parsed[0] in (_UNITS["ft"], _UNITS["gal"], _UNITS["impgal"])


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
    if measures(given) == ("pressure",) and wanted == "m":  # of a column of water
        return source[0][1] * _WATER_M_PER_BAR
    if measures(given) == ("length",) and wanted == "bar":
        return source[0][1] / _WATER_M_PER_BAR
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
