"""Progress, Ctrl-C and streaming, in real processes where it takes one."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import openpyxl
import pytest
from support import ONE_WELL, SURVEY, recalculated, write

import xlpump
from xlpump.reading.files.xlsx import Book
from xlpump.workbook import writer

XLPUMP = [sys.executable, "-m", "xlpump"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a terminal and signals")


def wells(path, count):
    return write(path, ONE_WELL + "".join(f"W{n},60,3,12\n" for n in range(count - 1)))


@posix_only
def test_progress_shows_on_a_terminal_and_never_in_a_pipe(tmp_path):
    command = [*XLPUMP, "results", wells(tmp_path / "w.csv", 5000), "--csv"]
    environment = os.environ | {"TERM": "xterm", "FORCE_COLOR": "1"}
    piped = subprocess.run(command, capture_output=True, env=environment, check=True)
    assert (piped.stderr, piped.stdout.count(b"\n")) == (b"", 5001)

    screen, terminal = os.openpty()
    with (tmp_path / "out.csv").open("wb") as output:
        process = subprocess.Popen(command, stdout=output, stderr=terminal, env=environment)
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # which is how Linux says that the other end has closed
        while piece := os.read(screen, 4096):
            shown += piece
    os.close(screen)
    assert process.wait() == 0
    assert all(stage in shown for stage in (b"Reading", b"Computing", b"Writing rows"))
    assert shown.rindex(b"\x1b[?25h") > shown.rindex(b"\x1b[?25l")  # the cursor is given back
    assert (tmp_path / "out.csv").read_bytes() == piped.stdout


def interrupted(words, has_begun, scratch):
    """Press Ctrl-C, which reaches every process of the group, once the work has begun."""
    scratch.mkdir()
    process = subprocess.Popen(
        [*XLPUMP, *words],
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(scratch)},
        start_new_session=True,
        # A job in the background inherits deafness to it.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    while not has_begun():
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGINT)
    _, errors = process.communicate()  # which would wait for any worker that lived on
    assert (process.returncode, errors) == (130, "Stopped. No file was left half written.\n")
    assert list(scratch.iterdir()) == []


@posix_only
def test_ctrl_c_keeps_the_old_workbook(tmp_path):
    source, old = wells(tmp_path / "w.csv", 600), write(tmp_path / "w.xlsx", "old")
    scratch = tmp_path / "scratch"
    interrupted(["build", source, "--force"], lambda: any(scratch.glob("*/*")), scratch)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["scratch", "w.csv", "w.xlsx"]
    assert old.read_text() == "old"


@pytest.mark.slow
@posix_only
def test_ctrl_c_leaves_only_whole_parts_and_no_index(tmp_path):
    (folder := tmp_path / "out").mkdir()
    write(folder / "index.xlsx", "of an earlier build")
    words = ["build", wells(tmp_path / "w.csv", 200), "--split-by", "well", "-o", folder, "--force"]
    interrupted(
        [*words, "--jobs", "2"], lambda: any(folder.glob("[AW]*.xlsx")), tmp_path / "scratch"
    )
    kept = list(folder.iterdir())
    assert 0 < len(kept) < 200
    for path in kept:
        assert "Record" in openpyxl.load_workbook(path, read_only=True).sheetnames


@pytest.fixture(scope="module")
def streamed_and_not(tmp_path_factory):
    folder = tmp_path_factory.mktemp("streamed")
    names = ["<r>a & b</r>", "=1+1", "_x000D_", "بئر", "007", 'a "b" <c>']
    project = xlpump.load(SURVEY, well=names)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(writer, "MOST_IN_MEMORY", 0)
        streamed = project.write(folder / "streamed.xlsx")
    return streamed, project.write(folder / "plain.xlsx")


@pytest.mark.slow
def test_a_streamed_workbook_has_every_cell_and_height(streamed_and_not):
    streamed, plain = map(openpyxl.load_workbook, streamed_and_not)
    read = [Book(path) for path in streamed_and_not]
    assert streamed.sheetnames == plain.sheetnames
    for ours, theirs in zip(streamed, plain, strict=True):
        assert read[0].typed(ours.title) == read[1].typed(ours.title), ours.title
        heights = ({n: row.height for n, row in s.row_dimensions.items()} for s in (ours, theirs))
        assert next(heights) == next(heights)


@pytest.mark.slow
def test_a_streamed_workbook_recalculates(streamed_and_not, engine):
    (book,) = recalculated(streamed_and_not[:1], engine)
    outcome = book.verify()
    assert (outcome.faults, outcome.not_compared) == ([], 0)
