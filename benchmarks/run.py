"""Time xlpump against its yardsticks, as whole processes, and print tables in Markdown.

    python benchmarks/run.py [--quick] [--runs N] [PART ...]

This process imports nothing heavy, as a child's peak memory starts from its parent's.
"""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

HERE = Path(__file__).resolve().parent
SAMPLES = HERE.parent / "samples"
SURVEY = SAMPLES / "west-bank-wells.csv"
XLPUMP = Path(sys.executable).with_name("xlpump")
LONG = 20  # seconds; shorter work is run two more times, as it is the noisier

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Runs:
    seconds: list[float]
    megabytes: float  # the highest peak

    def __str__(self) -> str:
        return f"{statistics.median(self.seconds):,.2f} s, {self.megabytes:,.0f} MB"

    def times(self, other: "Runs") -> float:
        """The median of the ratios of runs that were made in turn."""
        return statistics.median(a / b for a, b in zip(self.seconds, other.seconds, strict=True))


def run_once(command: Command) -> tuple[float, float]:
    """Seconds, and the peak resident megabytes of its largest process."""
    with Path("output").open("wb") as output, Path("errors").open("wb") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{Path('errors').read_text()}")
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def script(name: str, *arguments: object) -> Command:
    return [sys.executable, HERE / name, *map(str, arguments)]


@cache
def prepared(what: str, source: object) -> str:
    """The name of a file that prepare.py has made, outside the timing."""
    return subprocess.check_output(script("prepare.py", what, source), text=True).strip()


def build(table: str | Path, *more: str) -> Command:
    return [XLPUMP, "build", table, "--force", *(more or ("-o", f"{Path(table).stem}.xlsx"))]


def built(table: str | Path) -> str:
    if not Path(book := f"{Path(table).stem}.xlsx").exists():
        run_once(build(table))
    return book


@cache
def libreoffice() -> Command:
    """How to start it so that it recalculates, once its first start has set up the profile."""
    command = [*prepared("libreoffice", "profile").splitlines(), "--headless"]
    run_once([*command, "--convert-to", "csv", "--outdir", "opened", built(SURVEY)])
    return command


