# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Holling II predation with a refuge, and prey with a strong Allee effect
models:
  refuge:
    odes:
      x: r*x*(1 - x/K) - b*(1 - m)*x*y/(1 + a*(1 - m)*x)
      y: -g*y + c*b*(1 - m)*x*y/(1 + a*(1 - m)*x)
    parameters: {positive: [r, K, b, a, g, c], nonnegative: [m]}
    assume: [m < 1]
    let:
      L: g/((c*b - g*a)*(1 - m))
    points:
      B: [K, 0]
      E: {where: [x > 0, y > 0]}
  allee:
    odes:
      x: x*((1 - x)*(x - A) - y)
      y: c*y*(x - d)
    parameters: {positive: [A, c, d]}
    assume: [A < 1]
    points:
      O: [0, 0]
      B: [1, 0]
      E: [d, (1 - d)*(d - A)]
claims:
  - id: refuge-prey-level
    model: refuge
    holds: E.x = L
    expect: proved
    note: "Solve the predator equation."
  - id: refuge-local
    model: refuge
    assume: [K < 2*L + 1/(a*(1 - m))]
    stability: {at: E, is: stable}
    expect: proved
    note: "E lies right of the hump."
  - id: refuge-bounded
    model: refuge
    bounded: true
    expect: proved
    note: "c x + y obeys a linear inequality."
  - id: refuge-predator-lost
    model: refuge
    assume: [c*b <= g*a]
    globally_stable: B
    expect: proved
    note: "The predator always declines."
  - id: refuge-always-stabilises
    model: refuge
    assume: [m > 1/2]
    stability: {at: E, is: stable}
    expect: refuted
    note: "A large K still destabilises."
  - id: allee-origin
    model: allee
    stability: {at: O, is: stable node}
    expect: proved
    note: "Eigenvalues -A and -c d."
  - id: allee-local
    model: allee
    assume: [(1 + A)/2 < d, d < 1]
    stability: {at: E, is: stable}
    expect: proved
    note: "The trace is d (1 + A - 2 d)."
  - id: allee-global
    model: allee
    assume: [(1 + A)/2 < d, d < 1]
    globally_stable: E
    expect: refuted
    note: "The origin attracts as well."
  - id: allee-collapse
    model: allee
    converges: {to: O, from: [x < A]}
    expect: proved
    note: "Below A the prey falls, and then the predator."
  - id: allee-count
    model: allee
    assume: [A < d, d < 1]
    equilibria: {count: 3}
    expect: refuted
    note: "There are four: (A, 0) is forgotten."
