# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Cyclic competition, two prey and omnivory
models:
  cyclic:
    odes:
      x: x*(1 - x - a*y - b*z)
      y: y*(1 - b*x - y - a*z)
      z: z*(1 - a*x - b*y - z)
    parameters: {positive: [a, b]}
    points:
      E: [1/(1 + a + b), 1/(1 + a + b), 1/(1 + a + b)]
  apparent:
    odes:
      x: x*(r - a*x - p*z)
      y: y*(s - b*y - q*z)
      z: z*(-d + e*x + f*y)
    parameters: {positive: [r, s, a, b, p, q, d, e, f]}
    points:
      E: {where: [x > 0, y > 0, z > 0]}
  omnivory:
    odes:
      x: x*(r - x - a*y - b*z)
      y: y*(-d + e*x - c*z)
      z: z*(-m + f*x + g*y)
    parameters: {positive: [r, a, b, c, d, e, f, g, m]}
    points:
      E: {where: [x > 0, y > 0, z > 0]}
claims:
  - id: cyclic-local
    model: cyclic
    assume: [a + b < 2]
    stability: {at: E, is: stable}
    expect: proved
    note: "The circulant has real parts -1 and (a + b - 2)/(2 (1 + a + b))."
  - id: cyclic-global
    model: cyclic
    assume: [a + b < 2]
    globally_stable: E
    expect: proved
    note: "The symmetric part is positive definite."
  - id: cyclic-product
    model: cyclic
    assume: [a*b < 1]
    stability: {at: E, is: stable}
    expect: refuted
    note: "a=3, b=1/10."
  - id: cyclic-edge
    model: cyclic
    assume: [a + b = 2]
    stability: {at: E, is: degenerate}
    expect: proved
    note: "Two real parts vanish."
  - id: apparent-global
    model: apparent
    globally_stable: E
    expect: proved
    note: "Volterra terms with LaSalle."
  - id: apparent-permanent
    model: apparent
    assume: [e*r/a + f*s/b > d]
    permanent: true
    expect: refuted
    note: "Apparent competition removes a prey: r=5 and all else 1."
  - id: omnivory-bounded
    model: omnivory
    bounded: true
    expect: proved
    note: "A weighted total with rapidly falling weights."
  - id: omnivory-local
    model: omnivory
    stability: {at: E, is: stable}
    expect: refuted
    note: "The loop terms can make the determinant change sign."
  - id: omnivory-balanced
    model: omnivory
    assume: [f = b*e*g/(a*c)]
    stability: {at: E, is: stable}
    expect: proved
    note: "The interaction part is skew after scaling, and x is damped."
