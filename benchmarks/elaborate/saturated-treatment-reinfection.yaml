# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Backward bifurcation from saturated treatment and from reinfection"}
models:
  treatment:
    odes:
      S: A - (d + nu)*S - beta*S*I/(1 + k*I)
      I: beta*S*I/(1 + k*I) - (d + gamma + eps)*I - r*I/(1 + alpha*I)
      R: nu*S + gamma*I + r*I/(1 + alpha*I) - d*R
    parameters: {positive: [A, d, nu, beta, k, gamma, eps, r, alpha]}
    let:
      D: d + nu
      m: d + gamma + eps
      R0: beta*A/(D*(m + r))
      c2: m*alpha*(D*k + beta)
      c1: (m + r)*(D*k + beta) + m*alpha*D - alpha*beta*A
      c0: D*(m + r)*(1 - R0)
    points:
      P0: [A/D, 0, nu*A/(d*D)]
      P: {where: [S > 0, I > 0, R > 0]}
  reinfection:
    odes:
      S: A - beta*S*I - d*S
      I: beta*S*I + sigma*beta*R*I - (d + gamma + theta)*I
      R: (gamma + theta)*I - sigma*beta*R*I - d*R
    parameters: {positive: [A, beta, d, sigma, gamma, theta]}
    let:
      R0: beta*A/(d*(d + gamma + theta))
claims:
  - id: st-endemic-unique
    model: treatment
    assume: [R0 > 1]
    equilibria: {count: 1, where: [S > 0, I > 0, R > 0]}
    expect: proved
    note: "I solves c2*I^2 + c1*I + c0 = 0 with c2 > 0 > c0."
  - id: st-backward-two
    model: treatment
    assume: [R0 < 1, c1 < 0, c1^2 > 4*c0*c2]
    equilibria: {count: 3}
    expect: proved
    note: "The quadratic has two positive roots; the third equilibrium is P0."
  - id: st-backward-two-with-fold
    model: treatment
    assume: [R0 < 1, c1 < 0, c1^2 >= 4*c0*c2]
    equilibria: {count: 2, where: [S > 0, I > 0, R > 0]}
    expect: refuted
    note: "A=r=3, d=nu=1/2, beta=k=1, gamma=eps=1/4, alpha=8: the quadratic is (4*I - 1)^2."
  - id: st-lower-branch-saddle
    model: treatment
    assume: [2*c2*P.I + c1 < 0]
    stability: {at: P, is: saddle}
    expect: proved
    note: "The (S, I) block has a determinant with the sign of 2*c2*P.I + c1; the third eigenvalue is -d."
  - id: st-endemic-always-stable
    model: treatment
    assume: [R0 > 1]
    stability: {at: P, is: stable}
    expect: refuted
    note: "A=alpha=1, d=nu=0.005, beta=0.1, k=0.01, gamma=0.05, eps=0.045, r=2: eigenvalues 0.198 +- 0.103i."
  - id: st-disease-free-global
    model: treatment
    assume: [R0 < 1, c1 >= 0]
    globally_stable: P0
    expect: proved
    note: "The bounded (S, I) system has no interior equilibrium, so Poincare-Bendixson applies; R follows."
  - id: st-endemic-global
    model: treatment
    assume: [R0 > 1, r <= 4*D]
    globally_stable: P
    expect: proved
    note: "Dulac weight 1/I with r*alpha*I/(1 + alpha*I)^2 <= r/4; P is unique and P0 repels the interior."
  - id: st-reinfection-forward
    model: reinfection
    assume: [R0 <= 1, sigma <= 1 + d/(gamma + theta)]
    equilibria: {count: 0, where: [S > 0, I > 0, R > 0]}
    expect: proved
    note: "Along the equilibrium curve I'/I starts at or below zero and strictly falls with I."
  - id: st-reinfection-threshold-without-treatment
    model: reinfection
    assume: [R0 < 1, sigma <= 1 + d/gamma]
    equilibria: {count: 0, where: [S > 0, I > 0, R > 0]}
    expect: refuted
    note: "A=2.99, sigma=2, others 1: 2*I/(2*I + 1) - I = 0.01 has two positive roots."
