# Textbook models with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Commensals, patches and Leslie-Gower predation
models:
  leslie:
    odes:
      H: H*(r1 - b1*H - a1*P)
      P: P*(r2 - a2*P/H)
    parameters: {positive: [r1, r2, a1, a2, b1]}
  obligate:
    odes:
      x: x*(-a1 - b1*x + c1*y/(1 + y))
      y: y*(a2 - b2*y)*y/(u + y)
    parameters: {positive: [a1, a2, b1, b2, c1, u]}
    let: {Y: a2/b2, X: (c1*Y/(1 + Y) - a1)/b1}
    points: {E: [X, Y], B: [0, Y]}
  allee-commensal:
    odes:
      x: x*(b1 - a11*x)*x/(beta + x) + a12*x*y
      y: y*(b2 - a22*y)
    parameters: {positive: [b1, b2, a11, a12, a22, beta]}
    points: {E: {where: [x > 0, y > 0]}}
  patches:
    odes:
      x: x*(r1 - a1*x) + D*(y - x)
      y: y*(r2 - a2*y) + D*(x - y)
    parameters: {positive: [r1, r2, a1, a2, D]}
    points: {E: {where: [x > 0, y > 0]}}
  sink:
    odes:
      x: x*(r - a*x) + D*(y - x)
      y: -m*y + D*(x - y)
    parameters: {positive: [r, a, m, D]}
    points: {O: [0, 0], E: {where: [x > 0, y > 0]}}
  cannibal:
    odes:
      x: x*(b - alpha*x - m*y)
      y: y*(-beta + c1 + n*x) - c*y^2/(y + d)
    parameters: {positive: [b, alpha, m, beta, c1, n, c, d]}
    points: {A: [b/alpha, 0], E: {where: [x > 0, y > 0]}}
  harvested:
    odes:
      x: r1*x*(1 - x/K1 + alpha*y/K1) - q*E*x/(m1*E + m2*x)
      y: r2*y*(1 - y/K2)
    parameters: {positive: [r1, r2, K1, K2, alpha, q, E, m1, m2]}
    points: {P: {where: [x > 0, y > 0]}}
  staged-predator:
    odes:
      x: x*(r - a*x - b*z)
      y: k*b*x*z - (D + d1)*y
      z: D*y - d2*z
    parameters: {positive: [r, a, b, k, D, d1, d2]}
    let: {R: k*b*D*r/(a*d2*(D + d1))}
    points: {A: [r/a, 0, 0]}
claims:
  - id: leslie-permanent
    model: leslie
    permanent: true
    expect: proved
    note: The inner equilibrium attracts every solution.
  - id: obligate-coexistence
    model: obligate
    assume: [X > 0]
    globally_stable: E
    expect: proved
  - id: obligate-loss
    model: obligate
    assume: [X < 0]
    globally_stable: B
    expect: proved
  - id: obligate-permanent
    model: obligate
    assume: [X > 0]
    permanent: true
    expect: proved
  - id: allee-commensal-global
    model: allee-commensal
    globally_stable: E
    expect: proved
  - id: patches-permanent
    model: patches
    permanent: true
    expect: proved
    note: The total grows where it is small, and each patch feeds the other.
  - id: patches-global
    model: patches
    globally_stable: E
    expect: proved
  - id: sink-permanent
    model: sink
    assume: [r > D*m/(D + m)]
    permanent: true
    expect: proved
  - id: sink-collapse
    model: sink
    assume: [r <= D*m/(D + m)]
    globally_stable: O
    expect: proved
  - id: cannibal-global
    model: cannibal
    globally_stable: E
    expect: proved
  - id: cannibal-loss
    model: cannibal
    assume: [c1 + n*b/alpha < beta]
    globally_stable: A
    expect: proved
  - id: harvested-global
    model: harvested
    assume: [r1*(1 + alpha*K2/K1) > q/m1]
    globally_stable: P
    expect: proved
  - id: harvested-always-global
    model: harvested
    globally_stable: P
    expect: refuted
    note: Under heavy harvest there are two inner equilibria.
  - id: staged-predator-permanent
    model: staged-predator
    assume: [R > 1]
    permanent: true
    expect: proved
  - id: staged-predator-loss
    model: staged-predator
    assume: [R <= 1]
    globally_stable: A
    expect: proved
