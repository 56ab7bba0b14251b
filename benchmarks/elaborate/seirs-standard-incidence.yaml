# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "An SEIRS model with standard incidence, disease deaths and two routes of vaccination"}
models:
  base:
    odes:
      S: (1 - p)*Lambda - beta*S*I/N - (mu + psi)*S + omega*R
      E: beta*S*I/N - (mu + sigma)*E
      I: sigma*E - (mu + gamma + delta)*I
      R: p*Lambda + psi*S + gamma*I - (mu + omega)*R
    parameters: {positive: [Lambda, p, beta, mu, psi, omega, sigma, gamma, delta]}
    assume: [p < 1]
    let:
      N: S + E + I + R
      s0: ((1 - p)*mu + omega)/(mu + psi + omega)
      R0: beta*sigma/((mu + sigma)*(mu + gamma + delta))
      Rv: s0*R0
    points:
      P0: [s0*Lambda/mu, 0, 0, (1 - s0)*Lambda/mu]
      P: {where: [S > 0, E > 0, I > 0, R > 0]}
  example:
    extends: base
    values: {Lambda: 20, p: 0.3, beta: 0.9, mu: 0.02, psi: 0.03, omega: 0.05, sigma: 0.25, gamma: 0.14, delta: 0.04}
claims:
  - id: sv-disease-free-local
    model: base
    assume: [Rv < 1]
    stability: {at: P0, is: stable}
    expect: proved
    note: "Block triangular Jacobian: the (E, I) block has determinant a positive multiple of 1 - Rv, the rest has -mu and -(mu + psi + omega)."
  - id: sv-disease-free-global
    model: base
    assume: [R0 <= 1]
    globally_stable: P0
    expect: proved
    note: "S < N, so sigma*E + (mu + sigma)*I falls; LaSalle, and the (S, R) limit system is linear and stable."
  - id: sv-linear-function-with-rv
    model: base
    assume: [Rv < 1]
    lyapunov: {function: sigma*E + (mu + sigma)*I, at: P0, on: global, strict: false}
    expect: refuted
    note: "If Rv < 1 < R0 the derivative is positive wherever S/N > 1/R0."
  - id: sv-endemic-unique
    model: base
    assume: [Rv > 1]
    equilibria: {count: 1, where: [S > 0, E > 0, I > 0, R > 0]}
    expect: proved
    note: "S/N = 1/R0 and Lambda = mu*N + delta*I leave one linear equation for I/N, whose root is positive when Rv > 1."
  - id: sv-population-band
    model: base
    ultimate_bounds: {S + E + I + R: {min: Lambda/(mu + delta), max: Lambda/mu}, S: {min: (1 - p)*Lambda/(beta + mu + psi)}}
    expect: proved
    note: "N' = Lambda - mu*N - delta*I, and I/N < 1."
  - id: sv-sensitivity-signs
    model: base
    holds: ["diff(Rv, psi) < 0", "diff(Rv, p) < 0", "diff(Rv, omega) > 0", "diff(Rv, sigma) > 0", "diff(Rv, delta) < 0"]
    expect: proved
    note: "Differentiate; the sign for omega is that of psi + p*mu."
  - id: sv-mortality-lowers-rv
    model: base
    holds: diff(Rv, mu) < 0
    expect: refuted
    note: "mu=omega=0.01, p=0.1, others 1: s0 rises with mu at relative rate 46, and R0 falls at a rate below 2."
  - id: sv-printed-endemic-state
    model: example
    holds: [Rv ~ 2.6667, P.S ~ 186.37, P.E ~ 89.39, P.I ~ 111.73, P.R ~ 389.05]
    expect: proved
    note: "Rv = 8/3 and P = (186.3687, 89.3855, 111.7318, 389.0503)."
  - id: sv-printed-spectrum
    model: example
    eigenvalues: {at: P, printed: [-0.5127, -0.0200, -0.0906+0.0972i, -0.0906-0.0972i]}
    expect: refuted
    note: "With disease deaths -mu is no eigenvalue: the slow one is -0.025610."
