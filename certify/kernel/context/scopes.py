"""What a symbol stands for, and so what may depend on it. It is recorded once, where the symbol is introduced."""

from __future__ import annotations

from enum import Flag, auto


class Scope(Flag):
    STATE = auto()
    VARYING_PARAMETER = auto()
    MOVING_POINT = auto()  # a coordinate of a `where` point, in a model whose parameters vary
    PARAMETER = auto()  # also inf(p) and sup(p), and a coordinate of a `where` point that stands still
    UNIFORM_CONSTANT = auto()  # named by a certificate; it depends on the parameters alone
    SOLUTION_CONSTANT = auto()  # named by a certificate; it may differ from one solution to another
    BOUND_VARIABLE = auto()  # runs along a curve or a path, and means nothing off it


MOVING = Scope.STATE | Scope.VARYING_PARAMETER
