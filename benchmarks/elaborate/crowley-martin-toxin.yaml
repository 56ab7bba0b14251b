# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Crowley-Martin predation with a prey refuge, toxins and harvesting"}
models:
  base:
    odes:
      x: x*(r - b*x) - th1*x^3 - q*H*x - c*n*x*y/((1 + alpha*n*x)*(1 + beta*y))
      y: e*c*n*x*y/((1 + alpha*n*x)*(1 + beta*y)) - d*y - th2*y^2
    parameters: {positive: [r, b, th1, th2, q, H, c, m, alpha, beta, e, d]}
    assume: [m < 1, e < 1, r > q*H]
    let:
      n: 1 - m
      g: r - q*H
      K: (sqrt(b^2 + 4*th1*g) - b)/(2*th1)
      F: e*c*n*K/(1 + alpha*n*K)
      M2: (F - d)/th2
      m1: (g - c*n*M2/(1 + beta*M2))/(b + th1*K)
      m2: (e*c*n*m1/((1 + alpha*n*m1)*(1 + beta*M2)) - d)/th2
      w: (1 + alpha*n*P.x)/(e*(1 + beta*P.y))
      V: x - P.x - P.x*ln(x/P.x) + w*(y - P.y - P.y*ln(y/P.y))
    points:
      E1: [K, 0]
      P: {where: [x > 0, y > 0]}
  three:
    extends: base
    values: {r: 10.5, b: 1, th1: 0.0001, th2: 0.01, q: 0.5, H: 1, c: 2, m: 0.5, alpha: 2, beta: 0.0001, e: 0.4, d: 0.02}
claims:
  - id: cm-predator-free-global
    model: base
    assume: [F <= d]
    globally_stable: E1
    expect: proved
    note: "limsup x <= K, so y'/y <= o(1) - th2*y; then x tends to K. The equality case is held by the term th2*y^2."
  - id: cm-predator-free-saddle
    model: base
    assume: [F > d]
    stability: {at: E1, is: saddle}
    expect: proved
    note: "Triangular Jacobian with diagonal -K*(b + 2*th1*K) and F - d."
  - id: cm-chained-bounds
    model: base
    assume: [F > d, m1 > 0, m2 > 0]
    ultimate_bounds: {x: {min: m1, max: K}, y: {min: m2, max: M2}}
    expect: proved
    note: "Four comparisons in the order K, M2, m1, m2."
  - id: cm-interior-global
    model: base
    assume: [F > d, alpha*c*n^2 < b*beta]
    globally_stable: P
    expect: proved
    note: "Both per-capita rates fall in their own species, so P is unique and 1/(x*y) is a Dulac weight; the boundary repels."
  - id: cm-interior-unique
    model: base
    assume: [F > d]
    equilibria: {count: 1, where: [x > 0, y > 0]}
    expect: refuted
    note: "The model `three` has equilibria at x = 1.024, 2.743 and 4.235."
  - id: cm-volterra-function
    model: base
    assume: [b + th1*P.x > c*alpha*n^2*P.y/((1 + alpha*n*P.x)*(1 + beta*P.y))]
    lyapunov: {function: V, at: P, on: global}
    expect: proved
    note: "The weight w cancels the cross terms, and the assumption makes the coefficient of (x - P.x)^2 negative."
  - id: cm-positive-determinant-suffices
    model: base
    assume: [det(P) > 0]
    stability: {at: P, is: stable}
    expect: refuted
    note: "In `three` the equilibrium (4.235, 30.26) has eigenvalues 0.060 +- 0.471i."
  - id: cm-refuge-and-toxin-lower-invasion
    model: base
    holds: ["diff(F, m) < 0", "diff(F, th1) < 0", "diff(F, H) < 0"]
    expect: proved
    note: "F rises with n*K, and K falls with th1 and with H."
  - id: cm-three-interior-states
    model: three
    equilibria: {count: 3, where: [x > 0, y > 0]}
    expect: proved
    note: "The nullclines cross at x = 1.024, 2.743 and 4.235 only."
