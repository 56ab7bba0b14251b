"""The five steps by which a certificate shows that a system has no real solution.

Each step maps a system to systems of which one has a solution if the given one has.
"""

from __future__ import annotations

from collections.abc import Sequence

from certify.kernel import reading
from certify.kernel.arithmetic.polynomials import Factor, Poly, analyse, coefficients, power, pseudo_remainder, times
from certify.kernel.arithmetic.systems import Fact, Powers, System
from certify.kernel.errors import Rejected, insist
from certify.kernel.formulas.relations import ANY, AT_LEAST, NULL, PLUS, POSITIVE, SIGNS, TIMES, power_sign

MAX_EXPONENT = 200


def split(system: System, poly: Poly, signs: int) -> System:
    """The case in which `poly` has one of `signs`."""
    return system.assuming([[([(poly, 1)], signs)]])


def define(system: System, index: int, numerator: Poly, denominator: Poly) -> System:
    """Let a variable that occurs nowhere stand for a quotient."""
    insist(not system.variables() >> index & 1, "define: the variable is in use")
    insist(numerator.degrees()[index] <= 0 and denominator.degrees()[index] <= 0, "define: the definition is circular")
    below = system.sign(denominator)
    insist(not below & NULL, "define: the denominator may vanish")
    new = system.ring.gen(index)
    signs = TIMES[system.sign(numerator)][below]
    return system.assuming([[([(new, 1)], signs)], [([(new * denominator - numerator, 1)], NULL)]])


def eliminate(system: System, index: int, equation: Poly) -> System:
    """Reduce everything modulo an equation in one variable. A linear equation removes the variable."""
    insist(not system.sign(equation) & ~NULL, "eliminate: the equation is not known")
    divisor = coefficients(equation, index)
    insist(len(divisor) > 1, "eliminate: the variable is not in the equation")
    insist(not system.sign(divisor[-1]) & NULL, "eliminate: the leading coefficient may vanish")
    reduced: dict[Factor, Powers] = {}
    for factor in system.factors():
        if factor.variables >> index & 1 and factor.poly.degrees()[index] >= len(divisor) - 1:
            remainder, steps = pseudo_remainder(factor.poly, divisor, index)
            reduced[factor] = [(remainder, 1), (divisor[-1], steps)]

    def rewritten(fact: Fact) -> tuple[Powers, int]:
        return [(p, k * n) for f, n in fact.factors for p, k in reduced.get(f, [(f.poly, 1)])], fact.signs

    clauses = [(Fact(((factor, 1),), signs),) for factor, signs in system.signs.items()] + system.clauses
    touched = [clause for clause in clauses if any(f in reduced for fact in clause for f, _ in fact.factors)]
    kept: list[list[tuple[Powers, int]]] = [[([(divisor[-1], 1)], system.sign(divisor[-1]))]]
    if len(divisor) > 2:
        kept.append([([(equation, 1)], NULL)])
    return system.assuming([*kept, *([rewritten(fact) for fact in clause] for clause in touched)], forgetting=reduced)


def add_up(system: System, products: Sequence[Powers]) -> System:
    """A sum has the sign that its terms give it. If nonnegative terms add up to zero, each of them is zero."""
    total, total_signs, all_nonnegative = system.ring.constant(0), NULL, True
    for product in products:
        value, signs = system.ring.constant(1), POSITIVE
        for poly, exponent in product:
            value, signs = times(value, power(poly, exponent)), TIMES[signs][power_sign(system.sign(poly), exponent)]
        total, total_signs = total + value, PLUS[total_signs][signs]
        all_nonnegative &= not signs & ~AT_LEAST
    system = split(system, total, total_signs)
    if all_nonnegative and not system.contradictory and system.sign(total) == NULL:
        return system.assuming([(product, NULL)] for product in products)
    return system


def forget(system: System, polys: Sequence[Poly]) -> System:
    """Drop all that is known of some factors."""
    return system.assuming([], forgetting=[factor for poly in polys for factor, _ in analyse(poly).factors])


def apply_step(system: System, step: object) -> System:
    """Any step but `split`."""
    ring = system.ring
    match step:
        case ["define", index, numerator, denominator]:
            index = reading.integer(index, 0, system.size - 1)
            return define(system, index, reading.polynomial(numerator, ring), reading.polynomial(denominator, ring))
        case ["eliminate", index, equation]:
            return eliminate(system, reading.integer(index, 0, system.size - 1), reading.polynomial(equation, ring))
        case ["forget", list(polys)]:
            return forget(system, [reading.polynomial(poly, ring) for poly in polys])
        case ["sum", list(products)]:
            sizes = (sum(len(p) * reading.integer(k, 1, MAX_EXPONENT) for p, k in product) for product in products)
            insist(max(sizes, default=0) <= reading.MAX_POLYNOMIAL_LENGTH // 2, "a product is too large")
            return add_up(
                system,
                [[(reading.polynomial(p, ring), reading.integer(k, 1, MAX_EXPONENT)) for p, k in t] for t in products],
            )
    raise Rejected("an arithmetic step is malformed")


def refute(system: System, proof: object) -> None:
    """Check a list of steps. It ends in a contradiction, or in a `split` whose cases each have such a list."""
    steps = reading.items(proof)
    for count, step in enumerate(steps, 1):
        match step:
            case ["split", text, dict(cases)] if count == len(steps):
                poly = reading.polynomial(text, system.ring)
                left = ANY & system.sign(poly)
                for op, case in cases.items():
                    refute(split(system, poly, SIGNS[op]), case)
                    left &= ~SIGNS[op]
                insist(not left, "split: a case is missing")
                return
        system = apply_step(system, step)
    insist(system.contradictory, "the steps end without a contradiction")
