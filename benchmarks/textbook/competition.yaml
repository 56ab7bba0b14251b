# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Two competitors, with seasons and with feedback controls
models:
  base:
    odes:
      x: x*(r - a*x - b*y)
      y: y*(s - c*x - d*y)
    parameters: {positive: [r, s, a, b, c, d]}
    points:
      X: [r/a, 0]
      E: {where: [x > 0, y > 0]}
  seasonal:
    odes:
      x: x*(r - a*x - b*y)
      y: y*(s - c*x - d*y)
    parameters: {varying: [r, s], positive: [a, b, c, d]}
  controlled:
    odes:
      x: x*(r - a*x - b*y - p*u)
      y: y*(s - c*x - d*y - q*v)
      u: f*x - e*u
      v: g*y - h*v
    parameters: {positive: [r, s, a, b, c, d, p, q, e, f, g, h]}
    points:
      E: {where: [x > 0, y > 0, u > 0, v > 0]}
claims:
  - id: exclusion
    model: base
    assume: [r*d > s*b, r*c > s*a]
    globally_stable: X
    expect: proved
    note: "The isocline of x lies above that of y."
  - id: founder-control
    model: base
    assume: [b*c > a*d]
    stability: {at: E, is: saddle}
    expect: proved
    note: "The determinant is x y (a d - b c)."
  - id: invasion-fails-so-global
    model: base
    assume: [r*c > s*a]
    globally_stable: X
    expect: refuted
    note: "Bistability: b=c=2 and all else 1 has an equilibrium at (1/3, 1/3)."
  - id: seasonal-permanence
    model: seasonal
    assume: [inf(r)*d > b*sup(s), inf(s)*a > c*sup(r)]
    permanent: true
    expect: proved
    note: "Upper bounds by logistic comparison, and then lower bounds."
  - id: seasonal-lower-bound-slip
    model: seasonal
    assume: [inf(r)*d > b*sup(s)]
    ultimate_bounds: {x: {min: (inf(r) - b*inf(s)/d)/a}}
    expect: refuted
    note: "sup(s) belongs there: r=3, s=2, inf(s)=1, inf(r)=3, c=1/10 and a=b=d=1 gives x = 10/9 < 2."
  - id: seasonal-merge
    model: seasonal
    assume: [inf(r)*d > b*sup(s), inf(s)*a > c*sup(r)]
    solutions_merge: true
    expect: proved
    note: "The conditions give a d > b c, so a weighted sum of absolute log ratios contracts."
  - id: seasonal-periodic
    model: seasonal
    assume: [inf(r)*d > b*sup(s), inf(s)*a > c*sup(r)]
    periodic_attractor: true
    expect: proved
    note: "Permanence and the same contraction."
  - id: controls-keep-stability
    model: controlled
    assume: [a*d > b*c]
    globally_stable: E
    expect: proved
    note: "Volterra terms in x and y and squares in u and v cancel the control terms."
