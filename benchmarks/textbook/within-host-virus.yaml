# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Virus dynamics, without and with a CTL response
models:
  basic:
    odes:
      x: lambda - d*x - beta*x*v
      y: beta*x*v - a*y
      v: k*y - u*v
    parameters: {positive: [lambda, d, beta, a, k, u]}
    let:
      R0: beta*lambda*k/(a*d*u)
      W: x - E1.x*ln(x) + y - E1.y*ln(y) + a/k*(v - E1.v*ln(v))
    points:
      E1: [lambda/(d*R0), (R0 - 1)*d*u/(beta*k), (R0 - 1)*d/beta]
  ctl:
    odes:
      x: lambda - d*x - beta*x*v
      y: beta*x*v - a*y - p*y*z
      v: k*y - u*v
      z: c*y*z - b*z
    parameters: {positive: [lambda, d, beta, a, k, u, p, c, b]}
    let:
      R0: beta*lambda*k/(a*d*u)
      R1: 1 + beta*k*b/(c*d*u)
    points:
      E0: [lambda/d, 0, 0, 0]
      E1: [lambda/(d*R0), (R0 - 1)*d*u/(beta*k), (R0 - 1)*d/beta, 0]
      E2: [lambda/(d*R1), b/c, k*b/(c*u), a*(R0/R1 - 1)/p]
  antibodies:
    odes:
      x: lambda - d*x - beta*x*v
      y: beta*x*v - a*y - p*y*z
      v: k*y - u*v - q*v*w
      z: c*y*z - b*z
      w: g*v*w - h*w
    parameters: {positive: [lambda, d, beta, a, k, u, p, c, b, q, g, h]}
    points:
      E: {where: [x > 0, y > 0, v > 0, z > 0, w > 0]}
claims:
  - id: volterra-function
    model: basic
    assume: [R0 > 1]
    lyapunov: {function: W, at: E1, on: global, strict: false}
    expect: proved
    note: "lie(W) is a sum of two AM-GM differences."
  - id: volterra-function-strict
    model: basic
    assume: [R0 > 1]
    lyapunov: {function: W, at: E1, on: global}
    expect: refuted
    note: "lie(W) vanishes where x = E1.x and y/E1.y = v/E1.v."
  - id: clearance
    model: ctl
    assume: [R0 <= 1]
    globally_stable: E0
    expect: proved
    note: "Volterra term in x plus y + a v/k + p z/c, with LaSalle."
  - id: no-response-global
    model: ctl
    assume: [1 < R0, R0 < R1]
    globally_stable: E1
    expect: proved
    note: "Volterra terms in x, y and v plus p z/c, with LaSalle."
  - id: no-response-local-slip
    model: ctl
    assume: [R0 > 1]
    stability: {at: E1, is: stable}
    expect: refuted
    note: "For R0 > R1 the eigenvalue c E1.y - b is positive: lambda=3 and all else 1."
  - id: response-local
    model: ctl
    assume: [R0 > R1]
    stability: {at: E2, is: stable}
    expect: proved
    note: "Routh-Hurwitz in four dimensions."
  - id: response-global
    model: ctl
    assume: [R0 > R1]
    globally_stable: E2
    expect: proved
    note: "Volterra terms in all four states, with LaSalle."
  - id: both-responses-global
    model: antibodies
    globally_stable: E
    expect: proved
    note: "Volterra terms in all five states, with LaSalle."
