"""The months of a year that is no leap year, and what people call them."""

import re
import unicodedata
from typing import Any

MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
FULL_NAMES = [
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
]  # fmt: skip
DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

# How each name starts, without accents or spaces: in English, French, Spanish and Portuguese,
# and in the Arabic of Egypt, the Levant and the Maghreb.
_STARTS = (
    "jan ene يناير كانونالثاني كانونثاني جانفي",
    "feb fev فبراير شباط فيفري",
    "mar مارس اذار",
    "apr avr abr ابريل نيسان افريل",
    "may mai ماي ايار",
    "jun juin يوني حزيران جوان",
    "jul juil يولي تموز جويلي",
    "aug aou ago اغسطس اب اوت غشت",
    "sep set سبتمبر ايلول شتنبر",
    "oct out اكتوبر تشرينالاول تشريناول",
    "nov نوفمبر تشرينالثاني تشرينثاني نونبر",
    "dec dic dez ديسمبر كانونالاول كانوناول دجنبر",
)


def unaccented(text: str) -> str:
    """In lower case, with ² as 2, and without the marks that Arabic may leave out."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("ـ", ""))
    return "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))


def month_number(cell: Any) -> int | None:
    """From 1, of "Jan", "janvier", "1", "2020-01" or a date."""
    text = "".join(unaccented(str(getattr(cell, "month", cell))).split()).removesuffix(".0")
    if figure := re.fullmatch(r"(\d\d?)|\d{4}-(\d\d)(?:-\d\d)?", text):
        number = int(figure[1] or figure[2])
        return number if 1 <= number <= 12 else None
    named = (n for n, starts in enumerate(_STARTS, 1) if text.startswith(tuple(starts.split())))
    return next(named, None)
