# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Predator and prey with fear and a Beddington-DeAngelis response"}
models:
  base:
    odes:
      x: r*x/(1 + k*y) - d*x - a*x^2 - p*x*y/(1 + h*x + w*y)
      y: c*p*x*y/(1 + h*x + w*y) - m*y
    parameters: {positive: [r, k, d, a, p, h, w, c, m]}
    assume: [r > d]
    let:
      K: (r - d)/a
      F: p*K/(1 + h*K)
    points:
      E1: [K, 0]
      E: {where: [x > 0, y > 0]}
  example:
    extends: base
    values: {r: 1.2, d: 0.2, a: 0.1, k: 0.1, p: 1, h: 1, w: 0.05, c: 0.8, m: 0.4}
claims:
  - id: fear-predator-starves
    model: base
    assume: [c*F < m]
    globally_stable: E1
    expect: proved
    note: "limsup x <= K, so y decays exponentially and x becomes logistic."
  - id: fear-permanence
    model: base
    assume: [c*F > m]
    permanent: true
    expect: proved
    note: "The system is dissipative, the boundary flow is acyclic, and both boundary equilibria repel the interior."
  - id: fear-invasion-without-capacity
    model: base
    assume: [c*p > m*h]
    stability: {at: E1, is: unstable}
    expect: refuted
    note: "Necessary, not sufficient: r = 2, p = 3/2, others 1 give the eigenvalues -1 and -1/4."
  - id: fear-biomass-bound
    model: base
    ultimate_bounds: {c*x + y: {max: c*(r - d + m)^2/(4*a*m)}}
    expect: proved
    note: "W = c x + y has W' + m W <= c x (r - d + m - a x)."
  - id: fear-unique-interior
    model: base
    assume: [c*F > m]
    equilibria: {count: 1, where: [x > 0, y > 0]}
    expect: proved
    note: "On the predator isocline y and y/x rise with x, so x'/x falls strictly from a positive value."
  - id: fear-interference-stabilises
    model: base
    assume: [c*w >= h]
    stability: {at: E, is: stable}
    expect: proved
    note: "The trace is -a x + p x y (h - c w)/(1 + h x + w y)^2, and the determinant is positive."
  - id: fear-jacobian-without-fear
    model: base
    jacobian: {at: E1, is: [[d - r, -F], [0, c*F - m]]}
    expect: refuted
    note: "The upper right entry lacks the fear term -r k K."
  - id: fear-example-focus
    model: example
    stability: {at: E, is: unstable focus}
    expect: proved
    note: "The trace is positive and its square is below four times the determinant."
  - id: fear-example-no-cycles
    model: example
    no_cycles: true
    expect: refuted
    note: "The system is permanent and its one interior equilibrium is a source, so a cycle surrounds it."
