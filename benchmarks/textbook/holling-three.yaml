# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Predator and prey with a Holling III response
models:
  base:
    odes:
      x: r*x*(1 - x/K) - x^2*y/(a^2 + x^2)
      y: y*(c*x^2/(a^2 + x^2) - d)
    parameters: {positive: [r, K, a, c, d]}
    assume: [c > d]
    let:
      L: a*sqrt(d/(c - d))
    points:
      O: [0, 0]
      B: [K, 0]
      E: [L, r*(1 - L/K)*(a^2 + L^2)/L]
  example:
    extends: base
    values: {r: 1, K: 3, a: 1, c: 1, d: 0.4}
claims:
  - id: three-equilibria
    model: base
    assume: [L < K]
    equilibria: {are: [O, B, E]}
    expect: proved
    note: "With y > 0 the predator equation fixes x = L."
  - id: prey-only-saddle
    model: base
    assume: [L < K]
    stability: {at: B, is: saddle}
    expect: proved
    note: "Eigenvalues -r and c K^2/(a^2 + K^2) - d > 0."
  - id: stable-for-high-gain
    model: base
    assume: [L < K, c >= 2*d]
    stability: {at: E, is: stable}
    expect: proved
    note: "The trace is r (1 - 2 L/K - 2 (1 - L/K)(1 - d/c)) < 0."
  - id: stable-for-low-gain
    model: base
    assume: [L < K, c < 2*d]
    stability: {at: E, is: stable}
    expect: refuted
    note: "The inequality is reversed: r=a=1, c=5, d=4, K=10 gives L = 2 and trace 7/25."
  - id: global-for-small-capacity
    model: base
    assume: [L < K, K < 5*a]
    globally_stable: E
    expect: proved
    note: "For K^2 < 27 a^2 the prey isocline falls everywhere, so the usual Lyapunov function works."
  - id: example-digits
    model: example
    holds: [E.x ~ 0.8165, E.y ~ 1.4587]
    expect: refuted
    note: "Two digits are swapped: E.y = 1.485686."
  - id: example-run
    model: example
    converges: {to: E, from: [2, 0.5]}
    expect: proved
    note: "The prey isocline falls everywhere, so E attracts the quadrant."
