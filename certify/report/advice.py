"""What a user can do about an undecided claim. Only steps that can change its outcome are named."""

from __future__ import annotations

from certify.spec import claims
from certify.spec.claims import Claim
from certify.spec.usage import equations_behind, reached, where_points

MAX_NAMES = 12


def next_steps(claim: Claim, timeout: float, out_of_time: bool, has_values: bool = True) -> tuple[str, ...]:
    """`has_values` is false if the search found none that meet the assumptions, and so never came to a proof."""
    steps = []
    if out_of_time:
        steps.append(f"Allow more time, as with --timeout {max(4 * timeout, 30):g}.")
    if not has_values and (points := where_points(claim)):
        steps.append(f"If the paper has formulas for {', '.join(points)}, give them in place of `where`.")
    if has_values and _takes_a_hint(claim):
        steps.append("If the paper has a Lyapunov function, give it as the claim's `hint`.")
    if free := _free_parameters(claim):
        names = ", ".join(free[:MAX_NAMES]) + (", ..." if free[MAX_NAMES:] else "")
        which = f"some or all of {names}" if free[1:] else names
        steps.append(f"Check a special case, in a model that extends this one with `values` for {which}.")
    if has_values and _has_parts(claim.statement):
        steps.append("Make a claim of each of its relations or bounds, to see which is the hard one.")
    return tuple(steps) or ("Check it by other means, and record it with `expect: undecided`.",)


def _takes_a_hint(claim: Claim) -> bool:
    statement = claim.statement
    seeks_a_function = isinstance(statement, claims.Lyapunov) and statement.function is None
    return claim.hint is None and (seeks_a_function or isinstance(statement, claims.GloballyStable | claims.Converges))


def _free_parameters(claim: Claim) -> list[str]:
    model = claim.model
    named = reached(model, (claim.statement, claim.assume, equations_behind(claim))).names
    return [name for name, _ in model.parameters if name in named and name not in dict(model.values)]


def _has_parts(statement: claims.Statement) -> bool:
    if isinstance(statement, claims.UltimateBounds):
        return sum(end is not None for bound in statement.bounds for end in (bound.low, bound.high)) > 1
    return isinstance(statement, claims.Holds) and len(statement.relations) > 1
