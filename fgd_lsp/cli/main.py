"""The `fgd-lsp` command. Each subcommand is imported only when it runs, to start quickly."""

import argparse
import errno
import gc
import importlib
import io
import os
import sys
from typing import NoReturn

from fgd_lsp import __version__
from fgd_lsp.cli.failure import CannotRunError
from fgd_lsp.language.spelling import nearest

# Each has a module of its name in this package, with `add_arguments(parser)` and `run(options)`.
_COMMANDS = {
    "check": "report mistakes in FGDs and maps; exit with 1 if any is an error",
    "dump": "print the classes in effect after loading a file, as JSON",
    "format": "tidy the white space of FGDs, in place",
    "docs": "write a reference of all entities, as web pages",
    "convert": "write an FGD for another editor, or all the exports of fgd-lsp.toml",
    "diff": "say what changed in meaning between two FGDs; exit with 1 if it can break maps",
    "scaffold": "print declarations for what a game's code has and its FGD lacks",
    "info": "say which editor, game and FGDs were chosen for a file, and why",
    "init": "write a first fgd-lsp.toml from what is found",
    "explain": "describe a rule, or list all rules",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise CannotRunError(f"{message} (see `{self.prog} --help`)")


def main(argv: list[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # A Windows pipe may have a code page that lacks a character of the user's file.
            stream.reconfigure(errors="backslashreplace")
    try:
        status = _run(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
        if argv is None:
            gc.freeze()  # The process is about to end, and need not search for garbage first.
        return status
    except CannotRunError as error:
        from fgd_lsp.cli.terminal import harmless

        print(f"fgd-lsp: error: {harmless(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        # On Windows, a pipe whose reader has left is an "invalid argument".
        if error.errno != errno.EPIPE and (os.name, error.errno) != ("nt", errno.EINVAL):
            print(f"fgd-lsp: error: cannot write the output: {error.strerror}", file=sys.stderr)
        # Otherwise Python would fail again, loudly, when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 2


def _run(argv: list[str]) -> int:
    if argv and argv[0] not in _COMMANDS and not argv[0].startswith("-"):
        guess = nearest(argv[0], _COMMANDS) or f"check {argv[0]}"
        raise CannotRunError(f"unknown command `{argv[0]}`; did you mean `fgd-lsp {guess}`?")
    options = _parser(argv).parse_args(argv)
    if options.command is not None:
        status: int = options.run(options)
        return status
    if sys.stdin is not None and sys.stdin.isatty():
        print(
            "fgd-lsp is waiting for an editor to speak the Language Server Protocol on standard "
            "input.\nTo check files instead, press Ctrl+C and see `fgd-lsp --help`.",
            file=sys.stderr,
        )
    gc.disable()  # Importing makes no garbage. The server turns it on again.
    from fgd_lsp.server.main import serve_stdio

    return serve_stdio()


def _parser(argv: list[str]) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="fgd-lsp",
        description="A language server and checker for FGD files and maps. "
        "With no command, it serves an editor over standard input and output.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"fgd-lsp {__version__}")
    parser.add_argument(
        "--stdio", action="store_true", help="run the language server (the default)"
    )
    # Some clients add this by themselves.
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    chosen = next((argument for argument in argv if argument in _COMMANDS), None)
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            # Nearly all that a command allocates lives until its end, so looking for garbage is
            # wasted.
            gc.set_threshold(200_000, 50, 50)
            module = importlib.import_module(f"fgd_lsp.cli.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser
