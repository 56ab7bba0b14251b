# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Effector cells and a logistic tumour
models:
  base:
    odes:
      x: s + p*x*y/(g + y) - m*x*y - d*x
      y: a*y*(1 - b*y) - x*y
    parameters: {positive: [s, p, g, m, d, a, b]}
    points:
      F: [s/d, 0]
  example:
    extends: base
    values: {s: 0.1181, p: 1.131, g: 20.19, m: 0.00311, d: 0.3743, a: 1.636, b: 0.002}
    points:
      D: {where: [y > 0, y < 50]}
      M: {where: [y > 100, y < 350]}
claims:
  - id: tumour-free-local
    model: base
    assume: [s > a*d]
    stability: {at: F, is: stable node}
    expect: proved
    note: "Triangular Jacobian with diagonal -d and a - s/d."
  - id: tumour-free-global
    model: base
    assume: [s > a*d]
    globally_stable: F
    expect: refuted
    note: "A large tumour can exhaust the effectors: s=2, b=1/100 and all else 1 has positive equilibria."
  - id: cure-with-strong-supply
    model: base
    assume: [s > a*(d + m/b)]
    extinct: {species: y}
    expect: proved
    note: "limsup y <= 1/b, so liminf x >= s/(d + m/b) > a."
  - id: at-most-three
    model: base
    equilibria: {at_most: 3, where: [x > 0, y > 0]}
    expect: proved
    note: "Eliminating x leaves a cubic in y."
  - id: no-cycles
    model: base
    no_cycles: true
    expect: proved
    note: "Dulac function 1/(x y): the divergence is -s/(x^2 y) - a b/x."
  - id: example-count
    model: example
    equilibria: {count: 4}
    expect: proved
    note: "F, and tumour sizes near 8.19, 267.8 and 447.1."
  - id: dormant-focus
    model: example
    stability: {at: D, is: stable focus}
    expect: proved
    note: "The eigenvalues are near -0.05 +- 0.57i."
  - id: middle-is-a-source
    model: example
    stability: {at: M, is: source}
    expect: refuted
    note: "The determinant is negative: it is a saddle."
