"""Antiderivatives of terms, by SymPy, with a limit on the work. The kernel must confirm what is built from them."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import partial
from inspect import CO_GENERATOR
from types import FrameType

import sympy
from sympy.core.cache import clear_cache
from sympy.functions.elementary.hyperbolic import HyperbolicFunction, InverseHyperbolicFunction

from certify.kernel.formulas.terms import Term, symbol
from certify.sympy_bridge.terms import from_sympy, to_sympy

MAX_CALLS = 1_500_000  # of Python functions, for one integral
CALLS_BETWEEN_LOOKS = 1000  # at the clock
MAX_KNOWN = 256

_known: dict[tuple[Term, str, frozenset[str]], Term | None] = {}  # each round of the search asks again


class _Stop(BaseException):
    """Not an Exception, which SymPy would catch in places and carry on."""


def antiderivative(integrand: Term, variable: str, positive: Collection[str], deadline: float) -> Term | None:
    """None if SymPy finds none within `MAX_CALLS` and the deadline, or if no term stands for it, as for an arctangent.

    The symbols named `positive` are taken to be so, and the others to be real. The argument of a logarithm may have
    the wrong sign, and values of the parameters that need a formula of their own are ignored.
    """
    key = (integrand, variable, integrand.symbols.intersection(positive))
    if key not in _known:
        integral = _within_limits(partial(_integrate, *key), deadline)
        if time.monotonic() >= deadline:
            return integral
        if len(_known) >= MAX_KNOWN:
            _known.clear()
        _known[key] = integral
    return _known[key]


def _integrate(integrand: Term, variable: str, positive: Collection[str]) -> Term:
    unknowns = {
        symbol(name): sympy.Symbol(name, positive=True) if name in positive else sympy.Symbol(name, real=True)
        for name in {variable, *integrand.symbols}
    }
    x = unknowns[symbol(variable)]
    integral = sympy.integrate(to_sympy(integrand, unknowns), x, conds="none", meijerg=False)
    elementary = integral.rewrite(InverseHyperbolicFunction, sympy.log).rewrite(HyperbolicFunction, sympy.exp)
    return from_sympy(elementary.as_independent(x, as_Add=True)[1])


def _within_limits(compute: Callable[[], Term], deadline: float) -> Term | None:
    clear_cache()  # so that the count of calls depends little on earlier integrals
    try:
        with _limited(MAX_CALLS, deadline):
            return compute()
    except MemoryError:
        raise
    except (_Stop, Exception):  # SymPy's algorithms give up with exceptions of many kinds
        return None


@contextmanager
def _limited(calls: int, deadline: float) -> Iterator[None]:
    """Raise `_Stop` after so many calls, or at the deadline. SymPy has no limit of its own."""
    outside = set(_callers(sys._getframe(2)))
    count, next_look = 0, 0

    def trace(frame: FrameType, event: str, argument: object) -> None:
        nonlocal count, next_look
        count += 1
        if count > next_look:
            if count <= calls and time.monotonic() < deadline:
                next_look += CALLS_BETWEEN_LOOKS
            elif _can_stop(frame, outside):
                raise _Stop

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(before)


def _can_stop(frame: FrameType, outside: Collection[FrameType]) -> bool:
    """Only inside SymPy: not in a generator, which may be closing, and not halfway through an import."""
    if not frame.f_globals.get("__name__", "").startswith("sympy.") or frame.f_code.co_flags & CO_GENERATOR:
        return False
    return all(caller in outside or caller.f_code.co_name != "<module>" for caller in _callers(frame))


def _callers(frame: FrameType | None) -> Iterator[FrameType]:
    while frame is not None:
        yield frame
        frame = frame.f_back
