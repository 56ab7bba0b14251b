# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Two strains, and a waterborne disease
models:
  strains:
    odes:
      S: A - b1*S*I - b2*S*J - mu*S
      I: b1*S*I - (mu + g1)*I
      J: b2*S*J - (mu + g2)*J
    parameters: {positive: [A, b1, b2, mu, g1, g2]}
    let:
      R1: b1*A/(mu*(mu + g1))
      R2: b2*A/(mu*(mu + g2))
    points:
      E1: [A/(mu*R1), mu*(R1 - 1)/b1, 0]
  water:
    odes:
      S: mu - bw*S*W - bi*S*I - mu*S
      I: bw*S*W + bi*S*I - (mu + g)*I
      W: k*(I - W)
    parameters: {positive: [mu, bw, bi, g, k]}
    let:
      R0: (bw + bi)/(mu + g)
    points:
      E0: [1, 0, 0]
      E1: [1/R0, mu*(1 - 1/R0)/(mu + g), mu*(1 - 1/R0)/(mu + g)]
claims:
  - id: exclusion
    model: strains
    assume: [R1 > 1, R1 > R2]
    globally_stable: E1
    expect: proved
    note: "Volterra in S and I plus J."
  - id: both-persist
    model: strains
    assume: [R1 > 1, R2 > 1]
    permanent: true
    expect: refuted
    note: "The strain with the smaller number dies out."
  - id: invaded
    model: strains
    assume: [1 < R1, R1 < R2]
    stability: {at: E1, is: saddle}
    expect: proved
    note: "One positive eigenvalue and a stable block."
  - id: finitely-many
    model: strains
    equilibria: {at_most: 3}
    expect: refuted
    note: "For R1 = R2 > 1 there is a segment of equilibria."
  - id: water-jacobian
    model: water
    jacobian: {at: E0, is: [[-mu, -bi, -bw], [0, bi - mu - g, bw], [0, k, -k]]}
    expect: proved
    note: "Differentiate."
  - id: water-free-global
    model: water
    assume: [R0 <= 1]
    globally_stable: E0
    expect: proved
    note: "Volterra in S plus I + bw W/k."
  - id: water-endemic-local
    model: water
    assume: [R0 > 1]
    stability: {at: E1, is: stable}
    expect: proved
    note: "Routh-Hurwitz."
  - id: water-endemic-global
    model: water
    assume: [R0 > 1]
    globally_stable: E1
    expect: proved
    note: "Volterra terms with AM-GM."
  - id: water-one-route
    model: water
    assume: [bw < mu + g, bi < mu + g]
    extinct: {species: I}
    expect: refuted
    note: "The routes add: bw=bi=3/2 and all else 1."
