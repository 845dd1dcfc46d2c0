"""Time xlpump against its yardsticks, as whole processes, and print tables in Markdown.

    python benchmarks/run.py [--quick] [--runs N] [PART ...]

This process imports nothing heavy, as a child's peak memory starts from its parent's.
"""

import argparse
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path

HERE = Path(__file__).resolve().parent
SAMPLES = HERE.parent / "samples"
SURVEY = SAMPLES / "west-bank-wells.csv"
XLPUMP = Path(sys.executable).with_name("xlpump")
LONG = 12  # seconds for a round; a shorter one is run two more times, as it is the noisier
EARLIER = "0c2a67d"  # the last commit that wrote every sheet, and worked out every result
KEYS = ("--csv", "--keys", "array_kw,tanks,cheapest_option,cheapest_cost_per_m3")
PARTS = ("help", "build", "design", "results", "keys", "simulate", "checks", "split", "opening")
HEADINGS = ("Work", "Time, peak memory", "Against", "Ratio", "Target")
OPENING_HEADINGS = ("LibreOffice opens and recalculates", "Size", "Time, peak memory")

Command = Sequence[str | Path]
Row = Sequence[object]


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


def survey(wells: int) -> str:
    return prepared("survey", wells)


def book_of(source: str | Path, *, lean: bool = False) -> str:
    return f"{Path(source).stem}{'-no-analyses' * lean}.xlsx"


def build(source: str | Path, *, lean: bool = False) -> Command:
    settings = ["--set", "analyses=none"] * lean
    return [XLPUMP, "build", source, *settings, "--force", "-o", book_of(source, lean=lean)]


def built(source: str | Path, *, lean: bool = False) -> str:
    if not Path(book := book_of(source, lean=lean)).exists():
        run_once(build(source, lean=lean))
    return book


def xlsxwriter(source: str | Path) -> Command:
    return script("yardsticks.py", "xlsxwriter", prepared("cells", source))


@cache
def earlier() -> Command | None:
    """How to start xlpump as it was at that commit, if the git history is here."""
    packed = Path("earlier.zip").resolve()
    archive: Command = ["git", "-C", HERE.parent, "archive", "-o", packed, EARLIER]
    if not shutil.which("git") or subprocess.run(archive, capture_output=True).returncode:
        return None
    shutil.unpack_archive(packed, "earlier")
    command: Command = ["env", f"PYTHONPATH={Path('earlier/src').resolve()}", XLPUMP]
    run_once([*command, "results", SURVEY])  # which compiles its modules
    return command


@cache
def libreoffice() -> Command:
    """How to start it so that it recalculates, once its first start has set up the profile."""
    command = [*prepared("libreoffice", "profile").splitlines(), "--headless"]
    run_once([*command, "--convert-to", "csv", "--outdir", "opened", built(SURVEY)])
    return command


