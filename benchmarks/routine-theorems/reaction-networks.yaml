# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "The chlorite-iodide-malonic acid oscillator and an open enzyme reaction"}
models:
  cima:
    odes:
      u: a - u - 4*u*v/(1 + u^2)
      v: b*(u - u*v/(1 + u^2))
    parameters: {positive: [a, b]}
    points:
      E: [a/5, 1 + a^2/25]
  example:
    extends: cima
    values: {a: 10, b: 2}
  enzyme:
    odes:
      s: f - k1*s*(e0 - c) + k2*c
      c: k1*s*(e0 - c) - (k2 + k3)*c
    domain: [s > 0, c > 0, c < e0]
    parameters: {positive: [f, k1, k2, k3, e0]}
    points:
      E: [(k2 + k3)*f/(k1*(k3*e0 - f)), f/k3]
claims:
  - id: cima-one-equilibrium
    model: cima
    equilibria: {are: [E]}
    expect: proved
    note: "u = 0 gives u' = a; otherwise v = 1 + u^2 and u = a/5."
  - id: cima-stable-side
    model: cima
    assume: [b > 3*a/5 - 25/a]
    stability: {at: E, is: stable}
    expect: proved
    note: "The trace is (3 a^2 - 125 - 5 a b)/(a^2 + 25), and the determinant is positive."
  - id: cima-rectangle
    model: cima
    invariant: [0 <= u <= a, 0 <= v <= 1 + a^2]
    expect: proved
    note: "The field points inward or along each side."
  - id: cima-small-feed
    model: cima
    assume: [a <= 5]
    globally_stable: E
    expect: proved
    note: "Bounded; Dulac weight (1 + u^2)/u gives a - 2 u - a/u^2 - b < 0, and E is locally stable."
  - id: cima-determinant-slip
    model: cima
    holds: [det(E) = 5*a*b/(a^2 + 25)]
    expect: refuted
    note: "A factor 5 is lost: the determinant is 25 a b/(a^2 + 25)."
  - id: cima-example-spectrum
    model: example
    eigenvalues: {at: E, printed: [0.3000+1.9774i, 0.3000-1.9774i]}
    expect: proved
    note: "The trace is 0.6 and the determinant 4, so the imaginary part is sqrt(3.91)."
  - id: enzyme-steady-state
    model: enzyme
    assume: [f < k3*e0]
    globally_stable: E
    expect: proved
    note: "The system is cooperative with one equilibrium, and large equilibria of a higher feed bound every solution."
  - id: enzyme-always-bounded
    model: enzyme
    bounded: true
    expect: refuted
    note: "For f > k3 e0 the sum s + c grows at a rate of at least f - k3 e0."
  - id: enzyme-node
    model: enzyme
    assume: [f < k3*e0]
    stability: {at: E, is: stable node}
    expect: proved
    note: "Both off-diagonal entries are positive, the trace is negative and the determinant is k1 k3 (e0 - c)."
