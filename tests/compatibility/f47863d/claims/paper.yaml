paper: {title: "Every label, & every <b>verdict</b>", authors: A. Author, year: 2020}
models:
  logistic:
    odes: {x: x*(r - x)}
    parameters: {positive: [r, a]}
    points: {K: [r]}
  pair:
    odes: {x: 1.25 - x, y: 3.5 - y}
    points: {E: [1.25, 3.5]}
  slow:
    odes: {x: -x}
    parameters: {positive: [a]}
claims:
  - {id: stable, source: Theorem 1, model: logistic, stability: {at: K, is: stable}}
  - {id: erratum, source: Lemma 2, model: logistic, holds: r^2 >= r, expect: refuted, note: "Not proved: see | below."}
  - {id: surprise, model: logistic, holds: r > 1}
  - {id: mended, model: logistic, holds: r + 1 > 1, expect: refuted}
  - {id: ours, source: added, model: logistic, holds: r^2 + 1 > r}
  - {id: ours-too, source: added, model: logistic, holds: r^3 > r, expect: refuted}
  - {id: empty, model: logistic, assume: [r > a, a > r], holds: r > 2, expect: vacuous}
  - {id: swapped, model: pair, holds: [E.x ~ 3.50, E.y ~ 1.25], expect: refuted}
  - {id: spare, model: logistic, assume: [r > 2, a > 1], holds: r > 1}
  - {id: open, model: slow, holds: "ln(exp(sqrt(2)) + exp(sqrt(3))) = sqrt(2) + ln(1 + exp(sqrt(3) - sqrt(2)))", expect: undecided}
  - {id: prose, source: Section 5, model: logistic, unchecked: It is a remark on a figure.}
  - {id: "Eq. (3) | <i>*x*</i> & $y$ \\ `z`", source: "a | b", model: logistic, holds: 2*r > r}
