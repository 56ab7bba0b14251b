# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Non-autonomous Leslie-Gower predation and allelopathic competition"}
models:
  leslie:
    odes:
      x: x*(r1 - b*x - a1*y/(k1 + x + w*y))
      y: y*(r2 - a2*y/(k2 + x))
    parameters: {varying: [r1, r2, b, a1, a2, k1, k2, w]}
    let:
      M1: sup(r1)/inf(b)
      M2: sup(r2)*(M1 + sup(k2))/inf(a2)
      m1: (inf(r1) - sup(a1)*M2/(inf(k1) + inf(w)*M2))/sup(b)
      m2: inf(r2)*(m1 + inf(k2))/sup(a2)
      D: inf(k1) + m1 + inf(w)*m2
  toxic:
    odes:
      x: x*(r1 - a11*x - a12*y - g*x*y)
      y: y*(r2 - a21*x - a22*y - q*H)
    parameters: {varying: [r1, r2, a11, a12, a21, a22, g, H], positive: [q]}
    assume: [inf(r2) > q*sup(H)]
    let:
      rl: inf(r2) - q*sup(H)
      M1: sup(r1)/inf(a11)
      M2: (sup(r2) - q*inf(H))/inf(a22)
      m1: (inf(r1) - sup(a12)*M2)/(sup(a11) + sup(g)*M2)
      m2: (rl - sup(a21)*M1)/sup(a22)
claims:
  - id: sl-leslie-bounds
    model: leslie
    assume: [m1 > 0]
    ultimate_bounds: {x: {min: m1, max: M1}, y: {min: m2, max: M2}}
    expect: proved
    note: "Logistic comparisons in the order M1, M2, m1, m2; y/(k1 + w*y) rises with y."
  - id: sl-leslie-floor-wrong-end
    model: leslie
    assume: [m1 > 0]
    ultimate_bounds: {y: {min: inf(r2)*(m1 + sup(k2))/sup(a2)}}
    expect: refuted
    note: "Constants r1=2, a1=0.1, others 1, with sup(k2) = 100: y stays near 3, and the bound exceeds 100."
  - id: sl-leslie-permanent-by-interference
    model: leslie
    assume: [inf(r1)*inf(w) > sup(a1)]
    permanent: true
    expect: proved
    note: "Predation per prey is below sup(a1)/inf(w), so x has a positive floor; y is then logistic."
  - id: sl-leslie-periodic
    model: leslie
    assume: [m1 > 0, inf(b) > sup(a1)*M2/D^2 + sup(a2)*M2/(inf(k2) + m1)^2, inf(a2)/(sup(k2) + M1) > sup(a1)*(sup(k1) + M1)/D^2]
    periodic_attractor: true
    expect: proved
    note: "On the eventual box the Jacobian in logarithmic coordinates is column dominant, so the flow contracts."
  - id: sl-toxic-merge
    model: toxic
    assume: [m1 > 0, m2 > 0, inf(a11) + inf(g)*m2 > sup(a21), inf(a22) > sup(a12) + sup(g)*M1]
    solutions_merge: true
    expect: proved
    note: "abs(ln(x1/x2)) + abs(ln(y1/y2)) decays exponentially on the eventual box."
  - id: sl-toxic-bounds
    model: toxic
    assume: [m1 > 0, m2 > 0]
    ultimate_bounds: {x: {min: m1, max: M1}, y: {min: m2, max: M2}}
    expect: proved
    note: "Four logistic comparisons."
  - id: sl-toxic-exclusion
    model: toxic
    assume: [sup(r1)*sup(a22) < rl*inf(a12), sup(r1)*sup(a21) < rl*inf(a11)]
    extinct: {species: x}
    expect: proved
    note: "x/y^s decays exponentially for s just above sup(r1)/rl, and y is bounded."
  - id: sl-toxic-exclusion-one-condition
    model: toxic
    assume: [sup(r1)*sup(a22) < rl*inf(a12)]
    extinct: {species: x}
    expect: refuted
    note: "Constants r2=a12=a21=2, others 1: (1, 0) is a stable node."
  - id: sl-toxic-floor-without-toxin
    model: toxic
    assume: [m1 > 0, m2 > 0]
    ultimate_bounds: {x: {min: (inf(r1) - sup(a12)*M2)/sup(a11)}}
    expect: refuted
    note: "Constants r2=2, a12=a21=0.1, others 1: the bound is 0.9, but x tends to 0.463."
