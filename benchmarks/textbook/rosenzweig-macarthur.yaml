# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Predator and prey with a Holling II response
models:
  base:
    odes:
      x: r*x*(1 - x/K) - m*x*y/(a + x)
      y: y*(c*m*x/(a + x) - d)
    parameters: {positive: [r, K, m, a, c, d]}
    let:
      L: a*d/(c*m - d)
    points:
      B: [K, 0]
      E: [L, r*(1 - L/K)*(a + L)/m]
  example:
    extends: base
    values: {r: 1, K: 2.5, m: 1, a: 1, c: 1, d: 0.5}
  enriched:
    extends: base
    values: {r: 1, K: 4, m: 1, a: 1, c: 1, d: 0.5}
claims:
  - id: bounded
    model: base
    bounded: true
    expect: proved
    note: "W = c x + y has W' + d W bounded above."
  - id: predator-starves
    model: base
    assume: [c*m*K <= d*(a + K)]
    globally_stable: B
    expect: proved
    note: "The predator cannot grow at prey densities up to K."
  - id: coexistence-global
    model: base
    assume: [c*m > d, L < K, K <= a + 2*L]
    globally_stable: E
    expect: proved
    note: "Right of the hump of the prey isocline a Dulac function (a + x) y^k/x rules out cycles."
  - id: coexistence-global-small-capacity
    model: base
    assume: [c*m > d, L < K, K <= a + L]
    globally_stable: E
    expect: proved
    note: "The integral of (x - L)/x plus a Volterra term in y, with LaSalle."
  - id: exists-so-stable
    model: base
    assume: [c*m > d, L < K]
    stability: {at: E, is: stable}
    expect: refuted
    note: "The paradox of enrichment: the trace is positive for K > a + 2 L."
  - id: hopf-threshold
    model: base
    assume: [c*m > d, K = a + 2*L]
    stability: {at: E, is: degenerate}
    expect: proved
    note: "The trace vanishes and the determinant is positive."
  - id: permanence
    model: base
    assume: [c*m > d, L < K]
    permanent: true
    expect: proved
    note: "Dissipative, and both boundary equilibria repel the interior."
  - id: example-eigenvalues
    model: example
    eigenvalues: {at: E, printed: [-0.0500+0.3841i, -0.0500-0.3841i]}
    expect: proved
    note: "Trace -1/10 and determinant 3/20 give an imaginary part 0.384057."
  - id: enriched-has-no-cycle
    model: enriched
    no_cycles: true
    expect: refuted
    note: "E = (1, 3/2) is a source and solutions are bounded, so a limit cycle surrounds it."
