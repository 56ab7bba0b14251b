# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: SIS model with an imperfect vaccine, in proportions
models:
  base:
    odes:
      I: beta*(1 - I - (1 - s)*V)*I - (mu + g)*I
      V: phi*(1 - I - V) - s*beta*V*I - (mu + theta)*V
    domain: [I > 0, V > 0, I + V < 1]
    parameters: {positive: [beta, mu, g, phi, theta, s]}
    assume: [s < 1]
    let:
      R0: beta/(mu + g)
      Rv: R0*(mu + theta + s*phi)/(mu + theta + phi)
    points:
      E0: [0, phi/(mu + theta + phi)]
  example:
    extends: base
    values: {beta: 3, mu: 0.01, g: 0.99, phi: 0.3, theta: 0.01, s: 0.2}
claims:
  - id: triangle-invariant
    model: base
    invariant: [I > 0, V > 0, I + V < 1]
    expect: proved
    note: "On I + V = 1 the susceptible class grows at (mu + g) I + (mu + theta) V."
  - id: vaccine-helps
    model: base
    holds: [s*R0 < Rv < R0]
    expect: proved
    note: "Rv/R0 is a weighted mean of 1 and s."
  - id: disease-free-local
    model: base
    assume: [Rv < 1]
    stability: {at: E0, is: stable}
    expect: proved
    note: "Triangular Jacobian with diagonal (mu + g)(Rv - 1) and -(mu + theta + phi)."
  - id: disease-free-global
    model: base
    assume: [Rv < 1]
    globally_stable: E0
    expect: refuted
    note: "Backward bifurcation: the example has Rv = 3/4 and two endemic states."
  - id: global-below-R0
    model: base
    assume: [R0 <= 1]
    globally_stable: E0
    expect: proved
    note: "I' <= -beta I^2, and then V converges."
  - id: one-endemic-state
    model: base
    assume: [Rv > 1]
    equilibria: {count: 1, where: [I > 0, V > 0, I + V < 1]}
    expect: proved
    note: "The quadratic for I has roots of opposite signs."
  - id: at-most-two
    model: base
    equilibria: {at_most: 2, where: [I > 0, V > 0]}
    expect: proved
    note: "Eliminating V leaves a quadratic in I."
  - id: example-bistable
    model: example
    equilibria: {count: 2, where: [I > 0, V > 0, I + V < 1]}
    expect: proved
    note: "The quadratic 0.6 I^2 - 0.32 I + 0.08/3 has roots 0.103 and 0.430."
