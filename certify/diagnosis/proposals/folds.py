"""Values of a parameter at which equilibria merge. A count that holds only there is evidence for such a value."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from certify.diagnosis.variants import setting_of
from certify.kernel.formulas.terms import polynomial_at, symbol
from certify.kernel.rules.equilibria import sought
from certify.search.formulas import solving, symbolic
from certify.spec import claims


def fold_values(claim: claims.Claim, name: str) -> set[Fraction]:
    """The rational values of the parameter at which elimination ends in a polynomial with a double root."""
    values = tuple(pair for pair in claim.model.values if pair[0] != name)
    setting = setting_of(replace(claim, model=replace(claim.model, values=values)))
    assert isinstance(claim.statement, claims.Equilibria)
    roots = []
    if all(rate.symbols <= {name, *setting.states} for rate in setting.field):
        for chain in solving.chains(sought(setting, claim.statement), setting.states):
            for state, polynomial in chain:
                if len(polynomial) > 2 and {x for c in polynomial for x in c.symbols} == {name}:
                    whole = polynomial_at(polynomial, symbol(state))
                    space = symbolic.Space([whole])
                    discriminant = space.quotient(whole)[0].discriminant(f"v{space.index(state)}")
                    roots += symbolic.linear_roots(space.expanded(discriminant), name)
    return {Fraction(int(root.data.p), int(root.data.q)) for root in roots if root.op == "number"}
