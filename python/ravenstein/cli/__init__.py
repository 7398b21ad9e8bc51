"""The `ravenstein` command. Each command imports what it needs when it runs, so that all start quickly."""

import io
import os
import signal
import sys
from typing import Annotated

import typer

from ravenstein import __version__
from ravenstein.cli import building, fetching, history, querying, reading, sharing, what_if
from ravenstein.errors import InputError, RunError

app = typer.Typer(
    help="A tested warehouse of internal migration. Exit status: 0 done, 2 bad input or usage, 1 anything else.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    building.build,
    building.check,
    reading.read,
    reading.init,
    fetching.fetch,
    querying.sql,
    querying.interval,
    what_if.what_if,
    sharing.serve,
    sharing.report,
    sharing.export,
    sharing.publish,
    sharing.docs,
    sharing.superset,
    history.diff,
    history.rollback,
):
    app.command()(command)


def _print_version(is_asked_for: bool) -> None:
    if is_asked_for:
        print(f"ravenstein {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    pass


def _use_utf8() -> None:
    """Windows gives a redirected stream the local code page, which lacks the letters of many place names."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # An editor may open a query's file with a byte-order mark.
            stream.reconfigure(encoding="utf-8-sig" if stream is sys.stdin else "utf-8", errors=stream.errors)


def main() -> None:
    _use_utf8()
    # A scheduler's SIGTERM should clean up as Ctrl-C does.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    try:
        app()
    except InputError as error:
        for problem in error.problems:
            print(f"Error: {problem}", file=sys.stderr)
        if len(error.problems) > 1:
            print(f"{len(error.problems)} problems.", file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        if os.environ.get("RAVENSTEIN_DEBUG"):
            raise
        hint = (
            ""
            if isinstance(error, RunError | OSError)
            else f" ({type(error).__name__}; RAVENSTEIN_DEBUG=1 shows where)"
        )
        print(f"Error: {error}{hint}", file=sys.stderr)
        sys.exit(1)
