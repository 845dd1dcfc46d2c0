"""The command line. Each command imports what it needs, so that --help is quick."""

from __future__ import annotations

import os
import sys
from typing import Any

import click

from xlpump import progress
from xlpump.cli import checking, inspecting, producing, simulating
from xlpump.cli.options import BAD_INPUT, STOPPED
from xlpump.cli.terminal import say
from xlpump.errors import InputError
from xlpump.memory import spare_the_collector
from xlpump.versions import VERSION


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            # A pipe on Windows would take the local code page, which lacks most scripts.
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(encoding="utf-8", errors="replace")
        spare_the_collector()
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy starts them, and none is used
        try:
            with progress.shown():
                return super().invoke(ctx)
        except InputError as error:
            for line in error.lines():
                say(f"Error: {line}", aside=True)
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            say("Stopped. No file was left half written.", aside=True)
            ctx.exit(STOPPED)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except Exception as error:
            if os.environ.get("XLPUMP_TRACEBACK"):
                raise
            say(
                f"Error: xlpump could not cope with this input ({type(error).__name__}: {error})."
                " No file was left half written. This is a fault of xlpump's: please report it,"
                " with what it prints when the environment has XLPUMP_TRACEBACK=1.",
                aside=True,
            )
            ctx.exit(BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="xlpump")
def main() -> None:
    """Size solar water pumps and compare them with diesel, the grid and wind, in live workbooks.

    INPUT is a table of wells (CSV, TSV, XLSX), a project file (TOML), or a workbook that xlpump
    wrote. Exit status: 0 done, 1 verify or audit found a fault, 2 bad input or usage.
    """


for _command in (
    *(producing.build, producing.results, producing.report, producing.new, inspecting.inspect),
    *(checking.verify, checking.audit, checking.explain, simulating.simulate),
):
    main.add_command(_command)
