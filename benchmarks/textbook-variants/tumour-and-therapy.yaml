# A textbook model with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Tumour against normal cells under a drug, and Gompertz growth
models:
  drug:
    odes:
      N: r*N*(1 - N) - a*N*T
      T: s*T*(1 - T) - b*N*T - k*C*T
      C: v - d*C
    parameters: {positive: [r, s, a, b, k, v, d]}
    points:
      H: [1, 0, v/d]
  example:
    extends: drug
    values: {r: 1, s: 1.5, a: 2, b: 1, k: 0.8, v: 0.5, d: 0.5}
  gompertz:
    odes:
      x: a*x*ln(K/x) - u*x
    parameters: {positive: [a, K, u]}
    points:
      E: [K*exp(-u/a)]
claims:
  - id: healthy-local
    model: drug
    assume: [s < b + k*v/d]
    stability: {at: H, is: stable node}
    expect: proved
    note: "Triangular Jacobian."
  - id: healthy-global
    model: drug
    assume: [s < k*v/d]
    globally_stable: H
    expect: proved
    note: "C converges, T decays and N is then logistic."
  - id: healthy-local-so-global
    model: drug
    assume: [s < b + k*v/d]
    globally_stable: H
    expect: refuted
    note: "Bistability: s=2, b=3, a=4 and all else 1 has an equilibrium with T > 0, N > 0."
  - id: drug-level
    model: drug
    ultimate_bounds: {C: {min: v/d, max: v/d}, T: {max: 1}}
    expect: proved
    note: "Linear and logistic comparison."
  - id: example-spectrum
    model: example
    eigenvalues: {at: H, printed: [-1.0000, -0.3000, -0.5000]}
    expect: proved
    note: "The diagonal entries."
  - id: example-cure
    model: example
    extinct: {species: T, from: [0.9, 0.1, 1]}
    expect: proved
    note: "The start lies in the basin of H."
  - id: gompertz-global
    model: gompertz
    globally_stable: E
    expect: proved
    note: "ln x obeys a linear equation."
  - id: gompertz-cure
    model: gompertz
    assume: [u > a]
    extinct: {species: x}
    expect: refuted
    note: "E is positive for every dose."
