"""What the kernel hands back. Only `certify.kernel.check` makes a `Verdict`."""

from __future__ import annotations

from dataclasses import InitVar, dataclass

from certify.kernel.errors import insist

SEAL = object()

Values = tuple[tuple[str, str], ...]  # each name with its exact value


@dataclass(frozen=True)
class Note:
    """One sentence of an argument. Each `{}` in `text` stands for one of `formulas`, in order.

    `text` is the kernel's own; a formula is an expression or one relation in the language of claim files.
    """

    text: str
    formulas: tuple[str, ...] = ()
    depth: int = 0


@dataclass(frozen=True)
class Verdict:
    status: str  # proved, refuted or vacuous
    theorems: tuple[str, ...]  # textbook names of the rules used, in order
    methods: tuple[str, ...]  # the arithmetic used: symbolic, interval, sum of squares
    outline: tuple[Note, ...]
    witness: Values  # a counterexample, with a state only if it is shown to be one; or values that meet the assumptions
    obligations: int
    seal: InitVar[object]
    sample: Values = ()  # the certificate's state, which shows only that the claim's set is not empty

    def __post_init__(self, seal: object) -> None:
        insist(seal is SEAL, "only the kernel makes a verdict")
