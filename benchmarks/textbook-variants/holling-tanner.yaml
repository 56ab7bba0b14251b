# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Holling-Tanner predation
models:
  base:
    odes:
      x: x*(1 - x) - x*y/(a + x)
      y: y*(d - b*y/x)
    parameters: {positive: [a, b, d]}
    let:
      h: 1 - a - d/b
      X: (h + sqrt(h^2 + 4*a))/2
    points:
      B: [1, 0]
      E: [X, d*X/b]
  example:
    extends: base
    values: {a: 0.1, b: 0.05, d: 0.1}
  calm:
    extends: base
    values: {a: 0.5, b: 1, d: 1}
claims:
  - id: one-interior
    model: base
    equilibria: {are: [E], where: [x > 0, y > 0]}
    expect: proved
    note: "x^2 - h x - a = 0 has one positive root."
  - id: prey-only-saddle
    model: base
    stability: {at: B, is: saddle}
    expect: proved
    note: "Eigenvalues -1 and d."
  - id: local
    model: base
    assume: [a + d >= 1]
    stability: {at: E, is: stable}
    expect: proved
    note: "The trace is x (1 - a - 2 x)/(a + x) - d < 0."
  - id: always-local
    model: base
    stability: {at: E, is: stable}
    expect: refuted
    note: "a=1/10, b=1/20, d=1/10 gives a positive trace."
  - id: global
    model: base
    assume: [a >= 1]
    globally_stable: E
    expect: proved
    note: "The prey isocline falls; a Lyapunov function or Dulac."
  - id: upper-bounds
    model: base
    ultimate_bounds: {x: {max: 1}, y: {max: d/b}}
    expect: proved
    note: "Two logistic comparisons."
  - id: example-no-cycle
    model: example
    no_cycles: true
    expect: refuted
    note: "E is a source within a trapping region."
  - id: calm-digits
    model: calm
    holds: [E.x ~ 0.5000, trace(E) ~ -1.250]
    expect: proved
    note: "x = 1/2, and the trace is -1/4 - 1."
  - id: calm-run
    model: calm
    converges: {to: E, from: [0.9, 0.2]}
    expect: proved
    note: "Simulation spirals into E."
