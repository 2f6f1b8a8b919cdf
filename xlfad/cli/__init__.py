"""The `xlfad` command."""

import importlib
import pkgutil
import sys

from xlfad.base.errors import FileProblem, Refusal
from xlfad.base.memory import collect_rarely
from xlfad.cli import commands, streams
from xlfad.cli.app import EXIT_REFUSED, EXIT_WRONG_CALL, app
from xlfad.cli.failures import Stopped, explanation, say_last, stoppable

_INTERRUPTED = 130  # Typer's status after Ctrl-C


def register_commands(only: str | None = None) -> None:
    """Add every command to `app`, by importing its module; or `only` one, if a module has that name."""
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in [only] if only in names else names:
        importlib.import_module(f"{commands.__name__}.{name}")


def main(arguments: list[str] | None = None) -> None:
    """Run one command, and exit with its status. Commands import what they need when they run."""
    only = None
    if arguments is None:
        collect_rarely()
        streams.prepare()
        arguments = sys.argv[1:]  # left to fetch them itself, Typer would expand *, [1], ~ and $NAME on Windows
        only = next(iter(arguments), None)
    try:
        with stoppable():
            register_commands(only)
            _run(arguments)
    except (Exception, Stopped) as error:
        if isinstance(error, FileProblem):
            sentence, status = str(error), EXIT_WRONG_CALL
        elif isinstance(error, Refusal):
            sentence, status = f"Refused: {error}", EXIT_REFUSED
        elif outside := explanation(error):
            sentence, status = outside, EXIT_WRONG_CALL
        else:
            raise
    say_last(sentence)  # only now, when the memory that the failed work held is free
    sys.exit(status)


def _run(arguments: list[str]) -> None:
    try:
        app(arguments, prog_name="xlfad")
    except SystemExit as stop:
        if stop.code == _INTERRUPTED:
            say_last("Interrupted; no file was left half written.")
        elif sys.stdout:
            sys.stdout.flush()  # here, and not as Python exits, where a full disk would give a traceback
        raise
