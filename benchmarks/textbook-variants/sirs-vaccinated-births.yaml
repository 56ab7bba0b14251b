# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: SIRS model with newborns vaccinated
models:
  base:
    odes:
      S: (1 - p)*A - beta*S*I - mu*S + w*R
      I: beta*S*I - (mu + g)*I
      R: p*A + g*I - (mu + w)*R
    parameters: {positive: [A, beta, mu, g, w, p]}
    assume: [p < 1]
    let:
      S0: A*(w + (1 - p)*mu)/(mu*(mu + w))
      Rv: beta*S0/(mu + g)
    points:
      E0: [S0, 0, p*A/(mu + w)]
      E1: {where: [S > 0, I > 0, R > 0]}
  example:
    extends: base
    values: {A: 1, beta: 0.02, mu: 0.02, g: 0.2, w: 0.05, p: 0.6}
claims:
  - id: free-equilibrium
    model: base
    equilibrium: E0
    expect: proved
    note: "Substitute."
  - id: free-spectrum
    model: base
    eigenvalues: {at: E0, are: [-mu, -mu - w, (mu + g)*(Rv - 1)]}
    expect: proved
    note: "Triangular in the order I, R, S."
  - id: free-global
    model: base
    assume: [Rv <= 1]
    globally_stable: E0
    expect: proved
    note: "N tends to A/mu and liminf R >= E0.R, so I decays."
  - id: waning-forgotten
    model: base
    assume: [beta*(1 - p)*A < mu*(mu + g)]
    stability: {at: E0, is: stable}
    expect: refuted
    note: "Waning raises S0: A=3, p=1/2 and all else 1 gives Rv = 9/8."
  - id: endemic-local
    model: base
    stability: {at: E1, is: stable}
    expect: proved
    note: "One eigenvalue is -mu and the planar rest has negative trace and positive determinant."
  - id: endemic-global
    model: base
    assume: [Rv > 1]
    globally_stable: E1
    expect: proved
    note: "In (N, I, R): squares in N and R and a Volterra term in I."
  - id: endemic-count
    model: base
    assume: [Rv > 1]
    equilibria: {count: 2}
    expect: proved
    note: "E0 and one endemic state."
  - id: example-number
    model: example
    holds: Rv ~ 3.776
    expect: refuted
    note: "Rv = 3.766234."
