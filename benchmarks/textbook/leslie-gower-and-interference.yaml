# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Leslie-Gower, ratio-dependent and Beddington-DeAngelis predation
models:
  leslie:
    odes:
      H: H*(r - b*H - a*P)
      P: P*(s - c*P/H)
    parameters: {positive: [r, b, a, s, c]}
    let:
      V: ln(H/E.H) + E.H/H + a*E.H/c*(ln(P/E.P) + E.P/P)
    points:
      E: [r*c/(a*s + b*c), r*s/(a*s + b*c)]
  ratio:
    odes:
      x: x*(1 - x) - s*x*y/(x + y)
      y: q*y*(x/(x + y) - r)
    parameters: {positive: [s, q, r]}
    points:
      B: [1, 0]
      E: {where: [x > 0, y > 0]}
  beddington:
    odes:
      x: x*(1 - x) - a*x*y/(1 + b*x + c*y)
      y: y*(e*x/(1 + b*x + c*y) - d)
    parameters: {positive: [a, b, c, d, e]}
    points:
      E: {where: [x > 0, y > 0]}
claims:
  - id: leslie-function
    model: leslie
    lyapunov: {function: V, at: E, on: global}
    expect: proved
    note: "lie(V) = -b (H - E.H)^2/H - a (P - E.P)^2/P."
  - id: leslie-global
    model: leslie
    globally_stable: E
    expect: proved
    note: "V is proper and strictly decreasing."
  - id: ratio-existence
    model: ratio
    assume: [r < 1]
    equilibria: {count: 1, where: [x > 0, y > 0]}
    expect: refuted
    note: "x = 1 - s (1 - r) must be positive too: s=3, r=1/2."
  - id: ratio-local
    model: ratio
    assume: [s <= 1]
    stability: {at: E, is: stable}
    expect: proved
    note: "The trace is -1 + s (1 - r^2) - q r (1 - r) < 0, and the determinant is positive."
  - id: ratio-permanent
    model: ratio
    assume: [s < 1, r < 1]
    permanent: true
    expect: proved
    note: "liminf x >= 1 - s, and then y grows whenever it is small."
  - id: ratio-prey-survives
    model: ratio
    assume: [r > 1]
    globally_stable: B
    expect: refuted
    note: "With s > 1 + q r both species can collapse: s=10, q=1, r=2 from (1, 10)."
  - id: beddington-existence
    model: beddington
    assume: [e > d*(1 + b)]
    equilibria: {count: 1, where: [x > 0, y > 0]}
    expect: proved
    note: "On the predator isocline the quadratic for x has roots of opposite signs."
  - id: beddington-interference-stabilises
    model: beddington
    assume: [c*e >= a*b]
    stability: {at: E, is: stable}
    expect: proved
    note: "The trace is -x + (a b - c e) x y/(1 + b x + c y)^2."
  - id: beddington-always-stable
    model: beddington
    stability: {at: E, is: stable}
    expect: refuted
    note: "As c tends to 0 this is the Holling II model: a=d=1, b=5, e=10, c=1/100."
