# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: SIR model with saturated incidence
models:
  base:
    odes:
      S: A - beta*S*I/(1 + a*I) - mu*S
      I: beta*S*I/(1 + a*I) - (mu + g)*I
      R: g*I - mu*R
    parameters: {positive: [A, beta, a, mu, g]}
    let:
      R0: beta*A/(mu*(mu + g))
      J: mu*(R0 - 1)/(beta + a*mu)
    points:
      E0: [A/mu, 0, 0]
      E1: [(mu + g)*(1 + a*J)/beta, J, g*J/mu]
  example:
    extends: base
    values: {A: 10, beta: 0.05, a: 0.1, mu: 0.1, g: 0.3}
claims:
  - id: two-equilibria
    model: base
    assume: [R0 > 1]
    equilibria: {are: [E0, E1]}
    expect: proved
    note: "With I > 0 the sum of the first two equations is linear in I."
  - id: disease-free-global
    model: base
    assume: [R0 <= 1]
    globally_stable: E0
    expect: proved
    note: "Volterra term in S plus I, with LaSalle; R follows."
  - id: endemic-local
    model: base
    assume: [R0 > 1]
    stability: {at: E1, is: stable}
    expect: proved
    note: "The (S, I) block has negative trace and positive determinant."
  - id: endemic-always-a-node
    model: base
    assume: [R0 > 1]
    stability: {at: E1, is: stable node}
    expect: refuted
    note: "Small mu and a give damped oscillations: A=1, beta=1, a=mu=1/100, g=10."
  - id: endemic-global
    model: base
    assume: [R0 > 1]
    globally_stable: E1
    expect: proved
    note: "Volterra terms in S and I with AM-GM; R follows."
  - id: total-population
    model: base
    ultimate_bounds: {S + I + R: {min: A/mu, max: A/mu}}
    expect: proved
    note: "The total obeys N' = A - mu N."
  - id: threshold-without-recovery
    model: base
    assume: [beta*A > mu^2]
    permanent: true
    expect: refuted
    note: "The recovery rate is dropped: A=2, g=3 and all else 1 gives R0 = 1/2."
  - id: example-digits
    model: example
    holds: [R0 ~ 12.5, E1.S ~ 23.33, E1.I ~ 19.17, E1.R ~ 57.50]
    expect: proved
    note: "The point is (70/3, 115/6, 115/2)."