class Benchmark:
    """Each part gives rows: the work, its figures, the yardstick's, their ratio, and the target."""

    def __init__(self, runs: int, quick: bool) -> None:
        self.runs = runs
        self.medium, self.large, self.long = (10, 20, 1000) if quick else (300, 2000, 100_000)
        self.simulated = 10 if quick else 1000

    def in_turn(self, *commands: Command) -> list[Runs]:
        rounds = [[run_once(command) for command in commands]]
        is_short = max(seconds for seconds, _ in rounds[0]) < LONG and self.runs > 1
        for _ in range(self.runs - 1 + 2 * is_short):
            rounds.append([run_once(command) for command in commands])
        return [
            Runs([seconds for seconds, _ in own], max(peak for _, peak in own))
            for own in zip(*rounds, strict=True)
        ]

    def help(self) -> Iterator[list[object]]:
        ours, numpy = self.in_turn([XLPUMP, "--help"], [sys.executable, "-c", "import numpy"])
        yield against("`--help`", ours, "importing numpy", numpy, 1)

    def build(self) -> Iterator[list[object]]:
        cells = prepared("cells", SURVEY)
        ours, bare, filled = self.in_turn(
            build(SURVEY),
            script("yardsticks.py", "xlsxwriter", cells),
            script("yardsticks.py", "openpyxl", cells, *libreoffice()),
        )
        yield against("`build`, 6 wells", ours, "XlsxWriter", bare, 2.5)
        yield against("`build`, 6 wells", ours, "openpyxl and LibreOffice", filled, 0.25)
        for wells in (self.medium, self.large):
            table, tenth = prepared("survey", wells), prepared("survey", wells // 10)
            writing = script("yardsticks.py", "xlsxwriter", prepared("cells", table))
            ours, bare, small = self.in_turn(build(table), writing, build(tenth))
            yield against(
                f"`build`, {wells:,} wells",
                ours,
                "XlsxWriter",
                bare,
                1.5,
                is_capped=wells == self.large,
            )
            yield tenfold("build", wells, ours, small)

    def results(self) -> Iterator[list[object]]:
        table, tenth = prepared("survey", self.long), prepared("survey", self.long // 10)
        ours, pandas, small = self.in_turn(
            [XLPUMP, "results", table, "--csv"],
            script("yardsticks.py", "pandas", table, prepared("frame", table)),
            [XLPUMP, "results", tenth, "--csv"],
        )
        yield against(
            f"`results --csv`, {self.long:,} wells", ours, "pandas", pandas, 1.5, is_capped=True
        )
        yield tenfold("results --csv", self.long, ours, small)

    def simulate(self) -> Iterator[list[object]]:
        weather = ["--weather", prepared("weather", "723170TYA.CSV")]
        site, pvlib, many, one = self.in_turn(
            [XLPUMP, "simulate", SAMPLES / "kenya-village.toml", *weather],
            [sys.executable, "-c", "import pvlib"],
            *([XLPUMP, "simulate", prepared("survey", n), *weather] for n in (self.simulated, 1)),
        )
        yield against("`simulate`, one site", site, "importing pvlib", pvlib, 3)
        work = f"`simulate`, {self.simulated:,} wells"
        yield against(work, many, "one well", one, 10, is_capped=True)

    def checks(self) -> Iterator[list[object]]:
        books = [built(prepared("survey", wells)) for wells in (self.large, self.large // 10)]
        for name in ("verify", "audit"):
            yield tenfold(name, self.large, *self.in_turn(*([XLPUMP, name, b] for b in books)))

    def split(self) -> Iterator[list[object]]:
        split = build(prepared("survey", self.medium), "--split-by", "district")
        every, one = self.in_turn(split, [*split, "--jobs", "1"])
        work = f"`build --split-by district`, {self.medium:,} wells"
        yield [work, every, f"`--jobs 1`: {one}", f"{every.times(one):.2f}", ""]

    def opening(self) -> Iterator[list[object]]:
        """LibreOffice starts, opens and recalculates a workbook, and exports its first sheet."""
        sources = [SURVEY, *sorted(SAMPLES.glob("*.toml")), prepared("survey", self.large)]
        for book in map(built, sources):
            (runs,) = self.in_turn(
                [*libreoffice(), "--convert-to", "csv", "--outdir", "opened", book]
            )
            if not Path("opened", book).with_suffix(".csv").exists():
                sys.exit(f"LibreOffice did not open {book}")
            size = Path(book).stat().st_size / 1e6
            yield [f"LibreOffice on {book} ({size:.1f} MB)", runs, "", "", ""]


def against(
    work: str, ours: Runs, name: str, theirs: Runs, target: float, *, is_capped: bool = False
) -> list[object]:
    ratio = ours.times(theirs)
    goal = verdict(target, ratio)
    if is_capped:
        goal += f"; {verdict(1, ours.megabytes / 1000, ' GB')}"
    return [work, ours, f"{name}: {theirs}", f"{ratio:.2f}", goal]


def tenfold(command: str, wells: int, large: Runs, small: Runs) -> list[object]:
    time, memory = large.times(small), large.megabytes / small.megabytes
    return [
        f"`{command}`, {wells:,} wells",
        large,
        f"{wells // 10:,} wells: {small}",
        f"{time:.1f}; memory {memory:.1f}",
        verdict(12, max(time, memory)),
    ]


def verdict(target: float, figure: float, unit: str = "") -> str:
    return f"{target:g}{unit}: {'met' if figure <= target else '**missed**'}"


def main() -> None:
    parts = ["help", "build", "results", "simulate", "checks", "split", "opening"]
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(parts)}")
    parser.add_argument("--runs", type=int, default=3, help="of long work (default: 3)")
    parser.add_argument("--quick", action="store_true", help="tiny sizes, to see that it works")
    asked = parser.parse_args()
    if unknown := set(asked.parts) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    benchmark = Benchmark(asked.runs, asked.quick)
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work | Median time, peak memory | Against | Ratio | At most |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        # Everything runs from compiled modules, as it does once installed.
        os.environ |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": f"{folder}/compiled"}
        run_once([XLPUMP, "verify", built(SURVEY)])
        for part in asked.parts or parts:
            for row in getattr(benchmark, part)():
                print("|", " | ".join(map(str, row)), "|", flush=True)
        os.chdir(HERE)


if __name__ == "__main__":
    main()
