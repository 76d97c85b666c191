"""The command line."""

import gc
import io
import os
import signal
import sys
import warnings
from pathlib import Path
from typing import Annotated

import typer

import drivewright
from drivewright import api, check_command, explore_commands, reference, terminal
from drivewright.calc.core.errors import InputError
from drivewright.designing import design
from drivewright.kinds import KINDS, find_kind
from drivewright.options import (
    CHECK_FAILED,
    ENVIRONMENT_FAILED,
    WRONG_INPUT,
    AsJson,
    Settings,
    SourceArgument,
    overrides,
)
from drivewright.template import template

app = typer.Typer(
    help="Give it a duty, get a machine you can make.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"drivewright {drivewright.__version__}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    pass


@app.command("list")
def list_kinds() -> None:
    """List the kinds of design."""
    for kind in KINDS.values():
        print(f"{kind.name:20}{kind.summary}")


@app.command()
def new(kind: Annotated[str, typer.Argument(help="A kind, as `list` names it.")]) -> None:
    """Print a commented design file to start from."""
    print(template(find_kind(kind)), end="")


@app.command()
def schema(kind: Annotated[str, typer.Argument(help="A kind, as `list` names it.")]) -> None:
    """Print the JSON Schema of a kind's design files, for an editor."""
    terminal.print_json(reference.schema(find_kind(kind)))


@app.command()
def calc(source: SourceArgument, settings: Settings = None, as_json: AsJson = False) -> None:
    """Size and rate a design, without building it."""
    sized = design(source, overrides(settings))
    if as_json:
        terminal.print_json(sized.as_dict())
    else:
        terminal.show_summary(sized, sized.checks)
    raise typer.Exit(0 if sized.passed else CHECK_FAILED)


@app.command()
def build(
    source: SourceArgument,
    folder: Annotated[Path | None, typer.Option("-o", "--output", help="By default out/<name>.")] = None,
    settings: Settings = None,
    as_json: AsJson = False,
    only: Annotated[list[str] | None, typer.Option(help="Write these outputs alone, as in step,dxf.")] = None,
    skip: Annotated[list[str] | None, typer.Option(help="Leave these outputs out.")] = None,
    also: Annotated[list[str] | None, typer.Option(help="Add outputs that are written on request.")] = None,
) -> None:
    """Size a design, build its solids, check them through the motion and write the files."""
    sized = design(source, overrides(settings))
    with terminal.progress_display() as progress:
        built = api.build(sized, folder, only=only or (), skip=skip or (), also=also or (), progress=progress)
    if as_json:
        terminal.print_json(built.as_dict())
    else:
        mass = ("Mass as built", f"{built.machine.mass_kg:.4g}", "kg")
        terminal.show_summary(sized, built.checks, [mass, ("Pieces", str(len(built.machine.pieces)), "")])
        print(f"The files are in {built.folder}")
    raise typer.Exit(0 if built.passed else CHECK_FAILED)


for command in (check_command.check, explore_commands.sweep, explore_commands.search):
    app.command()(command)


def _refuse(status: int, message: str) -> None:
    print(message, file=sys.stderr)
    sys.exit(status)


def main() -> None:
    """Run a command. Whatever goes wrong ends in a message and an exit status, not in a traceback."""
    # Collecting among the CAD kernel's many objects, as it loads and at exit, takes a second for nothing.
    gc.set_threshold(200_000, 50, 100)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        app(prog_name="drivewright")
    except InputError as error:
        _refuse(WRONG_INPUT, "\n".join(f"error: {fault}" for fault in error.faults))
    except (OSError, MemoryError) as error:
        _refuse(ENVIRONMENT_FAILED, f"error: {str(error) or 'out of memory'}")
    except Exception as error:
        if os.environ.get("DRIVEWRIGHT_DEBUG"):
            raise
        _refuse(
            WRONG_INPUT,
            f"error: this design could not be worked out ({type(error).__name__}: {error}). "
            "Look for a value far from the usual, or pin fewer keys. That no key is named here is a fault "
            "in drivewright: please report it, with what DRIVEWRIGHT_DEBUG=1 shows.",
        )
    finally:
        gc.freeze()
