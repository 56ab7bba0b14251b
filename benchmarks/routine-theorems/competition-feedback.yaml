# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Two competitors with feedback controls"}
models:
  base:
    odes:
      x: x*(b1 - a11*x - a12*y - c1*u)
      y: y*(b2 - a21*x - a22*y - c2*v)
      u: d1*x - e1*u
      v: d2*y - e2*v
    parameters: {positive: [b1, b2, a11, a12, a21, a22, c1, c2, d1, d2, e1, e2]}
    let:
      A1: a11 + c1*d1/e1
      W1: x - E.x - E.x*ln(x/E.x) + c1/(2*d1)*(u - E.u)^2
      W2: y - E.y - E.y*ln(y/E.y) + c2/(2*d2)*(v - E.v)^2
    points:
      E1: [b1/A1, 0, d1*b1/(e1*A1), 0]
      E: {where: [x > 0, y > 0, u > 0, v > 0]}
  example:
    extends: base
    values: {b1: 2, b2: 1.5, a11: 1, a12: 0.4, a21: 0.3, a22: 0.8, c1: 0.5, c2: 0.2, d1: 0.6, d2: 1, e1: 1, e2: 0.5}
claims:
  - id: feedback-coexistence
    model: base
    assume: [a11*a22 > a12*a21]
    globally_stable: E
    expect: proved
    note: "a21*W1 + a12*W2 is proper and has a negative definite derivative."
  - id: feedback-exclusion
    model: base
    assume: [a11*a22 > a12*a21, b2*A1 < a21*b1]
    globally_stable: E1
    expect: proved
    note: "The Volterra function at E1, linear in y, decreases strictly."
  - id: feedback-uncontrolled-threshold
    model: base
    assume: [b2*a11 < a21*b1]
    stability: {at: E1, is: stable}
    expect: refuted
    note: "The control lowers x: b2 = 3/4 and all others 1 give the invasion rate 1/4."
  - id: feedback-volterra
    model: base
    assume: [a11*a22 > a12*a21]
    lyapunov: {function: a21*W1 + a12*W2, at: E, on: global}
    expect: proved
    note: "The control cross terms cancel and the form in x, y is negative definite."
  - id: feedback-upper-bounds
    model: base
    ultimate_bounds: {x: {max: b1/a11}, u: {max: d1*b1/(e1*a11)}}
    expect: proved
    note: "Logistic comparison for x, then linear comparison for u."
  - id: feedback-control-bound-no-gain
    model: base
    ultimate_bounds: {u: {max: b1/a11}}
    expect: refuted
    note: "The gain d1/e1 is dropped: d1 = 10, c1 = 1/10, b2 = 1/4, a12 = 1/2, others 1 give u -> 5."
  - id: feedback-example-point
    model: example
    holds: [E.x = 1.25, E.y = 0.9375, E.u = 0.75, E.v = 1.875]
    expect: proved
    note: "Solve 1.3 x + 0.4 y = 2 and 0.3 x + 1.2 y = 1.5."
  - id: feedback-example-count
    model: example
    equilibria: {count: 4}
    expect: proved
    note: "The origin, one equilibrium for each species alone, and the interior one."
  - id: feedback-example-spectrum
    model: example
    eigenvalues: {at: E1, printed: [-1.2692+0.6237i, -1.2692-0.6237i, -0.5000, -1.0385]}
    expect: refuted
    note: "A sign slip: the invasion rate is +1.0385."
