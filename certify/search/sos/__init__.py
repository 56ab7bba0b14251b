"""Exact sums of squares. Nothing here is trusted: the kernel checks every identity again.

`decompose` certifies an inequality (a `problem`) with an identity (`products`). It tries `inspection` and `amgm`,
which are exact, and then the programmes in `schedule`: shapes from `ansatz`, solved by `handelman` (linear) or
`semidefinite`.

`lyapunov` turns each of its `templates` into a linear `family` of polynomials, which `pruning` reduces.

Both end in `program`, which solves a semidefinite programme exactly: `numeric` finds a point, `faces` and `zeros`
shrink the bases until it can be rounded, and `gram` writes out the squares.

In floating point every programme is a `pencil`. `solvers` gives it to Clarabel by a `direct` call, or has it `modelled`
in cvxpy for another solver.
"""
