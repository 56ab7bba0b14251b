# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Normal, tumour and immune cells under a steady drug infusion"}
models:
  base:
    odes:
      N: r2*N*(1 - N) - c4*T*N - a3*(1 - exp(-u))*N
      T: r1*T*(1 - b1*T) - c2*I*T - c3*T*N - a2*(1 - exp(-u))*T
      I: s + rho*I*T/(alpha + T) - c1*I*T - d1*I - a1*(1 - exp(-u))*I
      u: v - d2*u
    parameters: {positive: [r1, r2, b1, c1, c2, c3, c4, a1, a2, a3, s, rho, alpha, d1, v, d2]}
    let:
      f: 1 - exp(-v/d2)
      N0: 1 - a3*f/r2
      I0: s/(d1 + a1*f)
      Im: s/(d1 + a1*f + c1/b1)
      G: r1 - c2*I0 - c3*N0 - a2*f
    points:
      P0: [N0, 0, I0, v/d2]
      P: {where: [N > 0, T > 0, I > 0, u > 0]}
  example:
    extends: base
    values: {r1: 1.5, r2: 1, b1: 1, c1: 1, c2: 0.5, c3: 1, c4: 1, a1: 0.2, a2: 0.3, a3: 0.1, s: 0.33, rho: 0.01, alpha: 0.3, d1: 0.2, v: 0.1, d2: 1}
claims:
  - id: td-cure-local
    model: base
    assume: [N0 > 0, G < 0]
    stability: {at: P0, is: stable node}
    expect: proved
    note: "The eigenvalues are -r2*N0, G, -(d1 + a1*f) and -d2."
  - id: td-cure-global-from-local
    model: base
    assume: [N0 > 0, G < 0]
    globally_stable: P0
    expect: refuted
    note: "The example has G = -0.272 and a stable equilibrium with T = 0.497."
  - id: td-cure-global
    model: base
    assume: [N0 > 0, r1 < a2*f + c2*Im]
    globally_stable: P0
    expect: proved
    note: "limsup T <= 1/b1 gives liminf I >= Im, so T decays exponentially; N and I follow."
  - id: td-all-bounded
    model: base
    bounded: true
    expect: proved
    note: "N, T and u are bounded by comparison, and W = I + rho*T/(alpha*c2) satisfies W' <= const - d1*W."
  - id: td-immune-band
    model: base
    assume: [d1 + a1*f > rho/(1 + alpha*b1)]
    ultimate_bounds: {T: {max: 1/b1}, I: {min: Im, max: s/(d1 + a1*f - rho/(1 + alpha*b1))}}
    expect: proved
    note: "u tends to v/d2 and limsup T <= 1/b1; linear comparison for I."
  - id: td-box-invariant
    model: base
    invariant: [0 <= N <= 1, 0 <= T <= 1/b1, 0 <= I <= s/d1, 0 <= u <= v/d2]
    expect: refuted
    note: "rho=10, others 1: at T=I=1, u=0 the derivative of I is 4."
  - id: td-dose-always-helps
    model: base
    assume: [N0 > 0]
    holds: diff(G, v) < 0
    expect: refuted
    note: "The drug also kills immune and normal cells: a2=0.1, others 1 gives diff(G, f) > 0.9."
  - id: td-coexisting-states-stable
    model: example
    stability: {at: P, is: stable}
    expect: refuted
    note: "Of the two coexisting states, the one with T = 0.2472 has the eigenvalue +0.0388."
  - id: td-figure-cure
    model: example
    converges: {to: P0, from: [1, 0.25, 0.1, 0.01]}
    expect: refuted
    note: "The solution tends to the coexisting state (0.4934, 0.4970, 0.4649, 0.1)."
