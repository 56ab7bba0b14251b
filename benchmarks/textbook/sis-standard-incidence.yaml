# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: SIS model with standard incidence and deaths from the disease
models:
  base:
    odes:
      S: A - beta*S*I/(S + I) - mu*S + g*I
      I: beta*S*I/(S + I) - (mu + g + d)*I
    parameters: {positive: [A, beta, mu, g, d]}
    let:
      R0: beta/(mu + g + d)
      S1: A/(mu + (mu + d)*(R0 - 1))
    points:
      E0: [A/mu, 0]
      E1: [S1, (R0 - 1)*S1]
claims:
  - id: endemic-formula
    assume: [R0 > 1]
    equilibrium: E1
    expect: proved
    note: "I = (R0 - 1) S, and A = mu S + (mu + d) I."
  - id: jacobian-sign-slip
    jacobian: {at: E0, is: [[-mu, -beta - g], [0, beta - mu - g - d]]}
    expect: refuted
    note: "The upper right entry is g - beta."
  - id: disease-free-spectrum
    eigenvalues: {at: E0, are: [-mu, (mu + g + d)*(R0 - 1)]}
    expect: proved
    note: "The Jacobian is triangular."
  - id: population-bounds
    ultimate_bounds: {S + I: {min: A/(mu + d), max: A/mu}}
    expect: proved
    note: "A - (mu + d) N <= N' <= A - mu N."
  - id: population-recovers
    ultimate_bounds: {S + I: {min: A/mu}}
    expect: refuted
    note: "At the endemic state N = (A - d I)/mu: beta=6 and all else 1."
  - id: no-cycles
    no_cycles: true
    expect: proved
    note: "Dulac function 1/(S I): the divergence is -(A + g I)/(S^2 I)."
  - id: disease-dies-out
    assume: [R0 < 1]
    extinct: {species: I}
    expect: proved
    note: "I' <= (mu + g + d)(R0 - 1) I."
  - id: endemic-global
    assume: [R0 > 1]
    globally_stable: E1
    expect: proved
    note: "Bounded, no cycles, and the stable manifold of E0 is the S axis."
