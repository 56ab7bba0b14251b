# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Dengue vectors with an aquatic stage, and their replacement by Wolbachia carriers"}
models:
  aquatic:
    odes:
      A: phi*(1 - A/K)*M - (g + m1)*A
      M: g*A - m2*M
    parameters: {positive: [phi, K, g, m1, m2]}
    let:
      Q: phi*g/(m2*(g + m1))
    points:
      O: [0, 0]
      E: [K*(1 - 1/Q), g*K*(1 - 1/Q)/m2]
  wolbachia:
    odes:
      x: b1*x - d1*x*(x + y)
      y: b2*y^2/(x + y) - d2*y*(x + y)
    parameters: {positive: [b1, b2, d1, d2]}
    let:
      k1: b1/d1
      k2: b2/d2
    points:
      Ew: [k1, 0]
      Eu: [0, k2]
      C: [k1 - k1^2/k2, k1^2/k2]
  example:
    extends: wolbachia
    values: {b1: 0.45, b2: 0.55, d1: 0.05, d2: 0.048}
claims:
  - id: aquatic-established
    model: aquatic
    assume: [Q > 1]
    globally_stable: E
    expect: proved
    note: "Solutions enter A < K, where the system is cooperative and strictly sublinear."
  - id: aquatic-linear-function
    model: aquatic
    assume: [Q <= 1]
    lyapunov: {function: g*A + (g + m1)*M, at: O, on: global}
    expect: proved
    note: "The derivative is m2 (g + m1)(Q - 1) M - g phi A M/K < 0."
  - id: aquatic-adults-below-capacity
    model: aquatic
    ultimate_bounds: {A: {max: K}, M: {max: K}}
    expect: refuted
    note: "The factor g/m2 is dropped: phi = 10, g = 4, others 1 give E.M = 7/2."
  - id: aquatic-origin-source
    model: aquatic
    assume: [Q > 1]
    stability: {at: O, is: unstable node}
    expect: refuted
    note: "The determinant is negative, so O is a saddle."
  - id: wolbachia-threshold-saddle
    model: wolbachia
    assume: [k1 < k2]
    stability: {at: C, is: saddle}
    expect: proved
    note: "The determinant at C is -d1 b2 x y/k1."
  - id: wolbachia-fitter-carriers
    model: wolbachia
    assume: [k1 > k2]
    globally_stable: Ew
    expect: proved
    note: "ln(y)/d2 - ln(x)/d1 falls at a rate of at least k1 - k2, so y dies out; Ew is a stable node."
  - id: wolbachia-births-decide
    model: wolbachia
    assume: [b1 > b2]
    globally_stable: Ew
    expect: refuted
    note: "b1 = 2, d1 = 4, b2 = d2 = 1 make Eu stable too."
  - id: wolbachia-example-threshold
    model: example
    holds: [C.x ~ 1.9309, C.y ~ 7.0691, C.x/(C.x + C.y) ~ 0.2145]
    expect: proved
    note: "The values are 1.930909, 7.069091 and 0.214545."
  - id: wolbachia-example-small-release
    model: example
    converges: {to: Ew, from: [1, 11]}
    expect: refuted
    note: "The carrier share 1/12 is below the threshold, and the solution tends to Eu."
