"""What the kernel hands back. Only `certify.kernel.check` makes a `Verdict`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import InitVar, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, Protocol

from certify.kernel.errors import insist

if TYPE_CHECKING:
    from certify.kernel.argument import Argument

SEAL = object()

Values = tuple[tuple[str, str], ...]  # each name with its exact value


@dataclass(frozen=True)
class Note:
    """One sentence for a reader. Each `{}` in `text` stands for one of `formulas`, in order.

    `text` is never a user's; a formula is an expression or one relation in the language of claim files.
    """

    text: str
    formulas: tuple[str, ...] = ()
    depth: int = 0


class Wording(Protocol):
    @property
    def outline(self) -> tuple[Note, ...]: ...

    @property
    def theorems(self) -> tuple[str, ...]: ...


@dataclass(frozen=True)
class Verdict:
    status: str  # proved, refuted or vacuous
    argument: Argument = field(repr=False)
    methods: tuple[str, ...]  # the arithmetic used: symbolic, interval, sum of squares
    witness: Values  # a counterexample, with a state only if it is shown to be one; or values that meet the assumptions
    obligations: int
    seal: InitVar[object]
    sample: Values = ()  # the certificate's state, which shows only that the claim's set is not empty

    # The kernel has no sentences. `import certify` supplies the untrusted code that has, and no verdict rests on it.
    worded_by: ClassVar[Callable[[Argument], Wording]]

    def __post_init__(self, seal: object) -> None:
        insist(seal is SEAL, "only the kernel makes a verdict")

    @cached_property
    def _wording(self) -> Wording:
        return Verdict.worded_by(self.argument)

    @property
    def outline(self) -> tuple[Note, ...]:
        """The argument in sentences."""
        return self._wording.outline

    @property
    def theorems(self) -> tuple[str, ...]:
        """The textbook names of the theorems used, in order."""
        return self._wording.theorems
