# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Stage-structured prey with fear, Holling type III predation and Michaelis-Menten harvesting"}
models:
  base:
    odes:
      J: a*X/(1 + k*Y) - (d1 + g)*J
      X: g*J - d2*X - s*X^2 - c*X^2*Y/(h^2 + X^2)
      Y: e*c*X^2*Y/(h^2 + X^2) - d3*Y - q*H*Y/(m1*H + m2*Y)
    parameters: {positive: [a, k, d1, g, d2, s, c, h, e, d3, q, H, m1, m2]}
    let:
      N0: a*g/(d2*(d1 + g))
      X1: d2*(N0 - 1)/s
      F: e*c*X1^2/(h^2 + X1^2)
      j11: -(d1 + g)
      j12: a/(1 + k*P.Y)
      j13: -a*k*P.X/(1 + k*P.Y)^2
      j22: -d2 - 2*s*P.X - 2*c*h^2*P.X*P.Y/(h^2 + P.X^2)^2
      j23: -c*P.X^2/(h^2 + P.X^2)
      j32: 2*e*c*h^2*P.X*P.Y/(h^2 + P.X^2)^2
      j33: q*H*m2*P.Y/(m1*H + m2*P.Y)^2
      A1: -(j11 + j22 + j33)
      A2: j11*j22 - g*j12 + j11*j33 + j22*j33 - j23*j32
      A3: -j11*(j22*j33 - j23*j32) + g*(j12*j33 - j13*j32)
    points:
      O: [0, 0, 0]
      E1: [a*X1/(d1 + g), X1, 0]
      P: {where: [J > 0, X > 0, Y > 0]}
  example:
    extends: base
    values: {a: 2.4, k: 0.3, d1: 0.2, g: 0.7, d2: 0.15, s: 0.25, c: 1.3, h: 2, e: 0.6, d3: 0.2, q: 0.15, H: 0.8, m1: 0.9, m2: 0.4}
claims:
  - id: sf-collapse
    model: base
    assume: [N0 <= 1]
    globally_stable: O
    expect: proved
    note: "g*J/(d1 + g) + X falls at least at rate s*X^2, and Y decays once X is small."
  - id: sf-harvest-stabilises-prey-only
    model: base
    assume: [N0 > 1, F < d3 + q/m1]
    stability: {at: E1, is: stable}
    expect: proved
    note: "The prey block has negative trace and determinant (d1 + g)*s*X1; the last eigenvalue is F - d3 - q/m1."
  - id: sf-prey-only-global-with-harvest
    model: base
    assume: [N0 > 1, F < d3 + q/m1]
    globally_stable: E1
    expect: refuted
    note: "a=4, k=H=0.01, d3=0.1, others 1: F = 1/2, yet there is an equilibrium near (0.671, 0.342, 2.017)."
  - id: sf-prey-only-global
    model: base
    assume: [N0 > 1, F < d3]
    globally_stable: E1
    expect: proved
    note: "Comparison with the cooperative prey system gives limsup X <= X1, so Y decays and the prey tends to its equilibrium."
  - id: sf-routh-hurwitz
    model: base
    assume: [A1 > 0, A3 > 0, A1*A2 > A3]
    stability: {at: P, is: stable}
    expect: proved
    note: "A1, A2 and A3 are the coefficients of the characteristic polynomial at P."
  - id: sf-upper-bounds
    model: base
    assume: [N0 > 1]
    ultimate_bounds: {J: {max: a*X1/(d1 + g)}, X: {max: X1}, e*X + Y: {max: "e*g*a*X1/((d1 + g)*min(d2, d3))"}}
    expect: proved
    note: "Cooperative comparison for (J, X); then (e*X + Y)' <= e*g*J - min(d2, d3)*(e*X + Y)."
  - id: sf-permanence
    model: base
    assume: [N0 > 1, F > d3 + q/m1]
    permanent: true
    expect: proved
    note: "Solutions are ultimately bounded, the boundary flow is acyclic, and both O and E1 repel the interior."
  - id: sf-printed-spectrum
    model: example
    eigenvalues: {at: P, printed: [-2.3678, -0.1015+0.3567i, -0.1015-0.3567i]}
    expect: proved
    note: "At (2.46219, 1.48875, 2.04128) the eigenvalues are -2.367765 and -0.101487 +- 0.356682i."
  - id: sf-figure-damped-oscillation
    model: example
    converges: {to: P, from: [1, 1, 1]}
    expect: proved
    note: "Integration reaches the stable focus (2.46219, 1.48875, 2.04128), the only interior equilibrium."
