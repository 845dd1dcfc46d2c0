"""What a column of a plain monthly table holds, and in what unit."""

import re

from xlpump.plan.months import unaccented
from xlpump.reading.weather.samples import AIR, SUN

SUNSHINE, HOTTEST, COLDEST, SLOPED = "sunshine", "hottest", "coldest", "sloped"
DAILY, MONTHLY = "a day", "a month"

# Patterns for a heading without its accents, in English, French, Spanish, Portuguese and Arabic.
_ENERGY = re.compile(
    r"(?<![a-z])(k ?w ?-?hr?|wh|[mk]j|langleys?|(j|k?cal|w)(?=[ ./]*c?m ?-?2)|ly)(?![a-z])"
    r"|كيلو ?واط|كيلو ?وات|ك\.و\.س|ميجا ?جول"
)
_SIZES = {"kw": 1, "wh": 1e-3, "mj": 1 / 3.6, "kj": 1 / 3600, "j": 1 / 3.6e6, "مي": 1 / 3.6}
_SIZES |= {"kc": 4.184 / 3600, "ca": 4.184 / 3.6e6, "ly": 0.011622, "la": 0.011622, "w": 0.024}
_IRRADIATION = re.compile(
    r"\b(ghi|globhor|h ?\(h\)|rs|rad|psh|hsp)\b|radia|irrad|rayonnement|allsky sfc sw dwn|peak sun"
    r"|(sol|solar(es)?) pico|sol pleno|اشعاع"
)
_SUN_OR_SHINE = re.compile(r"\bsun|\bsol(ar|aire|eil)?\b|insola|ensoleil|helio[fp]|سطوع|شمس")
_HOURS = re.compile(
    r"\b(h|hrs?|hs|hours?|heures?|horas?)\b|sunshine|dur(ee|a)|helio|brill?h?o|ساع|سطوع"
)
_OTHER_SUN = re.compile(
    r"dif+us|direct|diret|beam|\b(dni|dhi|ra|toa|net|uv)\b|clear|extra ?terr|possible|%"
    r"|kwp|output|produc|مباشر|منتشر"
)
_SLOPE = re.compile(r"tilt|inclin|slope|\b(gti|poa)\b|plane of array|مايل")
_TEMPERATURE = re.compile(r"\btemp|\bt ?(2m|max|min|mean|avg|moy|med|amb|air)|حرار")
_NOT_AIR = re.compile(
    r"water|cell|module|soil|dew|\b(eau|agua|sol|tempo|temps)\b|record|abs"
    r"|range|wet|ماء|مياه"
)
_MOST, _LEAST = re.compile("max|high|عظمي|عظمى|قصوى"), re.compile("min|low|صغري|صغرى|دنيا")
_PER_DAY = re.compile(
    r"\b(d|j|day|daily|jour\w*|dia|diari\w|quotidien\w*)\b(?!['’]|[ ./]*c?m)|2d(ay)?\b|يوم"
)
_PER_MONTH = re.compile(
    r"/ ?(mo|month|mois|mes)\b|(per|par|por) (month|mois|mes)|total|sum\b|شهر\b"
)


def _plain(heading: str) -> str:
    return unaccented(heading).replace("_", " ").replace("^", "")


def holds(heading: str) -> str | None:
    text = _plain(heading)
    if _TEMPERATURE.search(text) and not _NOT_AIR.search(text):
        return HOTTEST if _MOST.search(text) else COLDEST if _LEAST.search(text) else AIR
    if _OTHER_SUN.search(text) or _MOST.search(text) or re.search(r"\bmin", text):
        return None
    is_sun, is_energy = _SUN_OR_SHINE.search(text), _ENERGY.search(text)
    if _SLOPE.search(text) and (is_energy or _IRRADIATION.search(text)):
        return SLOPED
    if _IRRADIATION.search(text) or (is_energy and (is_sun or "global" in text)):
        return SUN
    return SUNSHINE if is_sun and _HOURS.search(text) else None


def period(heading: str) -> str:
    """If it says. A "monthly mean" may be of days or of totals."""
    text = _plain(heading)
    return DAILY if _PER_DAY.search(text) else MONTHLY if _PER_MONTH.search(text) else ""


def energy(heading: str) -> tuple[float, str] | None:
    """The size of its unit in kWh/m², and its period. A mean in W/m² is over 24 hours."""
    text = _plain(heading)
    if (found := _ENERGY.search(text)) is None or re.search(r"ft ?2|sq ?ft", text):
        return None
    size = _SIZES.get(found[0].replace(" ", "")[:2], 1) * (
        10_000 if re.search(r"cm ?-?2", text) else 1
    )
    return size, DAILY if found[0] == "w" else period(heading)


def is_fahrenheit(heading: str) -> bool:
    return re.search(r"[°(] ?o?f\b|deg ?f| f$|fahrenheit", _plain(heading)) is not None
