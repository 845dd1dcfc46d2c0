"""Make a file that the benchmark needs, and print its name: prepare.py WHAT SOURCE."""

import pickle
import random
import sys
from functools import partial
from importlib.resources import files
from pathlib import Path
from unittest.mock import MagicMock, patch

import xlpump
from xlpump.audit.engines import program, recalculating_profile

_HEADINGS = (
    "well,district,depth_m,static_level_m,dynamic_level_m,flow_m3_per_h,hours_per_day,"
    "generator_kva,diesel_l_per_h,generator_price,generator_maintenance_per_year"
)
_WRITERS = ("formula", "string", "number", "blank", "boolean", "url")


def survey(wells: str) -> str:
    """Seeded wells that all differ, in ten districts. One in nine has no fuel figure."""
    rng, lines = random.Random(1), [_HEADINGS]
    for n in range(int(wells)):
        level, fuel = rng.uniform(20, 150), "" if n % 9 == 8 else f"{rng.uniform(1, 5):.1f}"
        lines.append(
            f"Well {n + 1},District {n % 10 + 1},{level + 30:.0f},{level / 2:.1f},{level:.1f},"
            f"{rng.uniform(1, 15):.2f},{rng.randint(4, 24)},16,{fuel},{rng.randint(1000, 3500)},"
            f"{rng.randint(400, 1100)}"
        )
    path = Path(f"{wells}-wells.csv")
    path.write_text("\n".join(lines) + "\n")
    return path.name


def weather(name: str) -> str:
    """One of the typical years that come with pvlib."""
    return str(files("pvlib") / "data" / name)


class _Format(int):
    """A format's number, which is all that is sent of it."""

    num_format = "General"

    def __reduce__(self) -> tuple:
        return int, (int(self),)


def cells(table: str) -> str:
    """Every cell that a build hands to XlsxWriter, as a stream of pickled messages."""
    name = f"{Path(table).stem}.cells"
    with Path(name).open("wb") as stream:
        batch: list[tuple] = []
        formats: list[dict] = []

        def send(*message: object) -> None:
            for waiting in (("cells", batch), message):
                pickle.dump(waiting, stream)
            batch.clear()

        def write(kind: str, row: int, column: int, content: object, *more: object) -> None:
            batch.append(
                (kind, row, column, float(content) if kind == "number" else content, *more)
            )
            if len(batch) >= 20_000:
                send("cells", [])

        def add_format(properties: dict) -> int:
            formats.append(properties)
            pickle.dump(("format", properties), stream)
            return _Format(len(formats) - 1)

        def add_worksheet(title: str, _kind: type | None = None) -> MagicMock:
            send("sheet", title)
            sheet = MagicMock(**{f"write_{kind}": partial(write, kind) for kind in _WRITERS})
            sheet.write_inner_formula = sheet.write_formula
            sheet.set_row = sheet.set_column = lambda *_: None  # a mock's calls are slow
            return sheet

        def workbook(_file: object, options: dict) -> MagicMock:
            pickle.dump(("streamed", options["constant_memory"]), stream)
            return MagicMock(
                add_format=add_format,
                add_worksheet=add_worksheet,
                define_name=lambda *name: pickle.dump(("name", name), stream),
            )

        with patch("xlsxwriter.Workbook", workbook):
            xlpump.load(table).write("empty.xlsx", force=True)
        send("cells", [])
    return name


def frame(table: str) -> str:
    """The finished table of results."""
    xlpump.load(table).results().frame().to_pickle(name := f"{Path(table).stem}.frame")
    return name


def libreoffice(profile: str) -> str:
    executable = program("libreoffice") or sys.exit("LibreOffice is not installed.")
    return f"{executable}\n{recalculating_profile(Path(profile))}"


if __name__ == "__main__":
    makers = (survey, weather, cells, frame, libreoffice)
    print({f.__name__: f for f in makers}[sys.argv[1]](sys.argv[2]))
