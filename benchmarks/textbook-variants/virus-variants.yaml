# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Virus dynamics with latent cells, cure and a linear CTL response
models:
  latent:
    odes:
      T: s - d*T - k*T*V
      L: f*k*T*V - (m + a)*L
      I: (1 - f)*k*T*V + a*L - e*I
      V: p*I - c*V
    parameters: {positive: [s, d, k, f, m, a, e, p, c]}
    assume: [f < 1]
    let:
      R0: k*s*p*(a + (1 - f)*m)/(d*c*e*(m + a))
    points:
      E0: [s/d, 0, 0, 0]
      E1: {where: [T > 0, L > 0, I > 0, V > 0]}
  cure:
    odes:
      x: s - d*x - b*x*v + r*y
      y: b*x*v - (a + r)*y
      v: k*y - u*v
    parameters: {positive: [s, d, b, r, a, k, u]}
    let:
      R0: b*s*k/(d*u*(a + r))
    points:
      E0: [s/d, 0, 0]
      E1: {where: [x > 0, y > 0, v > 0]}
  ctl:
    odes:
      x: s - d*x - b*x*y
      y: b*x*y - a*y - p*y*z
      z: c*y - h*z
    parameters: {positive: [s, d, b, a, p, c, h]}
    points:
      E1: {where: [x > 0, y > 0, z > 0]}
claims:
  - id: latent-free-local
    model: latent
    assume: [R0 < 1]
    stability: {at: E0, is: stable}
    expect: proved
    note: "The infected block is a Hurwitz Metzler matrix."
  - id: latent-free-global
    model: latent
    assume: [R0 <= 1]
    globally_stable: E0
    expect: proved
    note: "Volterra in T plus a linear function."
  - id: latent-endemic-global
    model: latent
    assume: [R0 > 1]
    globally_stable: E1
    expect: proved
    note: "Volterra terms with AM-GM."
  - id: latent-threshold-slip
    model: latent
    assume: [k*s*p > d*c*e]
    stability: {at: E0, is: unstable}
    expect: refuted
    note: "Latent cells die too: s=5/4, f=1/2 and all else 1."
  - id: cure-free-global
    model: cure
    assume: [R0 < 1]
    globally_stable: E0
    expect: proved
    note: "Classical; a square in x + y - s/d joins the usual function."
  - id: cure-endemic-local
    model: cure
    stability: {at: E1, is: stable}
    expect: proved
    note: "Routh-Hurwitz."
  - id: cure-cell-bound
    model: cure
    ultimate_bounds: {x + y: {max: s/d}}
    expect: refuted
    note: "Needs a >= d: with a < d the endemic total exceeds s/d."
  - id: cure-cell-bound-mended
    model: cure
    ultimate_bounds: {x + y: {max: "s/min(a, d)"}}
    expect: proved
    note: "Linear comparison."
  - id: ctl-global
    model: ctl
    assume: [b*s > a*d]
    globally_stable: E1
    expect: proved
    note: "Volterra in x and y and a square in z."
  - id: ctl-count
    model: ctl
    assume: [b*s >= a*d]
    equilibria: {count: 2}
    expect: refuted
    note: "At equality there is only one."
