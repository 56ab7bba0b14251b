# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: SIQ and SIRI models
models:
  siq:
    odes:
      S: A - beta*S*I - d*S
      I: beta*S*I - (g + q + d)*I
      Q: q*I - (e + d)*Q
      R: g*I + e*Q - d*R
    parameters: {positive: [A, beta, d, g, q, e]}
    let:
      Rq: beta*A/(d*(g + q + d))
    points:
      E0: [A/d, 0, 0, 0]
      E1: {where: [I > 0]}
  siri:
    odes:
      S: A - beta*S*I - d*S
      I: beta*S*I - (g + d)*I + h*R
      R: g*I - (h + d)*R
    parameters: {positive: [A, beta, d, g, h]}
    let:
      R0: beta*A*(d + h)/(d^2*(d + g + h))
    points:
      E0: [A/d, 0, 0]
      E1: {where: [S > 0, I > 0, R > 0]}
claims:
  - id: siq-free-global
    model: siq
    assume: [Rq < 1]
    globally_stable: E0
    expect: proved
    note: "Volterra in S plus I, then a cascade."
  - id: siq-endemic-global
    model: siq
    assume: [Rq > 1]
    globally_stable: E1
    expect: proved
    note: "Volterra in S and I, then a cascade."
  - id: siq-any-endemic-below-threshold
    model: siq
    assume: [Rq < 1]
    holds: E1.S < A/d
    expect: vacuous
    note: "No equilibrium has I > 0."
  - id: siq-quarantine-raises
    model: siq
    holds: diff(Rq, q) > 0
    expect: refuted
    note: "The derivative is negative."
  - id: siri-free-global
    model: siri
    assume: [R0 <= 1]
    globally_stable: E0
    expect: proved
    note: "Volterra in S plus I + h R/(h + d)."
  - id: siri-relapse-forgotten
    model: siri
    assume: [beta*A < d*(d + g)]
    globally_stable: E0
    expect: refuted
    note: "A=7/4 and all else 1 gives R0 = 7/6."
  - id: siri-endemic-local
    model: siri
    stability: {at: E1, is: stable}
    expect: proved
    note: "Routh-Hurwitz."
  - id: siri-endemic-global
    model: siri
    assume: [R0 > 1]
    globally_stable: E1
    expect: proved
    note: "Volterra terms with AM-GM."
  - id: siri-region
    model: siri
    invariant: [S > 0, I > 0, R > 0, S + I + R <= A/d]
    expect: proved
    note: "N' = A - d N, and the field is quasi-positive."
