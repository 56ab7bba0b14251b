# Textbook models with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Competition with feedback controls, toxins and seasons
models:
  control:
    odes:
      x: x*(b1 - a11*x - a12*y - c1*u)
      y: y*(b2 - a21*x - a22*y - c2*v)
      u: -e1*u + d1*x
      v: -e2*v + d2*y
    parameters: {positive: [b1, b2, a11, a12, a21, a22, c1, c2, d1, d2, e1, e2]}
    let: {X: b1/(a11 + c1*d1/e1)}
    points: {A: [X, 0, d1*X/e1, 0]}
  plain:
    odes:
      x: x*(r1 - a1*x - b1*y)
      y: y*(r2 - a2*x - b2*y)
    parameters: {positive: [r1, r2, a1, a2, b1, b2]}
  toxic:
    odes:
      x: x*(r1 - a1*x - b1*y - g1*x*y)
      y: y*(r2 - a2*x - b2*y - g2*x*y)
    parameters: {positive: [r1, r2, a1, a2, b1, b2, g1, g2]}
    points: {A: [r1/a1, 0]}
  seasonal:
    odes:
      x: x*(r1 - a1*x - b1*y)
      y: y*(r2 - a2*x - b2*y)
    parameters: {varying: [r1, r2, a1, a2, b1, b2]}
  seasonal-growth:
    odes:
      x: x*(r1 - a1*x - b1*y)
      y: y*(r2 - a2*x - b2*y)
    parameters: {varying: [r1, r2], positive: [a1, a2, b1, b2]}
  three:
    odes:
      x: x*(r1 - a11*x - a12*y - a13*z)
      y: y*(r2 - a21*x - a22*y - a23*z)
      z: z*(r3 - a31*x - a32*y - a33*z)
    parameters: {positive: [r1, r2, r3, a11, a12, a13, a21, a22, a23, a31, a32, a33]}
claims:
  - id: control-boundary-global
    model: control
    assume: [a11*a22 > a12*a21, b2 < a21*X]
    globally_stable: A
    expect: proved
    note: A Volterra term in x, a linear one in y, and squares in the controls.
  - id: control-exclusion
    model: control
    assume: [b2*(a11 + c1*d1/e1) < b1*a21, b2*a12 < b1*a22]
    extinct: {species: y}
    expect: proved
    note: y^b1/x^b2, times an exponential of the controls, decays.
  - id: control-exclusion-by-one-condition
    model: control
    assume: [b2*(a11 + c1*d1/e1) < b1*a21]
    extinct: {species: y}
    expect: refuted
    note: With a large a12 the system is bistable.
  - id: plain-exclusion
    model: plain
    assume: [r2*a1 < r1*a2, r2*b1 < r1*b2]
    extinct: {species: y}
    expect: proved
  - id: toxic-exclusion
    model: toxic
    assume: [r2*a1 < r1*a2, r2*b1 < r1*b2, r2*g1 < r1*g2]
    globally_stable: A
    expect: proved
    note: y^r1/x^r2 falls.
  - id: toxic-exclusion-whatever-the-toxin
    model: toxic
    assume: [r2*a1 < r1*a2, r2*b1 < r1*b2]
    globally_stable: A
    expect: refuted
    note: A large g1 makes inner equilibria.
  - id: seasonal-exclusion
    model: seasonal
    assume: [sup(r2)*sup(a1) < inf(r1)*inf(a2), sup(r2)*sup(b1) < inf(r1)*inf(b2)]
    extinct: {species: y}
    expect: proved
    note: y^inf(r1)/x^sup(r2) falls.
  - id: seasonal-permanent
    model: seasonal
    assume: [inf(r1) > sup(b1)*sup(r2)/inf(b2), inf(r2) > sup(a2)*sup(r1)/inf(a1)]
    permanent: true
    expect: proved
  - id: seasonal-merge
    model: seasonal-growth
    assume: [inf(r1) > b1*sup(r2)/b2, inf(r2) > a2*sup(r1)/a1]
    solutions_merge: true
    expect: proved
    note: The conditions give a1*b2 > a2*b1, so a weighted distance between the logarithms falls.
  - id: seasonal-merge-all-varying
    model: seasonal
    assume: [inf(r1) > sup(b1)*sup(r2)/inf(b2), inf(r2) > sup(a2)*sup(r1)/inf(a1), inf(a1) > sup(a2), inf(b2) > sup(b1)]
    solutions_merge: true
    expect: proved
  - id: three-last-excluded
    model: three
    assume: [r3*a11 < r1*a31, r3*a12 < r1*a32, r3*a13 < r1*a33]
    extinct: {species: z}
    expect: proved
    note: z^r1/x^r3 falls.
