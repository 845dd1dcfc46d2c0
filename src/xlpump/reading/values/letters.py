"""Text as it is compared, whoever typed it."""

import re
import unicodedata

BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")  # of any kind, and what they hold
_ARABIC_SPELLING = str.maketrans("ىة", "يه", "ـ")


def without_accents(text: str) -> str:
    """Also with ² as 2."""
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def plain(text: str) -> str:
    """In lower case, without accents, and with one spelling of each Arabic letter."""
    if not text.isascii():
        text = without_accents(text).translate(_ARABIC_SPELLING)
    return text.lower()
