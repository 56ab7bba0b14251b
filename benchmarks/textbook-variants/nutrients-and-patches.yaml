# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: A chemostat food chain, and two patches
models:
  chain:
    odes:
      N: D*(N0 - N) - a*N*P
      P: a*N*P - (D + m)*P - b*P*Z
      Z: b*P*Z - (D + n)*Z
    parameters: {positive: [D, N0, a, b, m, n]}
    let:
      P1: D*(N0/(D + m) - 1/a)
    points:
      E1: [(D + m)/a, P1, 0]
      E2: {where: [N > 0, P > 0, Z > 0]}
  patches:
    odes:
      x: x*(r - a*x) + D*(y - x)
      y: -y*(s + b*y) + D*(x - y)
    parameters: {positive: [r, s, a, b, D]}
    let:
      V: (x^2 + y^2)/2
    points:
      O: [0, 0]
      E: {where: [x > 0, y > 0]}
claims:
  - id: chain-no-grazer
    model: chain
    assume: [P1 > 0, b*P1 < D + n]
    globally_stable: E1
    expect: proved
    note: "Volterra in N and P plus Z."
  - id: chain-interior
    model: chain
    assume: [b*P1 > D + n]
    globally_stable: E2
    expect: proved
    note: "Volterra terms with LaSalle."
  - id: chain-permanent
    model: chain
    assume: [b*P1 > D + n]
    permanent: true
    expect: proved
    note: "E2 attracts everything."
  - id: chain-permanent-slip
    model: chain
    assume: [a*N0 > D + m, b*N0 > D + n]
    permanent: true
    expect: refuted
    note: "N0=3 and all else 1 gives P1 = 1/2."
  - id: patch-extinction
    model: patches
    assume: [r*(s + D) <= s*D]
    globally_stable: O
    expect: proved
    note: "A linear function decreases."
  - id: patch-quadratic
    model: patches
    assume: [r*(s + D) <= s*D]
    lyapunov: {function: V, at: O, on: global}
    expect: proved
    note: "The linear part is symmetric and semidefinite, and the cubic terms are negative."
  - id: patch-quadratic-slip
    model: patches
    assume: [r < D]
    lyapunov: {function: V, at: O, on: local}
    expect: refuted
    note: "r=3/4 and all else 1 makes O a saddle."
  - id: patch-survival
    model: patches
    assume: [r*(s + D) > s*D]
    globally_stable: E
    expect: proved
    note: "Cooperative and sublinear."
  - id: patch-some-function
    model: patches
    lyapunov: {at: E, on: local}
    expect: proved
    note: "The Jacobian is Hurwitz."
  - id: patch-cycles
    model: patches
    no_cycles: true
    expect: proved
    note: "A planar cooperative system."
