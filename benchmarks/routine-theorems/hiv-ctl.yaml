# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Within-host HIV dynamics with a CTL response"}
models:
  base:
    odes:
      x: lambda - d*x - beta*x*v
      y: beta*x*v - a*y - p*y*z
      v: k*y - u*v
      z: c*y*z - b*z
    parameters: {positive: [lambda, d, beta, a, p, k, u, c, b]}
    let:
      R0: lambda*beta*k/(a*d*u)
      R1: 1 + beta*k*b/(c*d*u)
    points:
      E0: [lambda/d, 0, 0, 0]
      E1: [lambda/(d*R0), d*u*(R0 - 1)/(beta*k), d*(R0 - 1)/beta, 0]
      E2: [lambda/(d*R1), b/c, k*b/(c*u), a*(R0/R1 - 1)/p]
  example:
    extends: base
    values: {lambda: 10, d: 0.1, beta: 0.002, a: 0.5, p: 0.05, k: 20, u: 3, c: 0.04, b: 0.2}
claims:
  - id: ctl-clearance
    model: base
    assume: [R0 < 1]
    globally_stable: E0
    expect: proved
    note: "A Volterra term in x plus y + a v/k + p z/c decreases strictly."
  - id: ctl-active-response
    model: base
    assume: [R0 > R1]
    globally_stable: E2
    expect: proved
    note: "A Volterra function in all four states does not increase, by AM-GM; LaSalle."
  - id: ctl-inactive-local
    model: base
    assume: [1 < R0 < R1]
    stability: {at: E1, is: stable}
    expect: proved
    note: "The (x, y, v) block meets Routh-Hurwitz, and c E1.y - b < 0."
  - id: ctl-inactive-global-too-wide
    model: base
    assume: [R0 > 1]
    globally_stable: E1
    expect: refuted
    note: "For R0 > R1, as in the example, the eigenvalue c E1.y - b is positive."
  - id: ctl-three-equilibria
    model: base
    assume: [R0 > R1]
    equilibria: {are: [E0, E1, E2]}
    expect: proved
    note: "z = 0 gives E0 and E1, and y = b/c gives E2."
  - id: ctl-three-too-early
    model: base
    assume: [R0 > 1]
    equilibria: {count: 3}
    expect: refuted
    note: "For 1 < R0 < R1 the point E2 has z < 0, which leaves two."
  - id: ctl-lowers-load
    model: base
    assume: [R0 > R1]
    holds: [E2.v < E1.v, E2.x > E1.x]
    expect: proved
    note: "E2.v = d (R1 - 1)/beta, and both relations reduce to R1 < R0."
  - id: ctl-example-digits
    model: example
    holds: [R0 ~ 2.6667, R1 ~ 1.6667, E2.v ~ 33.33, E2.z ~ 6.67]
    expect: refuted
    note: "E2.z = 6; the other three are right."
  - id: ctl-example-run
    model: example
    converges: {to: E2, from: [80, 2, 10, 1]}
    expect: proved
    note: "R0 = 8/3 exceeds R1 = 5/3, so E2 attracts the open orthant."
