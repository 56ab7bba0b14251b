# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "A predator that feeds on infected prey"}
models:
  base:
    odes:
      S: r*S*(1 - (S + I)/K) - beta*S*I
      I: beta*S*I - p*I*Y - mu*I
      Y: q*p*I*Y - d*Y
    parameters: {positive: [r, K, beta, p, mu, q, d]}
    let:
      I2: r*(beta*K - mu)/(beta*(r + beta*K))
      I3: d/(q*p)
      S3: K - (1 + beta*K/r)*I3
      Y3: (beta*S3 - mu)/p
      HS: S - S3 - S3*ln(S/S3)
      HI: I - I3 - I3*ln(I/I3)
      HY: Y - Y3 - Y3*ln(Y/Y3)
    points:
      O: [0, 0, 0]
      E1: [K, 0, 0]
      E2: [mu/beta, I2, 0]
      E3: [S3, I3, Y3]
  example:
    extends: base
    values: {r: 1.5, K: 20, beta: 0.1, p: 0.2, mu: 0.4, q: 0.5, d: 0.3}
claims:
  - id: ecoepi-predator-free
    model: base
    assume: [beta*K > mu, I2 < I3]
    globally_stable: E2
    expect: proved
    note: "A Volterra function in S and I plus Y/q does not increase; LaSalle."
  - id: ecoepi-coexistence
    model: base
    assume: [I2 > I3]
    globally_stable: E3
    expect: proved
    note: "The weighted Volterra function has derivative a negative multiple of (S - S3)^2; LaSalle."
  - id: ecoepi-weighted-volterra
    model: base
    assume: [I2 > I3]
    lyapunov: {function: beta*K/(r + beta*K)*HS + HI + HY/q, at: E3, on: global, strict: false}
    expect: proved
    note: "All cross terms cancel, leaving -beta r (S - S3)^2/(r + beta K)."
  - id: ecoepi-unweighted-volterra
    model: base
    assume: [I2 > I3]
    lyapunov: {function: HS + HI + HY/q, at: E3, on: global, strict: false}
    expect: refuted
    note: "The derivative is -(r/K)(S - S3)(S - S3 + I - I3), which takes both signs."
  - id: ecoepi-four-equilibria
    model: base
    assume: [I2 > I3]
    equilibria: {are: [O, E1, E2, E3]}
    expect: proved
    note: "S = 0 or I = 0 leaves O and E1; otherwise Y = 0 or I = I3."
  - id: ecoepi-feasibility
    model: base
    assume: [beta*K > mu, S3 > 0]
    holds: [E3.Y > 0]
    expect: refuted
    note: "It needs S3 > mu/beta: K = 2, d = 1/2, others 1 give S3 = 1/2 and Y3 = -1/2."
  - id: ecoepi-bounded
    model: base
    bounded: true
    expect: proved
    note: "W = S + I + Y/q has W' + min(mu, d) W bounded above."
  - id: ecoepi-example-spectrum
    model: example
    eigenvalues: {at: E3, printed: [-0.3075+0.7978i, -0.3075-0.7978i, -0.3601]}
    expect: proved
    note: "The roots of the characteristic cubic at (13, 3, 4.5), computed numerically."
  - id: ecoepi-example-predator-free
    model: example
    stability: {at: E2, is: stable}
    expect: refuted
    note: "I2 = 48/7 exceeds I3 = 3, so the predator invades."
