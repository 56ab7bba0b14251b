# Textbook models with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Epidemics with standard, exponential and mixed incidence
models:
  sirs:
    odes:
      S: A - beta*S*I/(S + I + R) - mu*S + delta*R
      I: beta*S*I/(S + I + R) - (mu + gamma)*I
      R: gamma*I - (mu + delta)*R
    parameters: {positive: [A, beta, mu, gamma, delta]}
    points: {E0: [A/mu, 0, 0], E: {where: [S > 0, I > 0, R > 0]}}
  groups:
    odes:
      x: (1 - x)*(b11*x + b12*y) - g1*x
      y: (1 - y)*(b21*x + b22*y) - g2*y
    domain: [0 < x < 1, 0 < y < 1]
    parameters: {positive: [b11, b12, b21, b22, g1, g2]}
    points: {O: [0, 0]}
  seiar:
    odes:
      S: L - beta*S*(I + k*A) - mu*S
      E: beta*S*(I + k*A) - (mu + sigma)*E
      I: p*sigma*E - (mu + g1)*I
      A: (1 - p)*sigma*E - (mu + g2)*A
      R: g1*I + g2*A - mu*R
    parameters: {positive: [L, beta, k, mu, sigma, p, g1, g2]}
    assume: [p < 1]
    let: {R0: beta*L/mu*sigma/(mu + sigma)*(p/(mu + g1) + k*(1 - p)/(mu + g2))}
    points: {E0: [L/mu, 0, 0, 0, 0], P: {where: [S > 0, E > 0, I > 0, A > 0, R > 0]}}
  virus:
    odes:
      x: s - d*x - b1*x*v/(1 + m*v) - b2*x*y
      y: b1*x*v/(1 + m*v) + b2*x*y - a*y
      v: k*y - u*v
    parameters: {positive: [s, d, b1, b2, m, a, k, u]}
    let: {R0: s/d*(b1*k/u + b2)/a}
    points: {E0: [s/d, 0, 0], E: {where: [x > 0, y > 0, v > 0]}}
  closed:
    odes: {S: -beta*S*I, I: beta*S*I - gamma*I}
    parameters: {positive: [beta, gamma]}
  media:
    odes:
      S: A - mu*S - beta*exp(-m*I)*S*I
      I: beta*exp(-m*I)*S*I - (mu + gamma)*I
    parameters: {positive: [A, mu, beta, m, gamma]}
    let: {R0: beta*A/(mu*(mu + gamma))}
    points: {E0: [A/mu, 0], E: {where: [S > 0, I > 0]}}
  seis:
    odes:
      S: A - beta*S*I - mu*S + gamma*I
      E: beta*S*I - (mu + eps)*E
      I: eps*E - (mu + gamma + alpha)*I
    parameters: {positive: [A, beta, mu, gamma, eps, alpha]}
    let: {R0: beta*A*eps/(mu*(mu + eps)*(mu + gamma + alpha))}
    points: {E0: [A/mu, 0, 0], P: {where: [S > 0, E > 0, I > 0]}}
  treated:
    odes:
      S: A - d*S - beta*S*I
      I: beta*S*I - (d + g)*I - r*I/(1 + a*I)
    parameters: {positive: [A, d, beta, g, r, a]}
    let: {R0: beta*A/(d*(d + g + r))}
    points: {E0: [A/d, 0]}
claims:
  - {id: sirs-free, model: sirs, assume: [beta <= mu + gamma], globally_stable: E0, expect: proved}
  - id: sirs-endemic
    model: sirs
    globally_stable: E
    expect: proved
    note: The total tends to A/mu, and the limit system is planar.
  - {id: sirs-permanent, model: sirs, assume: [beta > mu + gamma], permanent: true, expect: proved}
  - {id: sirs-local, model: sirs, stability: {at: E, is: stable}, expect: proved}
  - {id: groups-by-one, model: groups, assume: [b11 > g1], permanent: true, expect: proved}
  - id: groups-by-both
    model: groups
    assume: [b11 < g1, b22 < g2, b12*b21 > (g1 - b11)*(g2 - b22)]
    permanent: true
    expect: proved
  - id: groups-free
    model: groups
    assume: [b11 < g1, b22 < g2, b12*b21 <= (g1 - b11)*(g2 - b22)]
    globally_stable: O
    expect: proved
  - {id: seiar-free, model: seiar, assume: [R0 <= 1], globally_stable: E0, expect: proved}
  - {id: seiar-endemic, model: seiar, globally_stable: P, expect: proved, note: A Volterra sum.}
  - {id: seiar-permanent, model: seiar, assume: [R0 > 1], permanent: true, expect: proved}
  - {id: virus-free, model: virus, assume: [R0 <= 1], globally_stable: E0, expect: proved}
  - {id: virus-chronic, model: virus, globally_stable: E, expect: proved, note: A Volterra sum.}
  - {id: closed-outbreak-ends, model: closed, extinct: {species: I}, expect: proved}
  - id: closed-all-infected
    model: closed
    extinct: {species: S}
    expect: refuted
    note: S + I - gamma/beta*ln(S) is conserved, so S stays above a positive number.
  - {id: media-free, model: media, assume: [R0 <= 1], globally_stable: E0, expect: proved}
  - {id: media-endemic, model: media, globally_stable: E, expect: proved, note: Dulac's function 1/I.}
  - {id: media-local, model: media, stability: {at: E, is: stable}, expect: proved}
  - {id: seis-free, model: seis, assume: [R0 <= 1], globally_stable: E0, expect: proved}
  - id: seis-endemic
    model: seis
    globally_stable: P
    expect: proved
    note: Shift S by gamma/beta, and take a Volterra sum.
  - {id: seis-permanent, model: seis, assume: [R0 > 1], permanent: true, expect: proved}
  - {id: treated-free, model: treated, assume: [R0 < 1], globally_stable: E0, expect: refuted, note: Backward bifurcation.}
  - {id: treated-permanent, model: treated, assume: [R0 > 1], permanent: true, expect: proved}
