# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: A single species with juveniles and adults
models:
  base:
    odes:
      J: b*A - (g + d)*J
      A: g*J - m*A - c*A^2
    parameters: {positive: [b, g, d, m, c]}
    let:
      K: (b*g/(g + d) - m)/c
    points:
      O: [0, 0]
      E: [b*K/(g + d), K]
  seasonal:
    odes:
      J: b*A - (g + d)*J
      A: g*J - m*A - c*A^2
    parameters: {varying: [b, c], positive: [g, d, m]}
    points:
      O: [0, 0]
claims:
  - id: extinction
    model: base
    assume: [K <= 0]
    globally_stable: O
    expect: proved
    note: "g J + (g + d) A decreases, with LaSalle."
  - id: survival
    model: base
    assume: [K > 0]
    globally_stable: E
    expect: proved
    note: "Cooperative and strictly sublinear."
  - id: births-exceed-deaths
    model: base
    assume: [b > m]
    permanent: true
    expect: refuted
    note: "Juvenile deaths are forgotten: b=3/2 and all else 1 gives K = -1/4."
  - id: some-local-function
    model: base
    assume: [K > 0]
    lyapunov: {at: E, on: local}
    expect: proved
    note: "The Jacobian is Hurwitz, so a quadratic form will do."
  - id: seasonal-extinction
    model: seasonal
    assume: [sup(b)*g < m*(g + d)]
    converges: {to: O}
    expect: proved
    note: "A linear function decays exponentially."
  - id: seasonal-merge
    model: seasonal
    assume: [inf(b)*g > m*(g + d)]
    solutions_merge: true
    expect: proved
    note: "Cooperative, strictly sublinear and permanent, so the largest log ratio contracts."
  - id: seasonal-peak-is-enough
    model: seasonal
    assume: [sup(b)*g > m*(g + d)]
    permanent: true
    expect: refuted
    note: "b may stay at 1 with sup(b)=3 and all else 1, and then both stages die out."
