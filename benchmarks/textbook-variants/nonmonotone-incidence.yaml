# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: SIR model with a psychological effect, and with saturated treatment
models:
  base:
    odes:
      S: b - d*S - k*S*I/(1 + a*I^2)
      I: k*S*I/(1 + a*I^2) - (d + m)*I
    parameters: {positive: [b, d, k, a, m]}
    let:
      R0: k*b/(d*(d + m))
      J: (-k + sqrt(k^2 + 4*a*d^2*(R0 - 1)))/(2*a*d)
    points:
      E0: [b/d, 0]
      E1: [(b - (d + m)*J)/d, J]
  treated:
    odes:
      S: b - d*S - k*S*I
      I: k*S*I - (d + m)*I - r*I/(1 + a*I)
    parameters: {positive: [b, d, k, a, m, r]}
    let:
      R0: k*b/(d*(d + m + r))
    points:
      E0: [b/d, 0]
claims:
  - id: endemic-formula
    model: base
    assume: [R0 > 1]
    equilibria: {are: [E0, E1]}
    expect: proved
    note: "I solves a d I^2 + k I + d (1 - R0) = 0."
  - id: endemic-local
    model: base
    assume: [R0 > 1]
    stability: {at: E1, is: stable}
    expect: proved
    note: "Negative trace and positive determinant."
  - id: endemic-global
    model: base
    assume: [R0 > 1]
    globally_stable: E1
    expect: proved
    note: "Bounded, Dulac function 1/I, and E0 repels the interior."
  - id: free-global
    model: base
    assume: [R0 <= 1]
    globally_stable: E0
    expect: proved
    note: "Volterra term in S plus I."
  - id: bound-slip
    model: base
    ultimate_bounds: {S + I: {max: b/(d + m)}}
    expect: refuted
    note: "With R0 < 1 the total tends to b/d."
  - id: treated-local
    model: treated
    assume: [R0 < 1]
    stability: {at: E0, is: stable node}
    expect: proved
    note: "Triangular Jacobian."
  - id: treated-no-endemic
    model: treated
    assume: [R0 < 1]
    equilibria: {count: 0, where: [S > 0, I > 0]}
    expect: refuted
    note: "Backward bifurcation: b=10, r=9, a=10 and all else 1."
  - id: treated-extinction
    model: treated
    assume: [k*b < d*(d + m)]
    extinct: {species: I}
    expect: proved
    note: "limsup S <= b/d."
  - id: treated-one-endemic
    model: treated
    assume: [R0 > 1]
    equilibria: {count: 1, where: [S > 0, I > 0]}
    expect: proved
    note: "The quadratic has roots of opposite signs."
