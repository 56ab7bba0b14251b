"""What a run found: for a claim, for a file, and in all. The runner makes these and the reports show them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from certify.kernel.verdict import Note, Verdict
from certify.notebook import Displayed
from certify.spec.claims import ClaimFile, Entry, Unchecked

if TYPE_CHECKING:
    from certify.sympy_bridge.arguments import FoundFunction, Witness
    from certify.sympy_bridge.models import Symbols, SympyModel

DECIDED = ("proved", "refuted", "vacuous")
VERDICTS = (*DECIDED, "undecided", "unchecked")
SHOWN_AS = {"proved": "PASS", "refuted": "FAIL", "vacuous": "FAIL", "undecided": "OPEN", "unchecked": "SKIP"}


@dataclass(frozen=True)
class Simulation:
    """A simulated solution that seems to contradict a claim. It is a hint and proves nothing."""

    values: tuple[tuple[str, float], ...]
    start: tuple[tuple[str, float], ...]
    remark: str


@dataclass(frozen=True)
class Obstacle:
    """Why a claim is undecided, what was tried, what simulation suggests, and what may help."""

    reason: str
    tried: tuple[str, ...] = ()
    suggestion: str = ""
    simulation: Simulation | None = None
    left_open: tuple[tuple[str, str], ...] = ()  # what an attempt had to show, and the relation that it could not
    advice: tuple[str, ...] = ()  # what the user can do next


@dataclass(frozen=True, repr=False)
class ClaimResult(Displayed):
    """A decided claim has `accepted` and `certificate`, an undecided one `obstacle`, and an unchecked one neither."""

    entry: Entry
    accepted: Verdict | None = None  # the kernel's word
    certificate: str | None = None  # JSON text, as stored
    obstacle: Obstacle | None = None
    diagnoses: tuple[Note, ...] = ()  # confirmed by the kernel
    findings: str | None = None  # JSON text, as stored: the certificates behind `diagnoses`
    seconds: float = 0.0
    searched: bool = False
    outdated: bool = False  # the kernel rejected the certificate of an earlier run
    selected: bool = True  # false if `--only` left the claim out: it is in the stored reports, and not in the gate
    symbols: Symbols = field(default_factory=dict, compare=False)  # a mapping's own, by name

    @property
    def id(self) -> str:
        return self.entry.id

    @property
    def added(self) -> bool:
        """Whether the claim is not the paper's."""
        return self.entry.added

    @property
    def verdict(self) -> str:
        """One of `VERDICTS`."""
        if self.accepted is not None:
            return self.accepted.status
        return "unchecked" if isinstance(self.entry.claim.statement, Unchecked) else "undecided"

    @property
    def as_expected(self) -> bool:
        return self.verdict == self.entry.expect or (self.verdict, self.entry.expect) == ("proved", "undecided")

    @property
    def label(self) -> str:
        """PASS, FAIL, OPEN or SKIP. A known erratum is `FAIL (expected)`, a surprising proof `PASS (unexpected)`."""
        word = SHOWN_AS[self.verdict]
        if word in ("FAIL", "OPEN"):
            return f"{word} (expected)" if self.as_expected else word
        return word if self.as_expected else f"{word} (unexpected)"

    @property
    def witness(self) -> dict[str, str]:
        """The exact values of a counterexample. Empty unless the claim was refuted by values."""
        return dict(self.accepted.witness) if self.accepted is not None and self.verdict == "refuted" else {}

    @property
    def sympy_model(self) -> SympyModel:
        from certify.sympy_bridge.models import sympy_model

        return sympy_model(self.entry.claim.model, self.symbols)

    @property
    def sympy_witness(self) -> Witness:
        """`witness` as exact numbers, ready for `subs`."""
        from certify.sympy_bridge.arguments import sympy_witness

        if self.accepted is None or self.verdict != "refuted":
            return {}
        return sympy_witness(self.accepted.argument, self.entry.claim.model, self.symbols)

    @property
    def sympy_functions(self) -> tuple[FoundFunction, ...]:
        """The Lyapunov, Chetaev, Dulac and other functions that the argument used, with their derivatives."""
        from certify.sympy_bridge.arguments import sympy_functions

        if self.accepted is None:
            return ()
        return sympy_functions(self.accepted.argument, self.entry.claim.model, self.symbols)

    def passes(self, strict: bool = False) -> bool:
        """Whether the claim gets through the gate."""
        return self.as_expected and (not strict or self.verdict in ("proved", "unchecked"))

    def __repr__(self) -> str:
        return f"<ClaimResult {self.id!r}: {self.label}, {self.verdict}>"


