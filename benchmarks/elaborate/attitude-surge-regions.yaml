# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Attitude control, compressor surge, a region of attraction and a forced circuit"}
models:
  attitude:
    odes:
      p1: (w1 + p2*w3 - p3*w2 + p1*s)/2
      p2: (w2 + p3*w1 - p1*w3 + p2*s)/2
      p3: (w3 + p1*w2 - p2*w1 + p3*s)/2
      w1: ((J2 - J3)*w2*w3 - k*p1 - c1*w1)/J1
      w2: ((J3 - J1)*w3*w1 - k*p2 - c2*w2)/J2
      w3: ((J1 - J2)*w1*w2 - k*p3 - c3*w3)/J3
    domain: real
    parameters: {positive: [J1, J2, J3, k, c1, c2, c3]}
    let:
      s: p1*w1 + p2*w2 + p3*w3
      T: (J1*w1^2 + J2*w2^2 + J3*w3^2)/2
    points:
      O: [0, 0, 0, 0, 0, 0]
  surge:
    odes: {phi: -psi - 3*phi^2/2 - phi^3/2, psi: k1*phi - k2*psi}
    domain: real
    parameters: {positive: [k1, k2]}
    points:
      O: [0, 0]
  reversed-van-der-pol:
    odes: {x: -y, y: x + (x^2 - 1)*y}
    domain: real
    let:
      V: 1.5*x^2 - x*y + y^2
    points:
      O: [0, 0]
  forced-circuit:
    odes: {v: (u - G*v + a*v^2 - b*v^3 - i)/C, i: (v - R*i)/L}
    domain: real
    parameters: {positive: [G, a, b, C, R, L], varying: [u]}
claims:
  - id: as-attitude-global
    model: attitude
    globally_stable: O
    expect: proved
    note: "T + k*ln(1 + p1^2 + p2^2 + p3^2) is proper with derivative -(c1*w1^2 + c2*w2^2 + c3*w3^2); LaSalle."
  - id: as-attitude-logarithm
    model: attitude
    lyapunov: {function: T + k*ln(1 + p1^2 + p2^2 + p3^2), at: O, on: global, strict: false}
    expect: proved
    note: "The logarithm has derivative s, which cancels the proportional torque."
  - id: as-attitude-local
    model: attitude
    stability: {at: O, is: stable}
    expect: proved
    note: "The linearisation is three damped oscillators."
  - id: as-surge-global
    model: surge
    assume: [k2 >= 3/2, 8*k1 > 9*k2]
    globally_stable: O
    expect: proved
    note: "A Lienard equation with damping k2 - 3/2 + 3*(phi + 1)^2/2 and a restoring force with the sign of phi."
  - id: as-surge-global-at-edge
    model: surge
    assume: [k2 >= 3/2, 8*k1 >= 9*k2]
    globally_stable: O
    expect: refuted
    note: "At 8*k1 = 9*k2 there is a second equilibrium with phi = -3/2."
  - id: as-level-set-invariant
    model: reversed-van-der-pol
    invariant: V <= 2.3
    expect: proved
    note: "Away from the origin lie(V) first vanishes on the level V = 2.304478."
  - id: as-level-set-rounded-up
    model: reversed-van-der-pol
    lyapunov: {function: V, at: O, on: [V <= 2.31]}
    expect: refuted
    note: "At (-0.8565, 0.751) V is 2.3076 and lie(V) is positive."
  - id: as-circuit-entrained
    model: forced-circuit
    assume: [a^2 < 3*b*G]
    periodic_attractor: true
    expect: proved
    note: "The conductance G - 2*a*v + 3*b*v^2 has a positive floor, so C*dv^2 + L*di^2 contracts."
  - id: as-circuit-merge-by-passivity
    model: forced-circuit
    assume: [a^2 < 4*b*G]
    solutions_merge: true
    expect: refuted
    note: "a=1.9, R=100, u=0.13 constant, others 1: three equilibria."
