"""The command line: thin commands over the public API. Each imports what it needs when it runs."""

from __future__ import annotations

import io
import os
import sys
import traceback

import typer

from gridaudit.base.memory import collect_rarely
from gridaudit.base.version import VERSION
from gridaudit.cli import auditing, backtesting, fitting, importing, inspecting, library, opening, portfolio, sites
from gridaudit.cli.status import BAD_INPUT, FAILED

app = typer.Typer(
    help="Rule-driven asset-health audits of power stations, substations and buildings.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
app.command("open")(opening.open_page)
app.command()(auditing.audit)
app.command()(auditing.check)
app.command()(auditing.plan)
app.command()(auditing.compare)
app.command()(portfolio.portfolio)
app.command()(fitting.fit)
app.command()(backtesting.backtest)
app.command()(inspecting.explain)
app.command()(inspecting.plugins)
app.command()(library.library)
app.add_typer(inspecting.rules_app, name="rules")
app.command()(sites.convert)
app.command()(sites.schema)
new = typer.Typer(help="Start something new.", no_args_is_help=True, rich_markup_mode=None)
new.command("site")(sites.new_site)
new.command("plugin")(inspecting.new_plugin)
app.add_typer(new, name="new")
app.add_typer(importing.app, name="import")


@app.callback(invoke_without_command=True)
def _options(version: bool = typer.Option(False, "--version", help="Show the version and exit.")) -> None:
    if version:
        print(f"gridaudit {VERSION}")
        raise typer.Exit


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows code page lacks many letters
    collect_rarely()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our arrays are too small to share out, and idle threads spin
    try:
        app(arguments, prog_name="gridaudit")
    except Exception as error:
        sys.exit(_explain(error))


def _explain(error: Exception) -> int:
    from gridaudit import InputError, PdfUnavailable, PluginError
    from gridaudit.cli.terminal import print_problems

    if isinstance(error, InputError):
        print_problems(error.problems)
        return BAD_INPUT
    if isinstance(error, PluginError | PdfUnavailable):
        print(error, file=sys.stderr)
        return BAD_INPUT if isinstance(error, PluginError) else FAILED
    if os.environ.get("GRIDAUDIT_DEBUG"):
        traceback.print_exception(error)
    print(f"gridaudit failed: {type(error).__name__}: {error}", file=sys.stderr)
    print("This is a fault in the program or a plugin. Set GRIDAUDIT_DEBUG=1 to see where.", file=sys.stderr)
    return FAILED
