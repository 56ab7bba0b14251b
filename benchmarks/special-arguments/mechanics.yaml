# Textbook models with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Springs and feedback loops with parameters
models:
  spring:
    odes: {x: y, y: -k*x - a*x^3 - c*y}
    domain: real
    parameters: {positive: [k, a, c]}
    points: {O: [0, 0]}
  drag:
    odes: {x: y, y: -k*x - a*x^3 - c*y^3}
    domain: real
    parameters: {positive: [k, a, c]}
    points: {O: [0, 0]}
  linear:
    odes: {x: y, y: -k*x - c*y}
    domain: real
    parameters: {positive: [k, c]}
    points: {O: [0, 0]}
  adaptive:
    odes: {x: -a*x + x*z, z: -g*x^2}
    domain: real
    parameters: {positive: [a, g]}
  saturated:
    odes: {x: y, y: -k*x/(1 + x^2) - c*y}
    domain: real
    parameters: {positive: [k, c]}
    points: {O: [0, 0]}
  backstepped:
    odes: {x: -a*x^3 + y, y: -x - k*y + z, z: -y - m*z}
    domain: real
    parameters: {positive: [a, k, m]}
    points: {O: [0, 0, 0]}
  cascade:
    odes: {x: -a*x + y^2, y: -b*y}
    domain: real
    parameters: {positive: [a, b]}
    points: {O: [0, 0]}
  reversed:
    odes: {x: y, y: -x - mu*(1 - x^2)*y}
    domain: real
    parameters: {positive: [mu]}
    points: {O: [0, 0]}
  rigid:
    odes: {p: ((B - C)*q*r - k*p)/A, q: ((C - A)*r*p - k*q)/B, r: ((A - B)*p*q - k*r)/C}
    domain: real
    parameters: {positive: [A, B, C, k]}
    points: {O: [0, 0, 0]}
  third-order:
    odes: {x: y, y: z, z: -c*x - b*y - a*z}
    domain: real
    parameters: {positive: [a, b, c]}
    points: {O: [0, 0, 0]}
claims:
  - {id: spring-global, model: spring, globally_stable: O, expect: proved}
  - {id: spring-strict, model: spring, lyapunov: {at: O}, expect: proved, note: The energy plus a small multiple of x*y.}
  - {id: spring-bounded, model: spring, bounded: true, expect: proved}
  - {id: drag-global, model: drag, globally_stable: O, expect: proved}
  - {id: linear-strict, model: linear, lyapunov: {at: O}, expect: proved}
  - {id: adaptive-bounded, model: adaptive, bounded: true, expect: proved, note: g*x^2 + z^2 does not rise.}
  - {id: saturated-global, model: saturated, globally_stable: O, expect: proved, note: k*ln(1 + x^2) + y^2 and LaSalle.}
  - {id: backstepped-global, model: backstepped, globally_stable: O, expect: proved}
  - {id: cascade-global, model: cascade, globally_stable: O, expect: proved}
  - {id: cascade-strict, model: cascade, lyapunov: {at: O}, expect: proved, note: x^2 plus a large multiple of y^4.}
  - {id: reversed-disc, model: reversed, converges: {to: O, from: [x^2 + y^2 < 1]}, expect: proved}
  - {id: reversed-global, model: reversed, globally_stable: O, expect: refuted}
  - {id: rigid-global, model: rigid, globally_stable: O, expect: proved}
  - {id: third-order-global, model: third-order, assume: [a*b > c], globally_stable: O, expect: proved}
