"""The rules are those of Microsoft's "Naming Files, Paths, and Namespaces", and of POSIX."""

import re
import unicodedata
from pathlib import PurePosixPath, PureWindowsPath

from hypothesis import example, given
from hypothesis import strategies as st

from xlpump.split.names import INDEX, file_names

AWKWARD = ["../../x", "..", "/etc/x", r"C:\x", r"\\host\x", "A/1", "A-1", "a:b", "~$A", "a#b%20"]
AWKWARD += ["CON", "nul.x", "COM¹", "LPT1 ", "index", "INDEX", "A", "a", "A.", " A", "Ａ", "I", "ı"]
AWKWARD += ["é", "e\u0301", "\u202exslx", "x" * 200, "x" * 199, "𐐀" * 200, "ß", "ss"]


@given(st.lists(st.text(min_size=1) | st.sampled_from(AWKWARD), unique=True))
@example(AWKWARD)
def test_every_name_gets_a_plain_file_of_its_own(names):
    files = file_names(names)
    for file in files:
        assert PurePosixPath(file).parts == PureWindowsPath(file).parts == (file,)
        assert not re.search(r'[<>:"/\\|?*#%\[\]\x00-\x1f\u202e]|^[ .~-]', file)
        assert not re.fullmatch(r"(?i)con|prn|aux|nul|(com|lpt)[\d¹²³]", file.split(".")[0].strip())
        assert len(file.encode()) <= 255
    for alike in (str.upper, str.casefold, lambda name: unicodedata.normalize("NFD", name).lower()):
        assert len({alike(file) for file in [*files, INDEX]}) == len(names) + 1
    assert file_names(names[::-1]) == files[::-1]


def test_ordinary_names_are_kept():
    names = ["Well 1", "16-19_002", "بئر ١", "São João (north)"]
    assert file_names(names) == [f"{name}.xlsx" for name in names]


def test_a_name_cannot_take_another_names_file():
    (file,) = file_names(["A/1"])
    assert file not in file_names([file.removesuffix(".xlsx"), file, "A-1"])
