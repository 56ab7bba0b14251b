"""Models and claims as typed, frozen data. `extends` is already resolved and every name is known to be declared."""

from __future__ import annotations

from dataclasses import dataclass, field

from certify.spec.syntax import Expr, Printed, Relations

PARAMETER_KINDS = ("positive", "nonnegative", "real", "varying")
STABILITY_WORDS = (
    "stable", "unstable", "saddle", "source", "stable node", "unstable node", "stable focus", "unstable focus",
    "degenerate",
)  # fmt: skip


@dataclass(frozen=True)
class Point:
    """A formula (`coordinates`, free of states), or any equilibrium that satisfies `where` (`coordinates` is None)."""

    name: str
    coordinates: tuple[Expr, ...] | None
    where: Relations = ()


@dataclass(frozen=True)
class Model:
    name: str
    states: tuple[str, ...]
    odes: tuple[Expr, ...]
    domain: Relations  # `positive` is spelt out as `x > 0` for each state; `real` is empty
    parameters: tuple[tuple[str, str], ...]  # name, and one of positive, nonnegative, real, varying
    assume: Relations
    lets: tuple[tuple[str, Expr], ...]
    points: tuple[Point, ...]
    values: tuple[tuple[str, Expr], ...]  # parameter, and an expression without names

    def __hash__(self) -> int:
        """By the outline alone, which is quick."""
        return hash((self.name, self.states, self.parameters, len(self.assume), self.values))


@dataclass(frozen=True)
class Start:
    """One start (`point`), or the part of the domain where `relations` hold: all of it if there are none."""

    point: tuple[Expr, ...] | None = None
    relations: Relations = ()


@dataclass(frozen=True)
class Holds:
    relations: Relations


@dataclass(frozen=True)
class Equilibrium:
    point: str


@dataclass(frozen=True)
class Equilibria:
    """`count: n` sets both `at_least` and `at_most`. `where` is None for the closed domain."""

    where: Relations | None
    at_least: int | None
    at_most: int | None
    are: tuple[str, ...] | None


@dataclass(frozen=True)
class Jacobian:
    point: str | None
    rows: tuple[tuple[Expr, ...], ...]


@dataclass(frozen=True)
class Eigenvalues:
    """Exactly one of `are` and `printed`, with one entry per state. The imaginary part of a real number is None."""

    point: str
    are: tuple[Expr, ...] | None
    printed: tuple[tuple[Printed, Printed | None], ...] | None


@dataclass(frozen=True)
class Stability:
    point: str
    word: str


@dataclass(frozen=True)
class Lyapunov:
    """`on: global` has `local` false and no relations in `on`."""

    point: str
    function: Expr | None
    local: bool
    on: Relations
    strict: bool


@dataclass(frozen=True)
class GloballyStable:
    point: str


@dataclass(frozen=True)
class Invariant:
    relations: Relations


@dataclass(frozen=True)
class Bounded:
    pass


@dataclass(frozen=True)
class Bound:
    """`low` and `high` are free of states."""

    quantity: Expr
    low: Expr | None
    high: Expr | None


@dataclass(frozen=True)
class UltimateBounds:
    bounds: tuple[Bound, ...]


@dataclass(frozen=True)
class Permanent:
    pass


@dataclass(frozen=True)
class Converges:
    point: str
    start: Start


@dataclass(frozen=True)
class Extinct:
    species: str
    start: Start


@dataclass(frozen=True)
class NoCycles:
    pass


@dataclass(frozen=True)
class SolutionsMerge:
    pass


@dataclass(frozen=True)
class PeriodicAttractor:
    pass


@dataclass(frozen=True)
class Unchecked:
    reason: str


Statement = (
    Holds | Equilibrium | Equilibria | Jacobian | Eigenvalues | Stability | Lyapunov | GloballyStable | Invariant
    | Bounded | UltimateBounds | Permanent | Converges | Extinct | NoCycles | SolutionsMerge | PeriodicAttractor
    | Unchecked
)  # fmt: skip


@dataclass(frozen=True)
class Claim:
    """All that search and kernel see of a claim: neither its id nor its `expect`."""

    model: Model
    assume: Relations
    statement: Statement
    hint: Expr | None = None


@dataclass(frozen=True)
class Entry:
    """A claim with its place in a file. `kind` is the key that states it, such as `globally_stable`."""

    id: str
    kind: str
    claim: Claim
    expect: str
    line: int
    source: str = ""
    says: str = ""
    note: str = ""
    added: bool = False  # the paper does not make this claim


@dataclass(frozen=True)
class Paper:
    title: str = ""
    authors: str = ""
    year: str = ""
    doi: str = ""
    url: str = ""


@dataclass(frozen=True)
class ClaimFile:
    path: str
    paper: Paper = field(default_factory=Paper)
    models: tuple[Model, ...] = ()
    entries: tuple[Entry, ...] = ()
