# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Holling IV and Crowley-Martin responses, and Bazykin's model
models:
  four:
    odes:
      x: r*x*(1 - x/K) - x*y/(a + x^2)
      y: y*(m*x/(a + x^2) - D)
    parameters: {positive: [r, K, a, m, D]}
    let:
      x2: (m + sqrt(m^2 - 4*a*D^2))/(2*D)
    points:
      B: [K, 0]
      E2: [x2, r*(1 - x2/K)*(a + x2^2)]
  crowley:
    odes:
      x: x*(1 - x) - c*x*y/((1 + a*x)*(1 + b*y))
      y: y*(f*x/((1 + a*x)*(1 + b*y)) - d)
    parameters: {positive: [a, b, c, d, f]}
    points:
      B: [1, 0]
      E: {where: [x > 0, y > 0]}
  bazykin:
    odes:
      x: x*(1 - e*x - y/(1 + a*x))
      y: y*(-g - h*y + x/(1 + a*x))
    parameters: {positive: [a, e, g, h]}
    points:
      E: {where: [x > 0, y > 0]}
claims:
  - id: four-outer-saddle
    model: four
    assume: [m^2 > 4*a*D^2, x2 < K]
    stability: {at: E2, is: saddle}
    expect: proved
    note: "The response falls at x2, so the determinant is negative."
  - id: four-no-predator
    model: four
    assume: [m^2 < 4*a*D^2]
    globally_stable: B
    expect: proved
    note: "The response never reaches D."
  - id: four-local-so-global
    model: four
    assume: [m*K < D*(a + K^2)]
    globally_stable: B
    expect: refuted
    note: "For K > x2 there are two interior equilibria."
  - id: four-at-most-two
    model: four
    equilibria: {at_most: 2, where: [x > 0, y > 0]}
    expect: proved
    note: "A quadratic in x."
  - id: crowley-predator-lost
    model: crowley
    assume: [f < d*(1 + a)]
    globally_stable: B
    expect: proved
    note: "limsup x <= 1."
  - id: crowley-local
    model: crowley
    assume: [a <= 1]
    stability: {at: E, is: stable}
    expect: proved
    note: "The prey's own entry is x (a - 1 - 2 a x)/(1 + a x) < 0."
  - id: crowley-prey-bound
    model: crowley
    assume: [c < b]
    ultimate_bounds: {x: {min: 1 - c/b, max: 1}}
    expect: proved
    note: "Predation per prey is below c/b."
  - id: bazykin-unique
    model: bazykin
    equilibria: {at_most: 1, where: [x > 0, y > 0]}
    expect: refuted
    note: "The cubic can have three admissible roots: a=1, e=1/100, g=1/10, h=1/10."
  - id: bazykin-global
    model: bazykin
    assume: [a <= e]
    globally_stable: E
    expect: proved
    note: "The prey isocline falls and the predator's rises."
