# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Lotka-Volterra chains of three and four species, and a Holling II chain
models:
  three:
    odes:
      x: x*(r - a*x - b*y)
      y: y*(-d + c*x - e*z)
      z: z*(-m + f*y)
    parameters: {positive: [r, a, b, c, d, e, f, m]}
    let:
      T: r - a*d/c - b*m/f
    points:
      B: [d/c, (r - a*d/c)/b, 0]
      E: [(r - b*m/f)/a, m/f, c*T/(a*e)]
  four:
    odes:
      x: x*(r - a*x - b*y)
      y: y*(-d + c*x - e*z)
      z: z*(-m + f*y - g*w)
      w: w*(-n + h*z)
    parameters: {positive: [r, a, b, c, d, e, f, m, g, n, h]}
    points:
      E: {where: [x > 0, y > 0, z > 0, w > 0]}
  saturating:
    odes:
      x: x*(1 - x) - 5*x*y/(1 + 3*x)
      y: 5*x*y/(1 + 3*x) - 0.1*y*z/(1 + 2*y) - 0.4*y
      z: 0.1*y*z/(1 + 2*y) - 0.01*z
    points:
      E: {where: [x > 0, y > 0, z > 0]}
claims:
  - id: three-local
    model: three
    assume: [T > 0]
    stability: {at: E, is: stable}
    expect: proved
    note: "Routh-Hurwitz: the last determinant is a b c x^2 y."
  - id: three-global
    model: three
    assume: [T > 0]
    globally_stable: E
    expect: proved
    note: "Volterra terms cancel the predation, and LaSalle does the rest."
  - id: top-predator-lost
    model: three
    assume: [r*c > a*d, T < 0]
    globally_stable: B
    expect: proved
    note: "Volterra terms in x and y and a linear term in z, with LaSalle."
  - id: permanence-slip
    model: three
    assume: [r*c > a*d, r*f > b*m]
    permanent: true
    expect: refuted
    note: "The two costs add: r=3/2 and all else 1 gives T < 0, and z dies out."
  - id: four-bounded
    model: four
    bounded: true
    expect: proved
    note: "A weighted total W has W' + min(d, m, n) W bounded above."
  - id: four-local
    model: four
    stability: {at: E, is: stable}
    expect: proved
    note: "A sign-stable tridiagonal matrix."
  - id: four-global
    model: four
    globally_stable: E
    expect: proved
    note: "Volterra terms, with LaSalle up the chain."
  - id: saturating-digits
    model: saturating
    holds: [E.x ~ 0.8192, E.y ~ 0.125, E.z ~ 9.808]
    expect: proved
    note: "y = 1/8 and x = (2 + sqrt(8.5))/6."
  - id: saturating-stable
    model: saturating
    stability: {at: E, is: stable}
    expect: refuted
    note: "The Jacobian has a pair of eigenvalues with positive real part."
