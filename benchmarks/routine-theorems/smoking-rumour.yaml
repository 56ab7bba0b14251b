# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Smoking with relapse, and a rumour with stiflers"}
models:
  smoking:
    odes:
      P: mu - beta*P*S - mu*P
      S: beta*P*S + alpha*Q - (mu + gamma)*S
      Q: gamma*(1 - sigma)*S - (mu + alpha)*Q
    parameters: {positive: [mu, beta, alpha, gamma, sigma]}
    assume: [sigma < 1]
    let:
      R0: beta*(mu + alpha)/((mu + gamma)*(mu + alpha) - alpha*gamma*(1 - sigma))
      Sbar: mu*(R0 - 1)/beta
    points:
      E0: [1, 0, 0]
      E: [1/R0, Sbar, gamma*(1 - sigma)*Sbar/(mu + alpha)]
  example:
    extends: smoking
    values: {mu: 0.02, beta: 0.4, alpha: 0.25, gamma: 0.3, sigma: 0.4}
  rumour:
    odes:
      X: A - beta*X*Y - mu*X
      Y: beta*X*Y - a*Y*(Y + Z) - mu*Y
      Z: a*Y*(Y + Z) - mu*Z
    parameters: {positive: [A, beta, a, mu]}
    let:
      N: A/mu
      Xbar: (mu + a*N)/(beta + a)
      Ybar: (A - mu*Xbar)/(beta*Xbar)
    points:
      E: [Xbar, Ybar, N - Xbar - Ybar]
claims:
  - id: smoking-endemic
    model: smoking
    assume: [R0 > 1]
    globally_stable: E
    expect: proved
    note: "Volterra function with weights 1, 1 and alpha/(mu + alpha); LaSalle."
  - id: smoking-relapse-ignored
    model: smoking
    assume: [beta < mu + gamma]
    stability: {at: E0, is: stable}
    expect: refuted
    note: "beta = 1.9, sigma = 1/2, others 1 give R0 = 38/35."
  - id: smoking-two-equilibria
    model: smoking
    assume: [R0 > 1]
    equilibria: {are: [E0, E]}
    expect: proved
    note: "Q is proportional to S, and S != 0 forces P = 1/R0."
  - id: smoking-sensitivities
    model: smoking
    holds: ["diff(R0, sigma) < 0", "diff(R0, gamma) < 0", "diff(R0, alpha) > 0"]
    expect: proved
    note: "beta/R0 = mu + gamma - gamma (1 - sigma) alpha/(mu + alpha), monotone in each."
  - id: smoking-example-node
    model: example
    stability: {at: E, is: stable node}
    expect: refuted
    note: "E is stable, but two eigenvalues form a complex pair."
  - id: rumour-persists
    model: rumour
    assume: [beta*N > mu]
    globally_stable: E
    expect: proved
    note: "The total tends to N, and the limit system in X and Y has a Volterra function."
  - id: rumour-local
    model: rumour
    assume: [beta*N > mu]
    stability: {at: E, is: stable}
    expect: proved
    note: "One eigenvalue is -mu; the planar block has trace -beta Y - mu and determinant beta (beta + a) X Y."
  - id: rumour-fades
    model: rumour
    assume: [beta*N < mu]
    extinct: {species: Y}
    expect: proved
    note: "limsup X <= N, so Y'/Y is eventually below a negative constant."
  - id: rumour-ignorants-as-in-sir
    model: rumour
    assume: [beta*N > mu]
    holds: [E.X <= mu/beta]
    expect: refuted
    note: "Stifling raises the level: A = 2 and all others 1 give E.X = 3/2."
