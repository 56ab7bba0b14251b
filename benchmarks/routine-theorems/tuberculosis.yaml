# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Tuberculosis with fast and slow progression and with reinfection"}
models:
  base:
    odes:
      S: A - beta*S*I - mu*S
      L: (1 - p)*beta*S*I - (mu + k)*L
      I: p*beta*S*I + k*L - (mu + d)*I
    parameters: {positive: [A, beta, mu, p, k, d]}
    assume: [p < 1]
    let:
      S0: A/mu
      R0: beta*S0*(k + p*mu)/((mu + k)*(mu + d))
    points:
      E0: [S0, 0, 0]
      E: {where: [S > 0, L > 0, I > 0]}
  reinfection:
    odes:
      S: A - beta*S*I - mu*S
      L: (1 - p)*beta*S*I - s*beta*L*I - (mu + k)*L
      I: p*beta*S*I + s*beta*L*I + k*L - (mu + d)*I
    parameters: {positive: [A, beta, mu, p, k, d, s]}
    assume: [p < 1]
    let:
      R0: beta*A*(k + p*mu)/(mu*(mu + k)*(mu + d))
    points:
      E0: [A/mu, 0, 0]
  example:
    extends: reinfection
    values: {A: 0.1, mu: 0.1, k: 0.01, p: 0.1, d: 0.4, beta: 2.2, s: 0.8}
claims:
  - id: tb-endemic
    model: base
    assume: [R0 > 1]
    globally_stable: E
    expect: proved
    note: "Volterra function with weights k + p mu, k and mu + k; AM-GM and LaSalle."
  - id: tb-linear-function
    model: base
    assume: [R0 < 1]
    lyapunov: {function: k*L + (mu + k)*I, at: E0, on: global, strict: false}
    expect: refuted
    note: "It needs S <= S0: the derivative is positive where S > S0/R0."
  - id: tb-full-function
    model: base
    assume: [R0 < 1]
    lyapunov: {function: (k + p*mu)*(S - S0 - S0*ln(S/S0)) + k*L + (mu + k)*I, at: E0, on: global}
    expect: proved
    note: "The derivative is -(k + p mu) mu (S - S0)^2/S + (mu + k)(mu + d)(R0 - 1) I."
  - id: tb-population-bounds
    model: reinfection
    ultimate_bounds: {S + L + I: {min: A/(mu + d), max: A/mu}}
    expect: proved
    note: "The total N has N' = A - mu N - d I."
  - id: tb-reinfection-local
    model: reinfection
    assume: [R0 < 1]
    stability: {at: E0, is: stable}
    expect: proved
    note: "Reinfection is of second order at E0; the infected block has negative trace and positive determinant."
  - id: tb-reinfection-global
    model: reinfection
    assume: [R0 < 1]
    globally_stable: E0
    expect: refuted
    note: "A backward bifurcation: the example has R0 = 0.8 and two endemic equilibria."
  - id: tb-example-two-endemic
    model: example
    equilibria: {count: 2, where: [S > 0, L > 0, I > 0]}
    expect: proved
    note: "The quadratic for I has two positive roots."
  - id: tb-slow-progression-sensitivity
    model: base
    holds: ["0 < k*diff(R0, k)/R0 < 1"]
    expect: proved
    note: "The elasticity is k/(k + p mu) - k/(k + mu)."
  - id: tb-slow-route-only
    model: base
    assume: [beta*S0*k*(1 - p) < (mu + k)*(mu + d)]
    extinct: {species: I}
    expect: refuted
    note: "The fast route is left out: beta = 4, p = 1/2, others 1 give R0 = 3/2."
