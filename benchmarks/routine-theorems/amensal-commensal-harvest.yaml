# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Amensalism with a saturating effect, and commensalism with saturating harvest"}
models:
  amensal:
    odes:
      x: x*(a1 - b1*x - c*y/(1 + m*y)) - q*x
      y: y*(a2 - b2*y)
    parameters: {positive: [a1, a2, b1, b2, c, m, q]}
    let:
      Y: a2/b2
      L: c*Y/(1 + m*Y)
    points:
      O: [0, 0]
      Ex: [(a1 - q)/b1, 0]
      Ey: [0, Y]
      E: [(a1 - q - L)/b1, Y]
  commensal:
    odes:
      x: x*(r - b*x + c*y) - h*x/(k + x)
      y: y*(s - e*y)
    parameters: {positive: [r, b, c, h, k, s, e]}
    points:
      Ey: [0, s/e]
      P: {where: [x > 0, y > 0]}
  example:
    extends: commensal
    values: {r: 1, b: 1, c: 0.5, s: 2, e: 1, k: 0.5, h: 1.4}
    points:
      High: {where: [x > 0.75, y > 0]}
claims:
  - id: amensal-coexistence
    model: amensal
    assume: [a1 - q > L]
    globally_stable: E
    expect: proved
    note: "y tends to Y, and x then follows a logistic equation with positive rate a1 - q - L."
  - id: amensal-victim-lost
    model: amensal
    assume: [a1 - q <= L]
    globally_stable: Ey
    expect: proved
    note: "y tends to Y exponentially, and the limit equation has x' <= -b1*x^2."
  - id: amensal-linear-threshold
    model: amensal
    assume: [a1 - q < c*Y]
    stability: {at: Ey, is: stable}
    expect: refuted
    note: "The saturation is dropped: a1 = 7/4 and all others 1 give the eigenvalue 1/4."
  - id: amensal-four-equilibria
    model: amensal
    assume: [a1 - q > L]
    equilibria: {are: [O, Ex, Ey, E]}
    expect: proved
    note: "y is 0 or Y, and each gives x = 0 and one positive x."
  - id: commensal-light-harvest
    model: commensal
    assume: [h < k*(r + c*s/e)]
    globally_stable: P
    expect: proved
    note: "At y = s/e the sign of x' is that of a concave quadratic that is positive at 0."
  - id: commensal-example-count
    model: example
    equilibria: {count: 2}
    expect: refuted
    note: "The boundary is forgotten: (0, 0) and (0, 2) join the two interior equilibria."
  - id: commensal-example-digits
    model: example
    holds: [High.x ~ 1.1531, High.y = 2]
    expect: proved
    note: "x = (1.5 + sqrt(0.65))/2 = 1.153113."
  - id: commensal-example-global
    model: example
    globally_stable: High
    expect: refuted
    note: "(0, 2) is stable too, with eigenvalues -0.8 and -2."
  - id: commensal-example-small-start
    model: example
    converges: {to: Ey, from: [0.2, 1.5]}
    expect: proved
    note: "y rises to 2, and x' < 0 for x < 0.34 and y <= 2."
