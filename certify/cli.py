"""The command line: picks a command, and turns whatever stops it into a message and an exit status."""

from __future__ import annotations

import signal
import sys
import threading
from importlib import import_module

from certify.commands import COMMANDS
from certify.report.terminal.console import Console
from certify.runner.errors import RunError
from certify.runner.workers.launch import head_start

INTERRUPTED = 130


def main(argv: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if argv is None else list(argv)
    command = arguments.pop(0) if arguments and arguments[0] in COMMANDS else "check"
    if argv is None and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the workers are ended too
    try:
        with head_start(debug="--debug" in arguments):
            return import_module(f"certify.commands.{command}").main(arguments)
    except RunError as error:
        Console(sys.stderr).say(f"certify: {error}")
        return 2
    except KeyboardInterrupt:
        Console(sys.stderr).say("certify: interrupted")
        return INTERRUPTED
