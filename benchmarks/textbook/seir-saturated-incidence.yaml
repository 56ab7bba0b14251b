# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: SEIR model with saturated incidence, without the removed class
models:
  base:
    odes:
      S: A - beta*S*I/(1 + a*I) - mu*S
      E: beta*S*I/(1 + a*I) - (mu + s)*E
      I: s*E - (mu + g)*I
    parameters: {positive: [A, beta, mu, s, g], nonnegative: [a]}
    let:
      R0: beta*A*s/(mu*(mu + s)*(mu + g))
    points:
      P0: [A/mu, 0, 0]
      P1: {where: [S > 0, E > 0, I > 0]}
claims:
  - id: one-endemic-state
    assume: [R0 > 1]
    equilibria: {count: 1, where: [S > 0, E > 0, I > 0]}
    expect: proved
    note: "I = mu (R0 - 1)/(beta + a mu) fixes S and E."
  - id: disease-free-local
    assume: [R0 < 1]
    stability: {at: P0, is: stable}
    expect: proved
    note: "The infected block has negative trace and determinant (mu + s)(mu + g)(1 - R0)."
  - id: disease-free-global
    assume: [R0 <= 1]
    globally_stable: P0
    expect: proved
    note: "Volterra term in S plus E + (mu + s) I/s, with LaSalle."
  - id: latency-forgotten
    assume: [beta*A > mu*(mu + g)]
    stability: {at: P0, is: unstable}
    expect: refuted
    note: "The factor s/(mu + s) is dropped: A=3 and all else 1 gives R0 = 3/4."
  - id: endemic-local
    stability: {at: P1, is: stable}
    expect: proved
    note: "Routh-Hurwitz holds wherever the positive equilibrium exists."
  - id: endemic-global
    assume: [R0 > 1]
    globally_stable: P1
    expect: proved
    note: "Volterra terms with weights 1, 1 and (mu + s)/s, closed by AM-GM."
  - id: uniform-persistence
    assume: [R0 > 1]
    permanent: true
    expect: proved
    note: "Every positive solution tends to the endemic state."
  - id: endemic-below-threshold
    assume: [R0 < 1]
    stability: {at: P1, is: unstable}
    expect: vacuous
    note: "No positive equilibrium exists for R0 < 1."
