# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Harvested predator-prey models with Ivlev and square-root responses"}
models:
  ivlev:
    odes:
      x: r*x*(1 - x/K) - c*(1 - exp(-a*x))*y - q1*H*x
      y: y*(e*c*(1 - exp(-a*x)) - d - q2*H)
    parameters: {positive: [r, K, c, a, e, d, q1, q2, H]}
    assume: [r > q1*H]
    let:
      L: K*(1 - q1*H/r)
      D: d + q2*H
      xs: -ln(1 - D/(e*c))/a
      ys: e*r*xs*(L - xs)/(K*D)
    points:
      E1: [L, 0]
      P: {where: [x > 0, y > 0]}
  ivlev-example:
    extends: ivlev
    values: {r: 1.1, K: 5, c: 0.9, a: 0.6, e: 0.7, d: 0.25, q1: 0.2, q2: 0.3, H: 0.5}
  herd:
    odes:
      x: r*x*(1 - x/K) - c*sqrt(x)*y/(1 + h*c*sqrt(x))
      y: e*c*sqrt(x)*y/(1 + h*c*sqrt(x)) - d*y - q*H*y
    parameters: {positive: [r, K, c, h, e, d, q, H]}
    points:
      P: {where: [x > 0, y > 0]}
claims:
  - id: ih-ivlev-predator-lost
    model: ivlev
    assume: [e*c*(1 - exp(-a*L)) < D]
    globally_stable: E1
    expect: proved
    note: "limsup x <= L, so y decays exponentially and x tends to L."
  - id: ih-ivlev-global
    model: ivlev
    assume: [a*L <= 2]
    globally_stable: P
    expect: proved
    note: "1/x - a/(exp(a*x) - 1) < a/2 makes the prey nullcline fall; Dulac weight 1/(y*(1 - exp(-a*x))) and Poincare-Bendixson."
  - id: ih-ivlev-no-cycles-wider
    model: ivlev
    assume: [a*L < 2.1]
    no_cycles: true
    expect: refuted
    note: "r=2, K=4.1, d=q2=0.005, others 1: a*L = 2.05 and the only interior equilibrium has trace +0.00009, so a cycle surrounds it."
  - id: ih-ivlev-equilibrium-formula
    model: ivlev
    assume: [e*c > D]
    holds: [P.x = xs, P.y = ys]
    expect: proved
    note: "Solve the predator equation for x, then the prey equation for y."
  - id: ih-ivlev-printed-state
    model: ivlev-example
    holds: [P.x ~ 1.6794, P.y ~ 1.8351]
    expect: refuted
    note: "Two digits are swapped: P.y = 1.853102."
  - id: ih-herd-local
    model: herd
    assume: [2*P.x > K]
    stability: {at: P, is: stable}
    expect: proved
    note: "With s = P.x/K the trace has the sign of 1 - 3*s + 2*h*c*sqrt(P.x)*(1 - 2*s); the determinant is positive."
  - id: ih-herd-threshold-without-handling
    model: herd
    assume: [3*P.x > K]
    stability: {at: P, is: stable}
    expect: refuted
    note: "r=c=h=e=H=1, d=q=1/4, K=2.9: P.x = 1 and 3 - 7/2.9 > 0 gives a positive trace."
  - id: ih-herd-global
    model: herd
    assume: [2*P.x > K]
    globally_stable: P
    expect: refuted
    note: "From small x and large y the square root drives the prey to zero in finite time."
  - id: ih-herd-finite-time-loss
    model: herd
    extinct: {species: x, from: [x < K, c*y > (r + 2*d + 2*q*H)*(1 + h*c*sqrt(K))*sqrt(x)]}
    expect: proved
    note: "y >= y(0)*exp(-(d + q*H)*t); integrate the linear inequality for sqrt(x)."