class Benchmark:
    """Each part gives rows: the work, its figures, the yardstick's, their ratio, and the target."""

    def __init__(self, runs: int, quick: bool) -> None:
        self.runs, self.quick = runs, quick

    def size(self, wells: int) -> int:
        return max(10, wells // 1000) if self.quick else wells

    def in_turn(self, *commands: Command, once: bool = False) -> list[Runs]:
        rounds = [[run_once(command) for command in commands]]
        runs = 1 if once else self.runs
        is_short = sum(seconds for seconds, _ in rounds[0]) < LONG and runs > 1
        for _ in range(runs - 1 + 2 * is_short):
            rounds.append([run_once(command) for command in commands])
        return [
            Runs([seconds for seconds, _ in own], max(peak for _, peak in own))
            for own in zip(*rounds, strict=True)
        ]

    def since(self, work: str, command: Command, then: Command, target: float) -> Row:
        """Against what the earlier commit took, given the arguments `then`."""
        if (start := earlier()) is None:
            return [work, "Skipped", f"There is no git history with commit {EARLIER}", "", ""]
        ours, theirs = self.in_turn(command, [*start, *then])
        gain = theirs.times(ours)
        goal = verdict(f"{target:g} times as fast", gain >= target)
        return [work, ours, f"Commit {EARLIER}: {theirs}", f"{gain:.2f} times as fast", goal]

    def help(self) -> Iterator[Row]:
        ours, numpy = self.in_turn([XLPUMP, "--help"], [sys.executable, "-c", "import numpy"])
        yield against("`--help`", ours, "importing numpy", numpy, 1)

    def build(self) -> Iterator[Row]:
        wells, many = self.size(300), self.size(2000)
        for source, count, target in ((SURVEY, 6, 2.5), (survey(wells), wells, 1.5)):
            ours, bare = self.in_turn(build(source), xlsxwriter(source))
            yield against(f"`build`, {count} wells", ours, "XlsxWriter", bare, target)
        yield self.since(
            f"`build`, {wells} wells, `analyses=none`",
            build(survey(wells), lean=True),
            ["build", survey(wells), "--force", "-o", "earlier.xlsx"],
            2.5,
        )
        runs = self.in_turn(build(survey(many)), build(survey(many // 10)), once=True)
        yield tenfold(f"`build`, {many:,} wells", *runs, gigabytes=1)

    def design(self) -> Iterator[Row]:
        run_once([XLPUMP, "new", "design", "starter.toml", "--force"])
        some, many = self.size(300), self.size(10_000)
        for what, source, target in (
            ("the starter", "starter.toml", 2.5),
            (f"{some} boreholes", prepared("boreholes", some), 1.5),
        ):
            ours, bare = self.in_turn(build(source), xlsxwriter(source))
            yield against(f"`build` of `design`, {what}", ours, "XlsxWriter", bare, target)
        projects = (prepared("boreholes", count) for count in (many, many // 10))
        runs = self.in_turn(*([XLPUMP, "results", project, "--csv"] for project in projects))
        yield tenfold(f"`results --csv` of `design`, {many:,} boreholes", *runs)

    def results(self) -> Iterator[Row]:
        wells = self.size(100_000)
        table, work = survey(wells), f"`results --csv`, {wells:,} wells"
        ours, pandas, small = self.in_turn(
            [XLPUMP, "results", table, "--csv"],
            script("yardsticks.py", "pandas", table, prepared("frame", table)),
            [XLPUMP, "results", survey(wells // 10), "--csv"],
        )
        yield against(work, ours, "pandas", pandas, 1.5, gigabytes=1)
        yield tenfold(work, ours, small)

    def keys(self) -> Iterator[Row]:
        wells, most = self.size(30_000), self.size(1_000_000)
        work = "`results --csv --keys`, four keys, {:,} wells"
        asked = ["results", survey(wells)]
        yield self.since(work.format(wells), [XLPUMP, *asked, *KEYS], [*asked, "--csv"], 3)
        (runs,) = self.in_turn([XLPUMP, "results", survey(most), *KEYS], once=True)
        with Path("output").open() as printed:
            is_whole = sum(1 for _ in printed) == most + 1
        yield [work.format(most), runs, "", "", verdict("Every row", is_whole) + under(4, runs)]

    def simulate(self) -> Iterator[Row]:
        wells, weather = self.size(1000), ["--weather", prepared("weather", "723170TYA.CSV")]
        site, pvlib, many, one = self.in_turn(
            [XLPUMP, "simulate", SAMPLES / "kenya-village.toml", *weather],
            [sys.executable, "-c", "import pvlib"],
            *([XLPUMP, "simulate", survey(count), *weather] for count in (wells, 1)),
        )
        yield against("`simulate`, one site", site, "importing pvlib", pvlib, 3)
        yield against(f"`simulate`, {wells:,} wells", many, "one well", one, 10, gigabytes=1)

    def checks(self) -> Iterator[Row]:
        wells = self.size(2000)
        books = [built(survey(count), lean=True) for count in (wells, wells // 10)]
        for name in ("verify", "audit"):
            runs = self.in_turn(*([XLPUMP, name, book] for book in books), once=True)
            yield tenfold(f"`{name}`, {wells:,} wells, `analyses=none`", *runs, gigabytes=1.5)

    def split(self) -> Iterator[Row]:
        wells = self.size(300)
        split: Command = [XLPUMP, "build", survey(wells), "--force", "--split-by", "district"]
        every, one = self.in_turn(split, [*split, "--jobs", "1"], once=True)
        work = f"`build --split-by district`, {wells} wells"
        yield [work, every, f"`--jobs 1`: {one}", f"{every.times(one):.2f}", ""]

    def opening(self) -> Iterator[Row]:
        """LibreOffice starts, opens and recalculates a workbook, and exports its first sheet."""
        books = [*map(built, [SURVEY, *sorted(SAMPLES.glob("*.toml")), survey(self.size(300))])]
        for book in (*books, built(survey(self.size(2000)), lean=True)):
            opens = [*libreoffice(), "--convert-to", "csv", "--outdir", "opened", book]
            (runs,) = self.in_turn(opens, once=True)
            if not Path("opened", book).with_suffix(".csv").exists():
                sys.exit(f"LibreOffice did not open {book}")
            yield [book, f"{Path(book).stat().st_size / 1e6:.1f} MB", runs]


def against(
    work: str, ours: Runs, name: str, theirs: Runs, target: float, *, gigabytes: float = 0
) -> Row:
    ratio = ours.times(theirs)
    goal = verdict(f"At most {target:g}", ratio <= target) + under(gigabytes, ours)
    return [work, ours, f"{name}: {theirs}", f"{ratio:.2f}", goal]


def tenfold(work: str, large: Runs, small: Runs, *, gigabytes: float = 0) -> Row:
    time, memory = large.times(small), large.megabytes / small.megabytes
    goal = verdict("At most 12", max(time, memory) <= 12) + under(gigabytes, large)
    return [work, large, f"a tenth as many: {small}", f"{time:.1f}; memory {memory:.1f}", goal]


def under(gigabytes: float, runs: Runs) -> str:
    """A further target, unless it is 0."""
    is_met = runs.megabytes < 1000 * gigabytes
    return f". {verdict(f'Under {gigabytes:g} GB', is_met)}" if gigabytes else ""


def verdict(target: str, is_met: bool) -> str:
    return f"{target}: {'met' if is_met else '**missed**'}"


def show(row: Row) -> None:
    print("|", " | ".join(map(str, row)), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    parser.add_argument("--runs", type=int, default=3, help="of repeated work (default: 3)")
    parser.add_argument("--quick", action="store_true", help="tiny sizes, to see that it works")
    asked = parser.parse_args()
    if unknown := set(asked.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    benchmark, shown = Benchmark(asked.runs, asked.quick), None
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "XlsxWriter", "pandas"))
    machine = f"{platform.system()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}, {libraries}.")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        if not asked.quick:  # everything runs from compiled modules, as it does once installed
            os.environ |= {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": f"{folder}/pyc"}
            run_once([XLPUMP, "verify", built(SURVEY)])
        for part in asked.parts or PARTS:
            headings = OPENING_HEADINGS if part == "opening" else HEADINGS
            if headings != shown:
                print()
                show(shown := headings)
                print("|---" * len(headings) + "|")
            for row in getattr(benchmark, part)():
                show(row)
        os.chdir(HERE)


if __name__ == "__main__":
    main()
