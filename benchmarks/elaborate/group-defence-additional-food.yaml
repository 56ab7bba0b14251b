# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Holling type IV predation with additional food for the predator"}
models:
  base:
    odes:
      x: r*x*(1 - x/K) - c*x*y/(B*(1 + w*x^2) + x)
      y: e*c*(x + eta*A)*y/(B*(1 + w*x^2) + x) - d*y
    parameters: {positive: [r, K, c, e, d, a, alpha, eta, A, w]}
    let:
      B: a + alpha*eta*A
      h0: d*B - e*c*eta*A
      hK: d*B*w*K^2 - (e*c - d)*K + h0
      Delta: (e*c - d)^2 - 4*d*B*w*h0
      x2: (e*c - d + sqrt(Delta))/(2*d*B*w)
      mu: h0/B
    points:
      EK: [K, 0]
      P: {where: [x > 0, y > 0]}
      P2: [x2, r*(1 - x2/K)*(B*(1 + w*x2^2) + x2)/c]
  example:
    extends: base
    values: {r: 1.2, c: 1.5, e: 0.6, d: 0.4, a: 1, alpha: 1.5, eta: 0.5, A: 0.8, w: 0.05}
claims:
  - id: af-prey-only-global
    model: base
    assume: [e*c > d, Delta < 0]
    globally_stable: EK
    expect: proved
    note: "The quadratic d*B*w*x^2 - (e*c - d)*x + h0 is positive everywhere, so y decays exponentially."
  - id: af-local-gives-global
    model: base
    assume: [h0 > 0, hK > 0]
    globally_stable: EK
    expect: refuted
    note: "The example with K = 20 has hK = 3.08 and interior equilibria at x = 0.582 and 15.04."
  - id: af-two-interior-states
    model: base
    assume: [e*c > d, h0 > 0, Delta > 0, x2 < K]
    equilibria: {count: 2, where: [x > 0, y > 0]}
    expect: proved
    note: "Both roots of the quadratic lie in (0, K), and each gives one positive y."
  - id: af-larger-root-saddle
    model: base
    assume: [e*c > d, h0 > 0, Delta > 0, x2 < K]
    stability: {at: P2, is: saddle}
    expect: proved
    note: "The predator's growth rate falls through zero at x2, so the determinant is negative."
  - id: af-always-bounded
    model: base
    bounded: true
    expect: refuted
    note: "If h0 < 0 and hK < 0 the predator grows exponentially on the additional food: the example with K = 2 and alpha = 0.1 and A = 4."
  - id: af-biomass-bound
    model: base
    assume: [h0 > 0]
    ultimate_bounds: {e*x + y: {max: e*K*(r + mu)^2/(4*r*mu)}}
    expect: proved
    note: "With W = e*x + y, W' + mu*W <= e*x*(r + mu - r*x/K)."
  - id: af-pest-eradication
    model: base
    assume: [h0 < 0, hK < 0]
    extinct: {species: x}
    expect: proved
    note: "The convex quadratic is negative on [0, K], so y grows without bound and x'/x tends to minus infinity."
  - id: af-below-hopf
    model: example
    assume: [0.6 < K < 2.602]
    stability: {at: P, is: stable}
    expect: proved
    note: "P.x = 0.58165, and the trace changes sign at K = 2.602318."
  - id: af-hopf-threshold-rounded-up
    model: example
    assume: [1 < K < 2.61]
    stability: {at: P, is: stable}
    expect: refuted
    note: "The trace is positive for 2.602319 < K < 2.61."
