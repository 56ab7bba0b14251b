# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "An SVIR model in which vaccinees can be infected before they gain immunity"}
models:
  base:
    odes:
      S: mu - beta*S*I - (mu + alpha)*S
      V: alpha*S - beta1*V*I - (mu + gamma1)*V
      I: beta*S*I + beta1*V*I - (mu + gamma)*I
    parameters: {positive: [mu, beta, beta1, alpha, gamma, gamma1]}
    let:
      S0: mu/(mu + alpha)
      V0: alpha*S0/(mu + gamma1)
      Rc: (beta*S0 + beta1*V0)/(mu + gamma)
      W: S - E.S - E.S*ln(S/E.S) + V - E.V - E.V*ln(V/E.V) + I - E.I - E.I*ln(I/E.I)
    points:
      E0: [S0, V0, 0]
      E: {where: [S > 0, V > 0, I > 0]}
  example:
    extends: base
    values: {mu: 0.02, beta: 0.6, beta1: 0.15, alpha: 0.08, gamma1: 0.03, gamma: 0.1}
claims:
  - id: svir-elimination
    model: base
    assume: [Rc <= 1]
    globally_stable: E0
    expect: proved
    note: "A Volterra function in S and V plus I does not increase, by AM-GM; LaSalle."
  - id: svir-endemic
    model: base
    assume: [Rc > 1]
    globally_stable: E
    expect: proved
    note: "W does not increase, by AM-GM; LaSalle."
  - id: svir-unique-endemic
    model: base
    assume: [Rc > 1]
    equilibria: {count: 1, where: [S > 0, V > 0, I > 0]}
    expect: proved
    note: "At equilibrium beta S + beta1 V falls strictly with I, from Rc (mu + gamma) to 0."
  - id: svir-vaccinees-ignored
    model: base
    assume: [beta*S0 < mu + gamma]
    stability: {at: E0, is: stable}
    expect: refuted
    note: "beta1 = 10 and all others 1 give beta S0 = 1/2 but Rc = 3/2."
  - id: svir-vaccination-helps
    model: base
    assume: [beta1 < beta]
    holds: ["diff(Rc, alpha) < 0"]
    expect: proved
    note: "The derivative has the sign of beta1 mu/(mu + gamma1) - beta."
  - id: svir-vaccination-suffices
    model: base
    assume: [beta1 < beta, alpha > beta]
    holds: [Rc < 1]
    expect: refuted
    note: "beta = 20, beta1 = 10, alpha = 39, others 1 give Rc = 43/16."
  - id: svir-volterra
    model: base
    assume: [Rc > 1]
    lyapunov: {function: W, at: E, on: global, strict: false}
    expect: proved
    note: "The derivative is a positive combination of a two-term and a three-term AM-GM deficit."
  - id: svir-example-threshold
    model: example
    holds: [Rc = 1.4, E.I ~ 0.05694]
    expect: proved
    note: "I is the positive root of 0.012 (0.15 I + 0.07) = 0.12 (0.6 I + 0.1)(0.15 I + 0.05)."
  - id: svir-example-spectrum
    model: example
    eigenvalues: {at: E0, are: [-0.1, -0.03, 0.048]}
    expect: refuted
    note: "The second eigenvalue is -(mu + gamma1) = -0.05."
