# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper: {title: "Non-autonomous competition with saturating interference"}
models:
  seasonal:
    odes:
      x: x*(r1 - a1*x - b1*y/(1 + y))
      y: y*(r2 - a2*y - b2*x/(1 + x))
    parameters: {varying: [r1, r2, a1, a2, b1, b2]}
    let:
      M1: sup(r1)/inf(a1)
      M2: sup(r2)/inf(a2)
      m1: (inf(r1) - sup(b1))/sup(a1)
      m2: (inf(r2) - sup(b2))/sup(a2)
  constant:
    odes:
      x: x*(r1 - a1*x - b1*y/(1 + y))
      y: y*(r2 - a2*y - b2*x/(1 + x))
    parameters: {positive: [r1, r2, a1, a2, b1, b2]}
    points:
      Ex: [r1/a1, 0]
      E: {where: [x > 0, y > 0]}
  example:
    extends: constant
    values: {r1: 1, r2: 1, a1: 0.5, a2: 0.5, b1: 3, b2: 3}
    points:
      Mid: [(sqrt(33) - 5)/2, (sqrt(33) - 5)/2]
claims:
  - id: satcomp-box
    model: seasonal
    assume: [m1 > 0, m2 > 0]
    ultimate_bounds: {x: {min: m1, max: M1}, y: {min: m2, max: M2}}
    expect: proved
    note: "Logistic comparison, with each saturating factor between 0 and 1."
  - id: satcomp-permanence
    model: seasonal
    assume: [inf(r1) > sup(b1)*M2/(1 + M2), inf(r2) > sup(b2)*M1/(1 + M1)]
    permanent: true
    expect: proved
    note: "The upper bounds leave each species a positive growth rate when rare."
  - id: satcomp-permanence-wrong-extremes
    model: seasonal
    assume: [sup(r1) > inf(b1), sup(r2) > inf(b2)]
    permanent: true
    expect: refuted
    note: "r1 = 1/10 + 2/(1 + t^2), r2 = 2, others 1: liminf y >= 1, so x dies out."
  - id: satcomp-merge
    model: seasonal
    assume: [m1 > 0, m2 > 0, inf(a1)*inf(a2) > sup(b1)*sup(b2)]
    solutions_merge: true
    expect: proved
    note: "A weighted sum of the absolute log ratios decays exponentially on the absorbing box."
  - id: satcomp-periodic
    model: seasonal
    assume: [m1 > 0, m2 > 0, inf(a1) > sup(b2), inf(a2) > sup(b1)]
    periodic_attractor: true
    expect: proved
    note: "Permanence and column dominance give a contraction in log coordinates."
  - id: satcomp-extinction
    model: seasonal
    assume: [m2 > 0, sup(r1) < inf(b1)*m2/(1 + m2)]
    extinct: {species: x}
    expect: proved
    note: "liminf y >= m2, so x'/x is eventually below a negative constant."
  - id: satcomp-no-cycles
    model: constant
    no_cycles: true
    expect: proved
    note: "Dulac weight 1/(x*y) gives the divergence -a1/y - a2/x."
  - id: satcomp-local-is-global
    model: constant
    assume: [r2 < b2*r1/(a1 + r1)]
    globally_stable: Ex
    expect: refuted
    note: "The condition is only local: at the example values (0, 2) is stable as well."
  - id: satcomp-example-saddle
    model: example
    stability: {at: Mid, is: saddle}
    expect: proved
    note: "The cross effect 3/(1 + x)^2 = 1.59 exceeds the self-limitation 0.5, so the determinant is negative."
