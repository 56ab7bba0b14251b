# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Monod growth in a chemostat, with one and two species
models:
  single:
    odes:
      S: D*(S0 - S) - m*S*x/(Y*(a + S))
      x: x*(m*S/(a + S) - D)
    parameters: {positive: [D, S0, m, a, Y]}
    let:
      L: a*D/(m - D)
    points:
      W: [S0, 0]
      E: [L, Y*(S0 - L)]
  pair:
    odes:
      S: D*(S0 - S) - m*S*x/(a + S) - n*S*y/(b + S)
      x: x*(m*S/(a + S) - D)
      y: y*(n*S/(b + S) - D)
    parameters: {positive: [D, S0, m, n, a, b]}
    assume: [m > D, n > D]
    let:
      L1: a*D/(m - D)
      L2: b*D/(n - D)
    points:
      E1: [L1, S0 - L1, 0]
claims:
  - id: washout
    model: single
    assume: [m*S0 <= D*(a + S0)]
    globally_stable: W
    expect: proved
    note: "S + x/Y tends to S0, and on that line x decays."
  - id: survival
    model: single
    assume: [m > D, L < S0]
    globally_stable: E
    expect: proved
    note: "S + x/Y tends to S0, and on that line x tends to E.x."
  - id: survival-sign-forgotten
    model: single
    assume: [L < S0]
    permanent: true
    expect: refuted
    note: "For m < D the break-even level L is negative and x washes out."
  - id: spectrum
    model: single
    assume: [m > D, L < S0]
    eigenvalues: {at: E, are: [-D, -(S0 - L)*m*a/(a + L)^2]}
    expect: proved
    note: "The Jacobian is triangular in the coordinates S + x/Y and x."
  - id: competitive-exclusion
    model: pair
    assume: [L1 < L2, L1 < S0]
    globally_stable: E1
    expect: proved
    note: "The lower break-even level wins: Volterra terms in S and x and a linear term in y."
  - id: faster-grower-wins
    model: pair
    assume: [m > n, L1 < S0]
    stability: {at: E1, is: stable}
    expect: refuted
    note: "The half-saturation constant matters: D=1, m=3, n=2, a=4, b=1, S0=3 has L2 < L1."
  - id: no-coexistence
    model: pair
    assume: [L1 != L2]
    equilibria: {count: 0, where: [S > 0, x > 0, y > 0]}
    expect: proved
    note: "S would equal both L1 and L2."
