"""The main loop of a worker process: read a request, run its step, write the reply.

Requests and replies are pickles on standard input and output. `certify.runner.workers.worker` is the other end.
"""

from __future__ import annotations

import faulthandler
import os
import pickle
import signal
import sys
from typing import BinaryIO

from certify.spec.claims import Claim

ORPHAN_SECONDS = 5.0


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which ends its workers
    requests = os.fdopen(0, "rb")
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a solver prints must not reach the replies
    try:
        from certify.runner.workers.steps import STEPS, prepare_process
    except ImportError as error:
        _reply(replies, False, f"lacks a module ({error})")
        return
    prepare_process()
    _reply(replies, True, os.getpid())

    model = None
    while requests.peek(1):
        step, limit, new_model, parts, arguments = pickle.load(requests)
        model = new_model or model
        assert model is not None
        # The parent enforces the limit. Should the parent be killed, this ends a step that hangs, native code or not.
        faulthandler.dump_traceback_later(limit + ORPHAN_SECONDS, exit=True)
        try:
            _reply(replies, True, STEPS[step](Claim(model, *parts), *arguments))
        except MemoryError:
            _reply(replies, False, "ran out of memory")
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)
            _reply(replies, False, f"failed with {type(error).__name__} (--debug shows where)")
        faulthandler.cancel_dump_traceback_later()


def _reply(replies: BinaryIO, succeeded: bool, value: object) -> None:
    replies.write(pickle.dumps((succeeded, value)))
    replies.flush()
