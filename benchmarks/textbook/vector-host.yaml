# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Susceptible and infected hosts and vectors
models:
  base:
    odes:
      S: A - b*S*V - mu*S
      I: b*S*V - (mu + g)*I
      M: B - c*M*I - nu*M
      V: c*M*I - nu*V
    parameters: {positive: [A, B, b, c, mu, nu, g]}
    let:
      R0: sqrt(b*c*A*B/(mu*nu^2*(mu + g)))
    points:
      E0: [A/mu, 0, B/nu, 0]
      E1: {where: [S > 0, I > 0, M > 0, V > 0]}
  example:
    extends: base
    values: {A: 2, B: 50, b: 0.001, c: 0.002, mu: 0.02, nu: 0.25, g: 0.1}
claims:
  - id: feasible-region
    model: base
    invariant: [S >= 0, I >= 0, M >= 0, V >= 0, S + I <= A/mu, M + V <= B/nu]
    expect: proved
    note: "The field points inward or along every face."
  - id: disease-free-unstable
    model: base
    assume: [R0 > 1]
    stability: {at: E0, is: saddle}
    expect: proved
    note: "The infected block has negative determinant, and the other eigenvalues are -mu and -nu."
  - id: disease-free-global
    model: base
    assume: [R0 <= 1]
    globally_stable: E0
    expect: proved
    note: "Volterra terms in S and M and linear terms in I and V, with LaSalle."
  - id: endemic-at-threshold
    model: base
    assume: [R0 >= 1]
    equilibria: {count: 1, where: [S > 0, I > 0, M > 0, V > 0]}
    expect: refuted
    note: "At R0 = 1 the endemic state has merged with E0."
  - id: endemic-global
    model: base
    assume: [R0 > 1]
    globally_stable: E1
    expect: proved
    note: "Volterra terms in all four states, closed by AM-GM."
  - id: sensitivity
    model: base
    holds: diff(R0, nu)*nu/R0 = -1/2
    expect: refuted
    note: "nu is squared under the root, so the index is -1."
  - id: example-number
    model: example
    holds: R0 ~ 1.333
    expect: refuted
    note: "This is the square: R0 = sqrt(4/3) = 1.1547."
