# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Viral infection with latent cells, cell-to-cell spread, therapy and antibodies"}
models:
  base:
    odes:
      T: lambda - d*T - F
      L: f*F - (m + alpha)*L
      I: (1 - f)*F + alpha*L - delta*I
      V: k*I - c*V - p*V*W
      W: g*V*W - h*W
    parameters: {positive: [lambda, d, eps, beta, a, beta2, f, m, alpha, delta, k, c, p, g, h]}
    assume: [eps < 1, f < 1]
    let:
      B: (1 - eps)*beta
      F: B*T*V/(1 + a*V) + beta2*T*I
      T0: lambda/d
      theta: 1 - f + f*alpha/(m + alpha)
      R0: theta*T0*(B*k/c + beta2)/delta
      U: theta*(T - T0 - T0*ln(T/T0)) + alpha*L/(m + alpha) + I
    points:
      P0: [T0, 0, 0, 0, 0]
      P1: {where: [T > 0, L > 0, I > 0, V > 0, W = 0]}
      P2: {where: [T > 0, L > 0, I > 0, V > 0, W > 0]}
  example:
    extends: base
    values: {lambda: 10, d: 0.01, eps: 0.3, beta: 0.0005, a: 0.01, beta2: 0.0004, f: 0.2, m: 0.02, alpha: 0.2,
      delta: 0.5, k: 20, c: 3, p: 0.1, g: 0.005, h: 0.2}
claims:
  - id: la-clearance-global
    model: base
    assume: [R0 <= 1]
    globally_stable: P0
    expect: proved
    note: "U + theta*B*T0*(V + p*W/g)/c is a proper Lyapunov function; LaSalle covers R0 = 1."
  - id: la-clearance-function
    model: base
    assume: [R0 <= 1]
    lyapunov: {function: U + theta*B*T0*(V + p*W/g)/c, at: P0, on: global}
    expect: proved
    note: "The derivative is at most -theta*d*(T - T0)^2/T + delta*(R0 - 1)*I less a positive multiple of W."
  - id: la-clearance-function-weight-slip
    model: base
    assume: [R0 <= 1]
    lyapunov: {function: U + B*T0*(V + p*W/g)/c, at: P0, on: global}
    expect: refuted
    note: "The factor theta is missing: at R0 = 1, T = T0 and small V and W, the coefficient (1 - theta)*B*T0*k/c of I is positive."
  - id: la-antibody-free-global
    model: base
    assume: [g*P1.V < h]
    globally_stable: P1
    expect: proved
    note: "A weighted Volterra function in T, L, I and V plus a linear term in W; the incidence is concave in V."
  - id: la-antibody-invasion
    model: base
    assume: [g*P1.V > h]
    stability: {at: P1, is: unstable}
    expect: proved
    note: "g*P1.V - h is an eigenvalue."
  - id: la-chronic-global
    model: base
    globally_stable: P2
    expect: proved
    note: "A weighted Volterra function in all five states; LaSalle leaves only P2."
  - id: la-permanent-above-one
    model: base
    assume: [R0 > 1]
    permanent: true
    expect: refuted
    note: "V is ultimately bounded whatever g is, so W dies out for small g."
  - id: la-sensitivity-signs
    model: base
    holds: ["diff(R0, eps) < 0", "diff(R0, f) < 0", "diff(R0, alpha) > 0", "0 < beta2*diff(R0, beta2)/R0 < 1"]
    expect: proved
    note: "theta = 1 - f*m/(m + alpha), and R0 is a sum of two positive routes."
  - id: la-printed-chronic-state
    model: example
    holds: [R0 ~ 5.367, P2.T ~ 405.34, P2.L ~ 5.406, P2.I ~ 11.677, P2.V = 40, P2.W ~ 28.385]
    expect: proved
    note: "R0 = 5.36727 and P2 = (405.3374, 5.40602, 11.67701, 40, 28.38505)."
