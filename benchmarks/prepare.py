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
_BOREHOLE_HEADINGS = (
    "well,static_level_m,drawdown_m,flow_m3_per_h,dry_season_drop_m,demand_m3_per_day,depth_m,"
    "casing_mm,generator_kva,diesel_l_per_h,grid_distance_km"
)
_CLIMATE = """latitude_deg = 12.4
ghi_kwh_per_m2_day = [5.6, 6.2, 6.3, 6.4, 6.3, 6.0, 5.5, 5.1, 5.6, 5.9, 5.8, 5.4]
air_temperature_c = [25, 28, 31, 33, 32, 30, 28, 27, 27, 29, 28, 26]
"""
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


def boreholes(count: str) -> str:
    """A project of `design`: seeded village boreholes that all differ, in one climate."""
    rng, lines = random.Random(1), [_BOREHOLE_HEADINGS]
    for n in range(int(count)):
        level, drawdown, flow = rng.uniform(8, 60), rng.uniform(3, 20), rng.uniform(3, 20)
        generator = f"16,{rng.uniform(1, 4):.1f}" if n % 3 == 0 else ","
        grid = f"{rng.uniform(0.5, 10):.1f}" if n % 4 == 0 else ""
        lines.append(
            f"BH-{n + 1},{level:.1f},{drawdown:.1f},{flow:.1f},{rng.uniform(1, 5):.1f},"
            f"{flow * rng.uniform(1, 5):.1f},{level + drawdown + 30:.0f},150,{generator},{grid}"
        )
    table, project = Path(f"{count}-boreholes.csv"), Path(f"{count}-boreholes.toml")
    table.write_text("\n".join(lines) + "\n")
    project.write_text(f'study = "design"\nwells = "{table}"\n{_CLIMATE}')
    return project.name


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
                add_format=add_format, add_worksheet=add_worksheet, define_name=lambda *_: None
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
    makers = (survey, boreholes, weather, cells, frame, libreoffice)
    print({f.__name__: f for f in makers}[sys.argv[1]](sys.argv[2]))
