# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "PID, adaptive and saturated feedback, and a constant-power load"}
models:
  duffing-pid:
    odes: {z: x, x: v, v: (-(c + kd)*v - (k + kp)*x - k3*x^3 - ki*z)/m}
    domain: real
    parameters: {positive: [m, c, k, k3, kp, ki, kd]}
    let:
      a: (c + kd)/m
      V: a*ki*z^2/2 + ki*z*x + (k + kp)*x^2/2 + k3*x^4/4 + m*(v + a*x)^2/2
    points:
      O: [0, 0, 0]
  constant-power-load:
    odes: {i: (E - R*i - v)/L, v: (i - G*v - W/v)/C}
    parameters: {positive: [E, R, L, G, W, C]}
    points:
      P: {where: [i > 0, v > 0, 2*(1 + R*G)*v > E]}
  adaptive-gain:
    odes: {e: -k*e + b*q*(e + r), q: -g*e*(e + r)}
    domain: real
    parameters: {positive: [k, b, g], real: [r]}
    points:
      O: [0, 0]
  saturated-pd:
    odes: {x: v, v: (-k1*x/sqrt(1 + x^2) - k2*v/sqrt(1 + v^2) - c*v*abs(v))/m}
    domain: real
    parameters: {positive: [m, k1, k2], nonnegative: [c]}
    points:
      O: [0, 0]
claims:
  - id: fl-pid-global
    model: duffing-pid
    assume: [m*ki < (c + kd)*(k + kp)]
    globally_stable: O
    expect: proved
    note: "V is positive definite and proper with lie(V) = (ki - a*(k + kp))*x^2 - a*k3*x^4; LaSalle."
  - id: fl-pid-function
    model: duffing-pid
    assume: [m*ki <= (c + kd)*(k + kp)]
    lyapunov: {function: V, at: O, on: global, strict: false}
    expect: proved
    note: "lie(V) = (ki - a*(k + kp))*x^2 - a*k3*x^4, and the quartic term keeps V positive at equality."
  - id: fl-pid-unstable-from-limit
    model: duffing-pid
    assume: [m*ki >= (c + kd)*(k + kp)]
    stability: {at: O, is: unstable}
    expect: refuted
    note: "At equality V is still a Lyapunov function, so the origin is stable."
  - id: fl-load-two-states
    model: constant-power-load
    assume: [E^2 > 4*R*W*(1 + R*G)]
    equilibria: {count: 2}
    expect: proved
    note: "(1 + R*G)*v^2 - E*v + R*W has two positive roots, and i = G*v + W/v."
  - id: fl-load-upper-branch
    model: constant-power-load
    assume: [W < (G + R*C/L)*P.v^2]
    stability: {at: P, is: stable}
    expect: proved
    note: "The assumption makes the trace negative, and the determinant is positive on the upper branch."
  - id: fl-load-upper-branch-always
    model: constant-power-load
    stability: {at: P, is: stable}
    expect: refuted
    note: "R=G=0.1, E=1.11, others 1: P = (1.1, 1) has trace 0.8."
  - id: fl-adaptive-with-excitation
    model: adaptive-gain
    assume: [r != 0]
    globally_stable: O
    expect: proved
    note: "g*e^2 + b*q^2 has derivative -2*g*k*e^2, and e = 0 forces q*r = 0."
  - id: fl-adaptive-any-reference
    model: adaptive-gain
    assume: [r >= 0]
    converges: {to: O}
    expect: refuted
    note: "At r = 0 every point (0, q) is an equilibrium."
  - id: fl-saturated-energy
    model: saturated-pd
    lyapunov: {function: k1*(sqrt(1 + x^2) - 1) + m*v^2/2, at: O, on: global, strict: false}
    expect: proved
    note: "The derivative is -k2*v^2/sqrt(1 + v^2) - c*v^2*abs(v)."