@dataclass(frozen=True, repr=False)
class FileResult(Displayed):
    source: ClaimFile
    name: str  # the path as reports give it: with `/`, and relative to the working folder if it lies inside
    slug: str  # names the file's outputs; safe in a path or a URL, unique in the output folder, and never `index`
    claims: tuple[ClaimResult, ...]  # in the order of the file
    symbols: Symbols = field(default_factory=dict, compare=False)  # a mapping's own, by name

    @property
    def title(self) -> str:
        return self.source.paper.title or self.name

    @property
    def sympy_models(self) -> dict[str, SympyModel]:
        from certify.sympy_bridge.models import sympy_model

        return {model.name: sympy_model(model, self.symbols) for model in self.source.models}

    @property
    def failures_first(self) -> tuple[ClaimResult, ...]:
        """Surprises, then known errata, open, proved and unchecked claims; then the added claims in the same order."""
        rank = ("refuted", "vacuous", "undecided", "proved", "unchecked").index
        return tuple(sorted(self.claims, key=lambda claim: (claim.added, claim.as_expected, rank(claim.verdict))))

    def __repr__(self) -> str:
        return f"<FileResult {self.name!r}: {tally_apart(self.claims)}>"


@dataclass(frozen=True)
class Problem:
    """Something wrong at a place in the input. `line` is 0 where it concerns the whole file."""

    file: str
    line: int
    message: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.message}" if self.line else f"{self.file}: {self.message}"


@dataclass(frozen=True, repr=False)
class Run(Displayed):
    files: tuple[FileResult, ...]
    errors: tuple[Problem, ...] = ()  # files that could not be read
    strict: bool = False
    seconds: float = 0.0

    @property
    def claims(self) -> tuple[ClaimResult, ...]:
        """The claims that the run was asked to check."""
        return tuple(claim for file in self.files for claim in file.claims if claim.selected)

    @property
    def failures(self) -> tuple[ClaimResult, ...]:
        return tuple(claim for claim in self.claims if not claim.passes(self.strict))

    @property
    def exit_status(self) -> int:
        return 2 if self.errors else 1 if self.failures else 0

    @property
    def ok(self) -> bool:
        return self.exit_status == 0

    def __getitem__(self, id: str) -> ClaimResult:
        """The claim of this id, which only one of the files may have."""
        found = [claim for claim in self.claims if claim.id == id]
        if len(found) != 1:
            raise KeyError(f"{len(found)} claims have the id {id!r}")
        return found[0]

    def __repr__(self) -> str:
        return f"<Run: {tally_apart(self.claims)}; exit status {self.exit_status}>"


def own_and_added(claims: Iterable[ClaimResult]) -> tuple[list[ClaimResult], list[ClaimResult]]:
    """The papers' own claims, and the added ones. No report counts them together."""
    claims = list(claims)
    return [claim for claim in claims if not claim.added], [claim for claim in claims if claim.added]


def tally_apart(claims: Iterable[ClaimResult]) -> str:
    """Such as `31 proved, 4 refuted; added, and not the paper's: 1 refuted`."""
    own, added = own_and_added(claims)
    return tally(own) + (f"; added, and not the paper's: {tally(added)}" if added else "")


def tally(claims: Iterable[ClaimResult]) -> str:
    """Such as `31 proved, 4 refuted, 1 unchecked`."""
    counts = Counter(claim.verdict for claim in claims)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict]) or "no claims"
