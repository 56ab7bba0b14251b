# Textbook models with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Lyapunov functions that are sums of integrals
models:
  toda:
    odes: {x: y, y: -k*(exp(x) - 1) - c*y}
    domain: real
    parameters: {positive: [k, c]}
    points: {O: [0, 0]}
  saturating-spring:
    odes: {x: y, y: -k*x/sqrt(1 + x^2) - c*y}
    domain: real
    parameters: {positive: [k], real: [c]}
    points: {O: [0, 0]}
  asymmetric-spring:
    odes: {x: y, y: -k*x - b*x^2 - a*x^3 - c*y}
    domain: real
    parameters: {positive: [k, a, b, c]}
    points: {O: [0, 0]}
  lienard:
    odes: {x: y - c*x^3, y: -k*x^3/(1 + x^2)}
    domain: real
    parameters: {positive: [k, c]}
    points: {O: [0, 0]}
  cubic-drag:
    odes: {x: y, y: -k*(exp(x) - 1) - c*y^3}
    domain: real
    parameters: {positive: [k, c]}
    points: {O: [0, 0]}
  radial-kepler:
    odes: {r: v, v: h^2/r^3 - m/r^2 - c*v}
    domain: [r > 0]
    parameters: {positive: [h, m, c]}
    points: {O: [h^2/m, 0]}
  square-root-uptake:
    odes: {x: A - m*x - b*sqrt(x)*y, y: y*(b*sqrt(x) - d)}
    parameters: {positive: [A, m, b, d]}
    points:
      E: {where: [x > 0, y > 0]}
  gause:
    odes: {x: x*(r - b*x - y^2), y: y*(x^2 - d)}
    parameters: {positive: [r, d], real: [b]}
    points:
      E: {where: [x > 0, y > 0]}
  seir-quadratic-incidence:
    odes: {S: A - m*S - b*S^2*I, E: b*S^2*I - e*E, I: k*E - g*I}
    parameters: {positive: [A, m, b, e, k, g]}
    points:
      P: {where: [S > 0, E > 0, I > 0]}
      F: [A/m, 0, 0]
claims:
  - id: toda-function
    model: toda
    lyapunov: {at: O, strict: false}
    expect: proved
    note: "The energy k (exp(x) - 1 - x) + y^2/2 has the derivative -c y^2."
  - id: toda-global
    model: toda
    globally_stable: O
    expect: proved
    note: "The energy is proper, and LaSalle's principle applies."
  - id: saturating-function
    model: saturating-spring
    assume: [c >= 0]
    lyapunov: {at: O, strict: false}
    expect: proved
    note: "The potential is k (sqrt(1 + x^2) - 1)."
  - id: saturating-global
    model: saturating-spring
    assume: [c > 0]
    globally_stable: O
    expect: proved
    note: "The force is bounded, but its potential still grows without bound."
  - id: saturating-function-for-any-damping
    model: saturating-spring
    lyapunov: {at: O, strict: false}
    expect: refuted
    note: "With c < 0 the trace is positive, and the origin is unstable."
  - id: single-well-function
    model: asymmetric-spring
    assume: [b^2 < 4*a*k]
    lyapunov: {at: O, strict: false}
    expect: proved
    note: "The force has the sign of x, so its integral is positive."
  - id: double-well-global
    model: asymmetric-spring
    assume: [b^2 < 5*a*k]
    globally_stable: O
    expect: refuted
    note: "From b^2 = 4 a k the force has another zero."
  - id: lienard-function
    model: lienard
    lyapunov: {at: O, strict: false}
    expect: proved
    note: "k (x^2 - ln(1 + x^2))/2 + y^2/2 has the derivative -c k x^6/(1 + x^2)."
  - id: lienard-global
    model: lienard
    globally_stable: O
    expect: proved
    note: "The same function is proper, and x stays 0 only at the origin."
  - id: cubic-drag-stable
    model: cubic-drag
    stability: {at: O, is: stable}
    expect: proved
    note: "The eigenvalues are imaginary, and the energy has the derivative -c y^4."
  - id: kepler-function
    model: radial-kepler
    lyapunov: {at: O, strict: false}
    expect: proved
    note: "The effective potential h^2/(2 r^2) - m/r is least at the circular orbit."
  - id: uptake-function
    model: square-root-uptake
    lyapunov: {at: E, strict: false}
    expect: proved
    note: "The integral of 1 - sqrt(E.x/x), and Volterra's term in y."
  - id: gause-function
    model: gause
    assume: [b >= 0]
    lyapunov: {at: E, strict: false}
    expect: proved
    note: "The integrals of (x^2 - E.x^2)/x and (y^2 - E.y^2)/y have the derivative -b (x - E.x)^2 (x + E.x)."
  - id: gause-function-for-any-crowding
    model: gause
    lyapunov: {at: E, strict: false}
    expect: refuted
    note: "With b < 0 the trace -b E.x is positive."
  - id: endemic-function
    model: seir-quadratic-incidence
    lyapunov: {at: P, strict: false}
    expect: proved
    note: "Korobeinikov's function: the integral of 1 - (P.S/S)^2, and Volterra's terms in E and I."
  - id: disease-free-strict-function-always
    model: seir-quadratic-incidence
    lyapunov: {at: F}
    expect: refuted
    note: "Where b k A^2 > e g m^2 there is an endemic equilibrium, at which no function falls."
