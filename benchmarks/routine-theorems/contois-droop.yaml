# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Chemostats with Contois growth and with a cell quota"}
models:
  contois:
    odes:
      S: D*(S0 - S) - m*S*x/(Y*(K*x + S))
      x: x*(m*S/(K*x + S) - D - k)
    parameters: {positive: [D, S0, m, Y, K, k]}
    points:
      W: [S0, 0]
      E: {where: [S > 0, x > 0]}
  droop:
    odes:
      S: D*(S0 - S) - v*S*x/(K + S)
      Q: v*S/(K + S) - m*(Q - q)
      x: x*(m*(1 - q/Q) - D)
    domain: [S > 0, Q > q, x > 0]
    parameters: {positive: [D, S0, v, K, m, q]}
    points:
      E: {where: [S > 0, Q > q, x > 0]}
  example:
    extends: droop
    values: {D: 0.5, m: 1.2, q: 0.3, v: 0.9, K: 0.4, S0: 2}
claims:
  - id: contois-survival
    model: contois
    assume: [m > D + k]
    globally_stable: E
    expect: proved
    note: "Bounded, washout is a saddle, and Dulac weight 1/x rules out cycles round the one interior equilibrium."
  - id: contois-monod-threshold
    model: contois
    assume: [m*S0/(K + S0) < D + k]
    stability: {at: W, is: stable}
    expect: refuted
    note: "That is the Monod threshold: m = 3 and all others 1 give the eigenvalue m - D - k = 1."
  - id: contois-mass-bounds
    model: contois
    ultimate_bounds: {Y*S + x: {min: D*Y*S0/(D + k), max: Y*S0}}
    expect: proved
    note: "Z = Y S + x has Z' = D (Y S0 - Z) - k x with 0 < x < Z."
  - id: contois-mass-conserved
    model: contois
    ultimate_bounds: {Y*S + x: {min: Y*S0}}
    expect: refuted
    note: "Mortality is ignored: m = 4 and all others 1 give the equilibrium (1/3, 1/3), of mass 2/3."
  - id: droop-invariant-region
    model: droop
    invariant: [S >= 0, Q >= q, x >= 0, S + Q*x <= S0]
    expect: proved
    note: "Z = S + Q x has Z' = D (S0 - Z), and the field points inward or along the other faces."
  - id: droop-local-stability
    model: droop
    stability: {at: E, is: stable}
    expect: proved
    note: "One eigenvalue is -D; the planar system on S + Q x = S0 has negative trace and positive determinant."
  - id: droop-permanence-by-top-rate
    model: droop
    assume: [m > D]
    permanent: true
    expect: refuted
    note: "The quota limits growth: m = 2 and all others 1 give limsup Q <= 5/4 and a growth rate of at most 2/5."
  - id: droop-example-digits
    model: example
    holds: [E.S ~ 0.1600, E.Q ~ 0.5143, E.x ~ 3.5778]
    expect: proved
    note: "The equilibrium is (4/25, 18/35, 161/45)."
  - id: droop-example-quota-slip
    model: example
    holds: [E.Q*E.x ~ 1.86]
    expect: refuted
    note: "The stored nutrient is S0 - E.S = 1.84."
