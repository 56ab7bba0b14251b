# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Seasonal logistic growth with control, commensalism and predation
models:
  control:
    odes:
      x: x*(r - a*x - c*u)
      u: -e*u + f*x
    parameters: {varying: [r], positive: [a, c, e, f]}
  commensal:
    odes:
      x: x*(r - a*x + b*y/(1 + y))
      y: y*(s - d*y)
    parameters: {varying: [r, a, s, d], positive: [b]}
  predation:
    odes:
      x: x*(r - a*x - b*y)
      y: y*(-d + c*x - e*y)
    parameters: {varying: [r, d], positive: [a, b, c, e]}
claims:
  - id: control-upper
    model: control
    ultimate_bounds: {x: {max: sup(r)/a}, u: {max: f*sup(r)/(a*e)}}
    expect: proved
    note: "Chained comparison."
  - id: control-permanent
    model: control
    assume: [inf(r)*a*e > c*f*sup(r)]
    permanent: true
    expect: proved
    note: "Chained comparison."
  - id: control-merge
    model: control
    assume: [a*e > c*f, inf(r)*a*e > c*f*sup(r)]
    solutions_merge: true
    expect: proved
    note: "The absolute log ratio in x plus a multiple of the distance in u contracts."
  - id: control-lower-slip
    model: control
    ultimate_bounds: {x: {min: inf(r)/a}}
    expect: refuted
    note: "The control is forgotten: all constants 1 give x = 1/2."
  - id: commensal-bounds
    model: commensal
    ultimate_bounds: {x: {min: inf(r)/sup(a), max: (sup(r) + b)/inf(a)}}
    expect: proved
    note: "The benefit lies between 0 and b."
  - id: commensal-periodic
    model: commensal
    periodic_attractor: true
    expect: proved
    note: "A cascade of two logistic equations."
  - id: commensal-bound-slip
    model: commensal
    ultimate_bounds: {y: {max: sup(s)/sup(d)}}
    expect: refuted
    note: "inf(d) belongs there."
  - id: predation-extinction
    model: predation
    assume: [c*sup(r) < a*inf(d)]
    extinct: {species: y}
    expect: proved
    note: "limsup x <= sup(r)/a."
  - id: predation-permanent-slip
    model: predation
    assume: [c*sup(r) > a*inf(d)]
    permanent: true
    expect: refuted
    note: "r may stay low and d high."
