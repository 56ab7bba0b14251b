# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Vector-host transmission with host deaths, insecticide and saturated biting"}
models:
  standard:
    odes:
      Sh: Lh - b*bh*Sh*Iv/Nh - mh*Sh
      Ih: b*bh*Sh*Iv/Nh - k*Ih
      Rh: gamma*Ih - mh*Rh
      Sv: Lv - b*bv*Sv*Ih/Nh - m*Sv
      Iv: b*bv*Sv*Ih/Nh - m*Iv
    parameters: {positive: [Lh, Lv, b, bh, bv, mh, mv, u, gamma, delta]}
    let:
      Nh: Sh + Ih + Rh
      k: mh + gamma + delta
      m: mv + u
      R0: sqrt(b^2*bh*bv*Lv*mh/(Lh*k*m^2))
    points:
      P0: [Lh/mh, 0, 0, Lv/m, 0]
      P: {where: [Sh > 0, Ih > 0, Rh > 0, Sv > 0, Iv > 0]}
  example:
    extends: standard
    values: {Lh: 10, Lv: 400, b: 0.5, bh: 0.4, bv: 0.5, mh: 0.02, mv: 0.07, u: 0.05, gamma: 0.12, delta: 0.03}
  saturated:
    odes:
      Sh: Lh - bh*Sh*Iv/(1 + a1*Iv) - mh*Sh
      Ih: bh*Sh*Iv/(1 + a1*Iv) - (mh + gamma + delta)*Ih
      Sv: Lv - bv*Sv*Ih/(1 + a2*Ih) - mv*Sv
      Iv: bv*Sv*Ih/(1 + a2*Ih) - mv*Iv
    parameters: {positive: [Lh, Lv, bh, bv, a1, a2, mh, mv, gamma, delta]}
    let:
      Vh: Sh - P.Sh - P.Sh*ln(Sh/P.Sh) + Ih - P.Ih - P.Ih*ln(Ih/P.Ih)
      Vv: Sv - P.Sv - P.Sv*ln(Sv/P.Sv) + Iv - P.Iv - P.Iv*ln(Iv/P.Iv)
    points:
      P: {where: [Sh > 0, Ih > 0, Sv > 0, Iv > 0]}
claims:
  - id: vh-disease-free-global-below-one
    model: standard
    assume: [R0 < 1]
    globally_stable: P0
    expect: refuted
    note: "Lv=4.99, mv=u=gamma=0.5, delta=3.5, others 1: R0 = 0.999, with endemic equilibria at Ih = 0.0020 and 0.1134."
  - id: vh-disease-free-global
    model: standard
    assume: [R0^2 < mh/(mh + delta)]
    globally_stable: P0
    expect: proved
    note: "Sh <= Nh, liminf Nh >= Lh/(mh + delta) and limsup Sv <= Lv/m give a stable linear comparison system for (Ih, Iv)."
  - id: vh-endemic-unique
    model: standard
    assume: [R0 > 1]
    equilibria: {count: 1, where: [Sh > 0, Ih > 0, Rh > 0, Sv > 0, Iv > 0]}
    expect: proved
    note: "The force of infection solves a quadratic with a positive leading term and constant term 1 - R0^2."
  - id: vh-no-backward-branch
    model: standard
    assume: [R0 < 1, delta <= mh + gamma + 2*mh*b*bv/m]
    equilibria: {count: 1}
    expect: refuted
    note: "The factor 2 is wrong. Lv=4.99, mv=u=gamma=0.5, delta=3.5, others 1 gives two endemic equilibria."
  - id: vh-elasticities
    model: standard
    holds: ["b*diff(R0, b) = R0", "u*diff(R0, u)/R0 = -u/m", "diff(R0, mh) > 0"]
    expect: proved
    note: "R0 is proportional to b/m and to sqrt(mh/k)."
  - id: vh-printed-spectrum
    model: example
    eigenvalues: {at: P, printed: [-0.4675, -0.1121+0.0819i, -0.1121-0.0819i, -0.1200, -0.0200]}
    expect: proved
    note: "The values are -0.467472, -0.112135 +- 0.081863i, -m and -mh."
  - id: vh-figure-outbreak
    model: example
    converges: {to: P, from: [400, 10, 1, 3000, 50]}
    expect: proved
    note: "Integration reaches the stable equilibrium (27.148, 55.630, 333.778, 2607.788, 725.546)."
  - id: vh-saturated-volterra
    model: saturated
    lyapunov: {function: Vh/((mh + gamma + delta)*P.Ih) + Vv/(mv*P.Iv), at: P, on: global, strict: false}
    expect: proved
    note: "Each part is weighted by its inverse incidence at P; the arithmetic-geometric mean inequality and concave incidence give the sign."
  - id: vh-saturated-endemic-global
    model: saturated
    globally_stable: P
    expect: proved
    note: "The weighted Volterra function is proper, and its derivative vanishes only at P."
