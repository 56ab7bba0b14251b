# Textbook models with claims written for this benchmark; they are quoted from no publication.
# `expect` is the truth of the claim as written here, model-labelled.
format: 1
paper:
  title: Oscillators and switches
models:
  goodwin:
    odes:
      x: a/(1 + z) - b*x
      y: x - c*y
      z: y - d*z
    parameters: {positive: [a, b, c, d]}
    points: {E: {where: [x > 0, y > 0, z > 0]}}
  brusselator:
    odes:
      x: a - (b + 1)*x + x^2*y
      y: b*x - x^2*y
    parameters: {positive: [a, b]}
    points: {E: [a, b/a]}
  selkov:
    odes:
      x: -x + a*y + x^2*y
      y: b - a*y - x^2*y
    parameters: {positive: [a, b]}
    points: {E: [b, b/(a + b^2)]}
  toggle:
    odes:
      u: a/(1 + v^2) - u
      v: a/(1 + u^2) - v
    parameters: {positive: [a]}
  nagumo:
    odes:
      v: v - v^3/3 - w + I
      w: eps*(v + a - b*w)
    domain: real
    parameters: {positive: [eps, b], real: [a, I]}
  van-der-pol:
    odes: {x: y, y: mu*(1 - x^2)*y - x}
    domain: real
    parameters: {positive: [mu]}
  duffing:
    odes: {x: y, y: x - x^3 - c*y}
    domain: real
    parameters: {positive: [c]}
claims:
  - {id: goodwin-local, model: goodwin, stability: {at: E, is: stable}, expect: proved}
  - {id: goodwin-permanent, model: goodwin, permanent: true, expect: proved}
  - id: goodwin-global
    model: goodwin
    globally_stable: E
    expect: proved
    note: Bounds on z, put through the loop again and again, close on the equilibrium.
  - {id: brusselator-hopf, model: brusselator, assume: [b > 1 + a^2], stability: {at: E, is: unstable}, expect: proved}
  - {id: brusselator-bounded, model: brusselator, bounded: true, expect: proved, note: "x stays above a constant, which bounds y."}
  - {id: brusselator-cycle, model: brusselator, assume: [b > 1 + a^2], no_cycles: true, expect: refuted}
  - {id: brusselator-global, model: brusselator, assume: [b <= 1], globally_stable: E, expect: proved}
  - {id: selkov-bounded, model: selkov, bounded: true, expect: proved}
  - {id: selkov-cycle, model: selkov, no_cycles: true, expect: refuted}
  - {id: selkov-no-cycle, model: selkov, assume: [a > 1], no_cycles: true, expect: proved}
  - {id: toggle-three, model: toggle, assume: [a > 2], equilibria: {count: 3}, expect: proved}
  - {id: toggle-one, model: toggle, assume: [a < 2], equilibria: {count: 1}, expect: proved}
  - {id: toggle-no-cycle, model: toggle, no_cycles: true, expect: proved}
  - {id: nagumo-bounded, model: nagumo, bounded: true, expect: proved}
  - {id: nagumo-one, model: nagumo, assume: [b < 1], equilibria: {count: 1}, expect: proved}
  - {id: nagumo-cycle, model: nagumo, assume: [b < 1], no_cycles: true, expect: refuted}
  - {id: van-der-pol-cycle, model: van-der-pol, no_cycles: true, expect: refuted}
  - {id: duffing-bounded, model: duffing, bounded: true, expect: proved}
  - {id: duffing-no-cycle, model: duffing, no_cycles: true, expect: proved}
