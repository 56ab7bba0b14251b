paper: {title: A claim for each rule of the kernel}
models:
  m1: {odes: {x: x*(1 - y), y: y*(x - 1)}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m2: {odes: {x: 1/4 - a*x}, domain: [x = 0], points: {O: [0], U: [1]}, parameters: {real: [a]}, assume: [a > 1/2]}
  m3: {odes: {x: -x}, domain: positive, points: {O: [0], U: [1]}}
  m4: {odes: {x: 1}, domain: positive, points: {O: [0], U: [1]}}
  m5: {odes: {x: x*(1 - x)}, domain: positive, points: {O: [0], U: [1]}}
  m6: {odes: {x: x^2 - x}, domain: real, points: {O: [0], U: [1], P: [1/10]}}
  m7: {odes: {x: x^2*(y - x), y: 1 - y}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m8: {odes: {x: -x^2/x}, domain: positive, points: {O: [0], U: [1]}}
  m9: {odes: {x: x, y: -y}, domain: real, points: {O: [0, 0], U: [1, 1]}}
  m10: {odes: {x: -x}, domain: positive, points: {O: [0], U: [1], P: [1/a]}, parameters: {real: [a]}}
  m11: {odes: {x: -x/(x - 1)}, domain: positive, points: {O: [0], U: [1]}}
  m12: {odes: {x: b1*x - d1*x*(x + y), y: b2*y^2/(x + y) - d2*y*(x + y)}, parameters: {positive: [b1, b2, d1, d2]}, let: {k1: b1/d1, k2: b2/d2}, points: {Ew: [k1, 0], Eu: [0, k2], C: [k1 - k1^2/k2, k1^2/k2]}}
  m13: {extends: m12, values: {b1: 0.45, b2: 0.55, d1: 0.05, d2: 0.048}}
  m14: {odes: {x: -x + 2*y, y: -x - y}, points: {O: [0, 0]}}
  m15: {odes: {x: -x, y: x - 2*y}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m16: {odes: {x: y, y: z, z: 2*x}, domain: positive, points: {O: [0, 0, 0], U: [1, 1, 1]}}
  m17: {odes: {x: x*(b1 - a11*x - a12*y - c1*u), y: y*(b2 - a21*x - a22*y - c2*v), u: d1*x - e1*u, v: d2*y - e2*v}, parameters: {positive: [b1, b2, a11, a12, a21, a22, c1, c2, d1, d2, e1, e2]}, let: {A1: a11 + c1*d1/e1, W1: x - E.x - E.x*ln(x/E.x) + c1/(2*d1)*(u - E.u)^2, W2: y - E.y - E.y*ln(y/E.y) + c2/(2*d2)*(v - E.v)^2}, points: {E1: [b1/A1, 0, d1*b1/(e1*A1), 0], E: {where: [x > 0, y > 0, u > 0, v > 0]}}}
  m18: {extends: m17, values: {b1: 2, b2: 1.5, a11: 1, a12: 0.4, a21: 0.3, a22: 0.8, c1: 0.5, c2: 0.2, d1: 0.6, d2: 1, e1: 1, e2: 0.5}}
  m19: {odes: {S: mu - beta*S*I - (mu + alpha)*S, V: alpha*S - beta1*V*I - (mu + gamma1)*V, I: beta*S*I + beta1*V*I - (mu + gamma)*I}, parameters: {positive: [mu, beta, beta1, alpha, gamma, gamma1]}, let: {S0: mu/(mu + alpha), V0: alpha*S0/(mu + gamma1), Rc: (beta*S0 + beta1*V0)/(mu + gamma), W: S - E.S - E.S*ln(S/E.S) + V - E.V - E.V*ln(V/E.V) + I - E.I - E.I*ln(I/E.I)}, points: {E0: [S0, V0, 0], E: {where: [S > 0, V > 0, I > 0]}}}
  m20: {extends: m19, values: {mu: 0.02, beta: 0.6, beta1: 0.15, alpha: 0.08, gamma1: 0.03, gamma: 0.1}}
  m21: {odes: {x: 1/x}, domain: real, points: {O: [0], U: [1]}}
  m22: {odes: {x: x*(1 - x)}, let: {W: F.x}, points: {O: [0], E: {where: x > 0}, F: {where: x > 2}, G: [F.x]}}
  m23: {odes: {x: x*(1 - x)}, domain: positive, points: {O: [0], U: [1], H: [1/2], E: {where: [x > 0]}}}
  m24: {odes: {x: 1 + x}, domain: positive, points: {O: [0], U: [1]}}
  m25: {odes: {x: x^2 - 2}, domain: real, points: {O: [0], U: [1]}}
  m26: {odes: {x: a - x}, domain: real, points: {O: [0], U: [1], P: [a], Q: [1/a]}, parameters: {real: [a]}}
  m27: {odes: {x: -x^2/x}, domain: real, points: {O: [0], U: [1]}}
  m28: {odes: {x: -x^2}, domain: positive, points: {O: [0], U: [1]}}
  m29: {odes: {x: -1}, domain: positive, points: {O: [0], U: [1]}}
  m30: {odes: {S: A - beta*S*I/(S + I) - mu*S + g*I, I: beta*S*I/(S + I) - (mu + g + d)*I}, parameters: {positive: [A, beta, mu, g, d]}, let: {R0: beta/(mu + g + d), S1: A/(mu + (mu + d)*(R0 - 1))}, points: {E0: [A/mu, 0], E1: [S1, (R0 - 1)*S1]}}
  m31: {odes: {x: x}, domain: positive, points: {O: [0], U: [1]}}
  m32: {odes: {x: -x^3}, domain: real, points: {O: [0], U: [1]}}
  m33: {odes: {x: 1 - x}, domain: real, points: {O: [0], U: [1]}}
  m34: {odes: {x: x*(a1 - b1*x - c*y/(1 + m*y)) - q*x, y: y*(a2 - b2*y)}, parameters: {positive: [a1, a2, b1, b2, c, m, q]}, let: {Y: a2/b2, L: c*Y/(1 + m*Y)}, points: {O: [0, 0], Ex: [(a1 - q)/b1, 0], Ey: [0, Y], E: [(a1 - q - L)/b1, Y]}}
  m35: {odes: {x: 0, y: -y}, domain: real, points: {O: [0, 0], U: [1, 1]}}
  m36: {odes: {x: -x^2}, domain: real, points: {O: [0], U: [1]}}
  m37: {odes: {x: -6*x/(1 + x^2)^2 + 2*y, y: -2*(x + y)/(1 + x^2)^2}, domain: real, points: {O: [0, 0]}, let: {V: x^2/(1 + x^2) + y^2}}
  m38: {odes: {x: -x}, domain: positive, points: {O: [0], U: [1], P: [1/(a - 1)]}, parameters: {positive: [a]}}
  m39: {odes: {x: x}, domain: real, points: {O: [0], U: [1]}}
  m40: {odes: {x: x*(1 - x)/(x - 2)^2}, points: {P: [1]}}
  m41: {odes: {x: x*(1 - x - y), y: y*(1 - x - y)}, points: {P: [1/2, 1/2]}}
  m42: {parameters: {real: [a]}}
  m43: {odes: {x: 2 - x^2}, domain: real, points: {O: [0], U: [1], E: {where: [x > 0]}, F: {where: [x != 0]}, P: [1]}}
  m44: {parameters: {positive: [a]}}
  m45: {parameters: {real: [a, b]}, values: {a: 2}}
  m46: {odes: {X: m*a*b*Z*(1 - X) - r*X, Z: a*c*X*(exp(-g*n) - Z) - g*Z}, parameters: {positive: [m, a, b, c, g, n, r]}, let: {R0: m*a^2*b*c*exp(-g*n)/(r*g), Xbar: (R0 - 1)/(R0 + a*c/g)}, points: {O: [0, 0], P: [Xbar, a*c*Xbar/(g + a*c*Xbar)*exp(-g*n)]}}
  m47: {extends: m46, values: {a: 0.3, b: 0.55, c: 0.15, g: 0.1, n: 10, r: 0.005, m: 0.5}}
  m48: {parameters: {real: [x, y, z]}}
  m49: {odes: {x: 0, y: y/x}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m50: {odes: {x: -2*sqrt(x)}, domain: positive, points: {O: [0], U: [1]}}
  m51: {odes: {x: x*(r - b*x - a*y), y: y*(c*x - d)}, parameters: {positive: [r, b, a, c, d]}, points: {E: [d/c, (r*c - b*d)/(a*c)], Wrong: [d/c, r/a], K: [r/b, 0], W: {where: [x > 0, y > 0]}}}
  m52: {odes: {x: -x, y: -2*y}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m53: {odes: {S: -beta*S*I + gamma*(N - S - I), I: beta*S*I - nu*I}, domain: [S > 0, I > 0, S + I < N], parameters: {positive: [beta, gamma, nu, N]}, let: {shift: gamma/beta, V: S - (P.S + shift)*ln(S + shift) + I - P.I*ln(I), Q: (S - P.S + I - P.I)^2 + nu/(beta*P.I)*(I - P.I)^2}, points: {P: [nu/beta, gamma*(N - nu/beta)/(nu + gamma)]}}
  m54: {odes: {J: b*A - (g + d)*J, A: g*J - m*A - c*A^2}, parameters: {positive: [b, g, d, m, c]}, let: {K: (b*g/(g + d) - m)/c}, points: {O: [0, 0], E: [b*K/(g + d), K]}}
  m55: {odes: {x: x^3}, domain: real, points: {O: [0], U: [1]}}
  m56: {odes: {x: -y, y: x + (x^2 - 1)*y}, domain: real, let: {V: 1.5*x^2 - x*y + y^2}, points: {O: [0, 0]}}
  m57: {odes: {x: x^2 - x}, domain: positive, points: {O: [0], U: [1]}}
  m58: {odes: {x: y, y: -x - y^3}, domain: real, points: {O: [0, 0], U: [1, 1]}}
  m59: {odes: {x: y, y: 1}, domain: [x = 0], points: {O: [0, 0], U: [1, 1]}}
  m60: {odes: {x: y, y: -x - z, z: -x - z}, domain: [z = y], points: {O: [0, 0, 0], U: [1, 1, 1]}}
  m61: {odes: {x: x*(1 - x^2 - y^2) - y, y: y*(1 - x^2 - y^2) + x}, domain: real, points: {O: [0, 0], U: [1, 1]}}
  m62: {odes: {v: v - v^3/3 - w + I, w: eps*(v + a - b*w)}, domain: real, parameters: {positive: [eps, b], real: [a, I]}}
  m63: {odes: {x: -x + a*y + x^2*y, y: b - a*y - x^2*y}, parameters: {positive: [a, b]}, points: {E: [b, b/(a + b^2)]}}
  m64: {odes: {x: p - x}, domain: positive, points: {O: [0], U: [1]}, parameters: {varying: [p]}}
  m65: {odes: {x: x*(r - a*x + b*y/(1 + y)), y: y*(s - d*y)}, parameters: {varying: [r, a, s, d], positive: [b]}}
  m66: {odes: {x: 0}, domain: positive, points: {O: [0], U: [1]}}
  m67: {odes: {x: 1 - x}, domain: positive, points: {O: [0], U: [1]}}
  m68: {odes: {x: 1 - x^2/x}, domain: positive, points: {O: [0], U: [1]}}
  m69: {odes: {x: x*(y - x), y: 1 - y}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m70: {odes: {x: x*(1 - x - y), y: y*(2 - x - y)}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m71: {odes: {x: x*(1 - x) - 3/16}, points: {P: [3/4]}}
  m72: {odes: {x: x*(1 - x)}, domain: [x >= 0], points: {O: [0], U: [1]}}
  m73: {odes: {x: -x/(x - 2)^2}, domain: positive, points: {O: [0], U: [1]}}
  m74: {odes: {x: x*(r - a*x - b*y), y: y*(-d + c*x - e*z), z: z*(-m + f*y)}, parameters: {positive: [r, a, b, c, d, e, f, m]}, let: {T: r - a*d/c - b*m/f}, points: {B: [d/c, (r - a*d/c)/b, 0], E: [(r - b*m/f)/a, m/f, c*T/(a*e)]}}
  m75: {odes: {x: x*(1 - x)*(x - 2)*(x - 3)}, domain: positive, points: {O: [0], U: [1]}}
  m76: {odes: {x: y, y: -x - y}, domain: real, points: {O: [0, 0], U: [1, 1]}}
  m77: {odes: {x: y, y: z, z: 2*x + y - 2*z}, domain: real, points: {O: [0, 0, 0], U: [1, 1, 1]}}
  m78: {odes: {x: x, y: 2*y}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m79: {odes: {x: x, y: -y}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m80: {odes: {x: y - x, y: -x - y}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m81: {odes: {S: A - beta*S*I/(S + I + R) - mu*S + delta*R, I: beta*S*I/(S + I + R) - (mu + gamma)*I, R: gamma*I - (mu + delta)*R}, parameters: {positive: [A, beta, mu, gamma, delta]}, points: {E0: [A/mu, 0, 0], E: {where: [S > 0, I > 0, R > 0]}}}
  m82: {odes: {x: x^2 - x^3}, domain: positive, points: {O: [0], U: [1]}}
  m83: {odes: {x: r*x*(1 - x/K) - m*x*y/(a + x), y: y*(c*m*x/(a + x) - d)}, parameters: {positive: [r, K, m, a, c, d]}, let: {L: a*d/(c*m - d)}, points: {B: [K, 0], E: [L, r*(1 - L/K)*(a + L)/m]}}
  m84: {odes: {x: y, y: y - x}, domain: positive, points: {O: [0, 0], U: [1, 1]}}
  m85: {odes: {N: r2*N*(1 - N) - c4*T*N - a3*(1 - exp(-u))*N, T: r1*T*(1 - b1*T) - c2*I*T - c3*T*N - a2*(1 - exp(-u))*T, I: s + rho*I*T/(alpha + T) - c1*I*T - d1*I - a1*(1 - exp(-u))*I, u: v - d2*u}, parameters: {positive: [r1, r2, b1, c1, c2, c3, c4, a1, a2, a3, s, rho, alpha, d1, v, d2]}, let: {f: 1 - exp(-v/d2), N0: 1 - a3*f/r2, I0: s/(d1 + a1*f), Im: s/(d1 + a1*f + c1/b1), G: r1 - c2*I0 - c3*N0 - a2*f}, points: {P0: [N0, 0, I0, v/d2], P: {where: [N > 0, T > 0, I > 0, u > 0]}}}
  m86: {odes: {S: d*((1 - p)*N - S) - beta*S*I, I: beta*S*I - (d + gamma)*I, R: d*p*N + gamma*I - d*R}, parameters: {positive: [d, beta, gamma, N, p]}, assume: [p < 1], let: {R0: beta*N/(d + gamma)}, points: {E0: [(1 - p)*N, 0, p*N]}}
  m87: {odes: {x: y, y: -x}, domain: real, points: {O: [0, 0], U: [1, 1]}}
  m88: {odes: {x: sigma*(y - x), y: r*x - y - x*z, z: x*y - b*z}, domain: real, parameters: {positive: [sigma, r, b]}, let: {root: sqrt((1 + sigma)^2 + 4*sigma*(r - 1)), V: x^2/sigma + y^2 + z^2}, points: {O: [0, 0, 0]}}
  m89: {extends: m88, assume: [r > 1], points: {Cp: [sqrt(b*(r - 1)), sqrt(b*(r - 1)), r - 1], Cm: [-sqrt(b*(r - 1)), -sqrt(b*(r - 1)), r - 1]}}
  m90: {odes: {x: x*(b1 - a11*x)*x/(beta + x) + a12*x*y, y: y*(b2 - a22*y)}, parameters: {positive: [b1, b2, a11, a12, a22, beta]}, let: {Y: b2/a22, g: b1 + a12*Y, X: (g + sqrt(g^2 + 4*a11*a12*Y*beta))/(2*a11)}, points: {O: [0, 0], P: [b1/a11, 0], Q: [0, Y], E: [X, Y]}}
  m91: {odes: {S: r*S*(1 - (S + I)/K) - beta*S*I, I: beta*S*I - p*I*Y - mu*I, Y: q*p*I*Y - d*Y}, parameters: {positive: [r, K, beta, p, mu, q, d]}, let: {I2: r*(beta*K - mu)/(beta*(r + beta*K)), I3: d/(q*p), S3: K - (1 + beta*K/r)*I3, Y3: (beta*S3 - mu)/p, HS: S - S3 - S3*ln(S/S3), HI: I - I3 - I3*ln(I/I3), HY: Y - Y3 - Y3*ln(Y/Y3)}, points: {O: [0, 0, 0], E1: [K, 0, 0], E2: [mu/beta, I2, 0], E3: [S3, I3, Y3]}}
  m92: {extends: m91, values: {r: 1.5, K: 20, beta: 0.1, p: 0.2, mu: 0.4, q: 0.5, d: 0.3}}
  m93: {odes: {x: x*(a - y), y: y*(x - c)}, parameters: {positive: [a, c]}, points: {P: [c, a]}, let: {V: x - c - c*ln(x/c) + y - a - a*ln(y/a)}}
  m94: {odes: {x1: alpha*x2 - beta*x1 - delta1*x1 - d1*(1 - k)*x1*y, x2: beta*x1 - delta2*x2 - gamma*x2^2 - d2*(1 - k)*x2*y, y: y*(b2 - a2*y)}, parameters: {positive: [alpha, beta, delta1, delta2, d1, d2, k, b2, a2, gamma]}, assume: [k < 1], let: {Y: b2/a2, A: beta + delta1 + d1*(1 - k)*Y, B: delta2 + d2*(1 - k)*Y, X: (alpha*beta/A - B)/gamma, X0: (alpha*beta/(beta + delta1) - delta2)/gamma}, points: {O: [0, 0, 0], F: [alpha*X0/(beta + delta1), X0, 0], G: [0, 0, Y], E: [alpha*X/A, X, Y]}}
  m95: {odes: {x: -x, y: -y, z: 0}, domain: positive, points: {O: [0, 0, 0], U: [1, 1, 1]}}
  m96: {odes: {x: -x}, domain: positive, points: {O: [0], U: [1]}, parameters: {real: [a]}}
claims:
  - {id: bounded-1, model: m1, bounded: true}
  - {id: bounded-2, model: m2, bounded: true}
  - {id: bounded-3, model: m3, bounded: true}
  - {id: bounded-4, model: m4, bounded: true, expect: refuted}
  - {id: converges-1, model: m5, converges: {to: U}}
  - {id: converges-2, model: m6, converges: {to: O, from: [0.5]}}
  - {id: converges-3, model: m3, converges: {to: O}}
  - {id: converges-4, model: m7, converges: {to: U}}
  - {id: converges-5, model: m5, converges: {to: U}}
  - {id: converges-6, model: m8, converges: {to: O}}
  - {id: converges-7, model: m5, converges: {to: O}, expect: refuted}
  - {id: converges-8, model: m9, converges: {to: O}, expect: refuted}
  - {id: converges-9, model: m3, converges: {to: U}, expect: refuted}
  - {id: converges-10, model: m10, converges: {to: P}, expect: refuted}
  - {id: converges-11, model: m5, converges: {to: O}, expect: refuted}
  - {id: converges-12, model: m11, converges: {to: O}, expect: refuted}
  - {id: converges-13, model: m13, converges: {to: Ew, from: [1, 11]}, expect: refuted}
  - {id: eigenvalues-1, model: m14, eigenvalues: {at: O, printed: [-1.0 ± 1.41i]}}
  - {id: eigenvalues-2, model: m15, eigenvalues: {at: O, are: [-2, -1]}}
  - {id: eigenvalues-3, model: m16, eigenvalues: {at: O, printed: [1.261, -0.630+1.091i, -0.630-1.091i]}, expect: refuted}
  - {id: eigenvalues-4, model: m18, eigenvalues: {at: E1, printed: [-1.2692+0.6237i, -1.2692-0.6237i, -0.5000, -1.0385]}, expect: refuted}
  - {id: eigenvalues-5, model: m20, eigenvalues: {at: E0, are: [-0.1, -0.03, 0.048]}, expect: refuted}
  - {id: eigenvalues-6, model: m15, eigenvalues: {at: O, printed: [-1.0, -1.0]}, expect: refuted}
  - {id: eigenvalues-7, model: m21, eigenvalues: {at: O, printed: [1.0]}, expect: refuted}
  - {id: equilibria-1, model: m22, equilibria: {count: 2}}
  - {id: equilibria-2, model: m23, equilibria: {are: [O, U]}}
  - {id: equilibria-3, model: m24, equilibria: {at_least: 1, where: x < 0}}
  - {id: equilibria-4, model: m25, equilibria: {at_least: 3}, expect: refuted}
  - {id: equilibria-5, model: m23, equilibria: {are: [U]}, expect: refuted}
  - {id: equilibria-6, model: m23, equilibria: {at_most: 1}, expect: refuted}
  - {id: equilibria-7, model: m23, equilibria: {are: [O, H]}, expect: refuted}
  - {id: equilibrium-1, model: m26, equilibrium: P}
  - {id: equilibrium-2, model: m27, equilibrium: O, expect: refuted}
  - {id: extinct-1, model: m28, extinct: {species: x}}
  - {id: extinct-2, model: m29, extinct: {species: x, from: [1]}}
  - {id: extinct-3, model: m30, assume: [R0 < 1], extinct: {species: I}}
  - {id: extinct-4, model: m31, extinct: {species: x}, expect: refuted}
  - {id: extinct-5, model: m5, extinct: {species: x}, expect: refuted}
  - {id: globally-stable-1, model: m32, globally_stable: O}
  - {id: globally-stable-2, model: m33, globally_stable: U}
  - {id: globally-stable-3, model: m32, globally_stable: O}
  - {id: globally-stable-4, model: m12, assume: [k1 > k2], globally_stable: Ew}
  - {id: globally-stable-5, model: m34, assume: [a1 - q <= L], globally_stable: Ey}
  - {id: globally-stable-6, model: m35, globally_stable: O, expect: refuted}
  - {id: globally-stable-7, model: m36, globally_stable: O, expect: refuted}
  - {id: globally-stable-8, model: m29, globally_stable: O, expect: refuted}
  - {id: globally-stable-9, model: m29, globally_stable: O, expect: refuted}
  - {id: globally-stable-10, model: m37, globally_stable: O, expect: refuted}
  - {id: globally-stable-11, model: m5, globally_stable: O, expect: refuted}
  - {id: globally-stable-12, model: m8, globally_stable: O, expect: refuted}
  - {id: globally-stable-13, model: m38, globally_stable: P, expect: refuted}
  - {id: globally-stable-14, model: m39, globally_stable: O, expect: refuted}
  - {id: globally-stable-15, model: m40, globally_stable: P, expect: refuted}
  - {id: globally-stable-16, model: m41, globally_stable: P, expect: refuted}
  - {id: holds-1, model: m42, holds: a^2 >= 0}
  - {id: holds-2, model: m42, assume: 0 <= a <= 1, holds: a*(1 - a) < 0.3}
  - {id: holds-3, model: m43, holds: ln(E.x) > 1/3}
  - {id: holds-4, model: m44, holds: 0 = 0}
  - {id: holds-5, model: m45, holds: a + 1 > 0}
  - {id: holds-6, model: m47, holds: [P.X ~ 0.5443], expect: refuted}
  - {id: holds-7, model: m42, holds: 0 = 1, expect: refuted}
  - {id: holds-8, model: m48, assume: [x^2 + y^2 <= 1, x + y >= 2], holds: x = 7, expect: vacuous}
  - {id: invariant-1, model: m49, invariant: [x > 0, y >= 0]}
  - {id: invariant-2, model: m3, invariant: [x != 0]}
  - {id: invariant-3, model: m50, invariant: [x > 0], expect: refuted}
  - {id: invariant-4, model: m29, invariant: [x > 0], expect: refuted}
  - {id: invariant-5, model: m29, invariant: [x > 0], expect: refuted}
  - {id: jacobian-1, model: m23, jacobian: {at: U, is: [[-1]]}}
  - {id: jacobian-2, model: m51, jacobian: {at: W, is: [[-2*b*W.x, -a*W.x], [c*W.y, 0]]}, expect: refuted}
  - {id: lyapunov-1, model: m52, lyapunov: {at: O, on: local, strict: true}}
  - {id: lyapunov-2, model: m3, lyapunov: {at: O, on: global, strict: true}}
  - {id: lyapunov-3, model: m53, assume: [nu < N*beta], lyapunov: {function: Q, at: P, on: local}}
  - {id: lyapunov-4, model: m54, assume: [K > 0], lyapunov: {at: E, on: local}}
  - {id: lyapunov-5, model: m55, lyapunov: {at: O, on: global, strict: false}, expect: refuted}
  - {id: lyapunov-6, model: m31, lyapunov: {function: x^2, at: O, on: local, strict: true}, expect: refuted}
  - {id: lyapunov-7, model: m56, lyapunov: {function: V, at: O, on: [V <= 2.31]}, expect: refuted}
  - {id: lyapunov-8, model: m57, lyapunov: {at: O, on: global, strict: true}, expect: refuted}
  - {id: lyapunov-9, model: m3, lyapunov: {function: ln(x), at: O, on: local, strict: true}, expect: refuted}
  - {id: lyapunov-10, model: m3, lyapunov: {function: x^2, at: U, on: global, strict: true}, expect: refuted}
  - {id: lyapunov-11, model: m33, lyapunov: {at: O, on: local}, expect: refuted}
  - {id: lyapunov-12, model: m39, lyapunov: {at: O, on: local}, expect: refuted}
  - {id: lyapunov-13, model: m35, lyapunov: {at: O, on: local}, expect: refuted}
  - {id: no-cycles-1, model: m58, no_cycles: true}
  - {id: no-cycles-2, model: m59, no_cycles: true}
  - {id: no-cycles-3, model: m60, no_cycles: true}
  - {id: no-cycles-4, model: m61, no_cycles: true, expect: refuted}
  - {id: no-cycles-5, model: m62, assume: [b < 1], no_cycles: true, expect: refuted}
  - {id: no-cycles-6, model: m63, no_cycles: true, expect: refuted}
  - {id: periodic-attractor-1, model: m64, periodic_attractor: true}
  - {id: periodic-attractor-2, model: m65, periodic_attractor: true}
  - {id: periodic-attractor-3, model: m66, periodic_attractor: true, expect: refuted}
  - {id: permanent-1, model: m67, permanent: true}
  - {id: permanent-2, model: m68, permanent: true}
  - {id: permanent-3, model: m69, permanent: true}
  - {id: permanent-4, model: m70, permanent: true, expect: refuted}
  - {id: permanent-5, model: m71, permanent: true, expect: refuted}
  - {id: permanent-6, model: m72, permanent: true, expect: refuted}
  - {id: permanent-7, model: m73, permanent: true, expect: refuted}
  - {id: permanent-8, model: m74, assume: [r*c > a*d, r*f > b*m], permanent: true, expect: refuted}
  - {id: solutions-merge-1, model: m5, solutions_merge: true}
  - {id: solutions-merge-2, model: m5, solutions_merge: true}
  - {id: solutions-merge-3, model: m75, solutions_merge: true, expect: refuted}
  - {id: stability-1, model: m76, stability: {at: O, is: stable}}
  - {id: stability-2, model: m77, stability: {at: O, is: saddle}}
  - {id: stability-3, model: m78, stability: {at: O, is: unstable node}}
  - {id: stability-4, model: m79, stability: {at: O, is: unstable}}
  - {id: stability-5, model: m57, stability: {at: O, is: stable}}
  - {id: stability-6, model: m80, stability: {at: O, is: stable focus}}
  - {id: stability-7, model: m81, stability: {at: E, is: stable}}
  - {id: stability-8, model: m79, stability: {at: O, is: saddle}}
  - {id: stability-9, model: m57, stability: {at: O, is: stable}}
  - {id: stability-10, model: m82, stability: {at: O, is: unstable}}
  - {id: stability-11, model: m83, assume: [c*m > d, K = a + 2*L], stability: {at: E, is: degenerate}}
  - {id: stability-12, model: m84, stability: {at: O, is: unstable}}
  - {id: stability-13, model: m85, assume: [N0 > 0, G < 0], stability: {at: P0, is: stable node}}
  - {id: stability-14, model: m86, assume: [(1 - p)*R0 > 1], stability: {at: E0, is: unstable}}
  - {id: stability-15, model: m87, stability: {at: O, is: stable focus}, expect: refuted}
  - {id: stability-16, model: m32, stability: {at: O, is: unstable}, expect: refuted}
  - {id: stability-17, model: m87, stability: {at: O, is: unstable}, expect: refuted}
  - {id: stability-18, model: m3, stability: {at: U, is: stable}, expect: refuted}
  - {id: stability-19, model: m89, assume: [r > sigma*(sigma + b + 3)/(sigma - b - 1)], stability: {at: Cp, is: unstable}, expect: refuted}
  - {id: stability-20, model: m3, stability: {at: U, is: source}, expect: refuted}
  - {id: stability-21, model: m3, stability: {at: U, is: unstable}, expect: refuted}
  - {id: stability-22, model: m66, stability: {at: O, is: stable}, expect: refuted}
  - {id: stability-23, model: m90, stability: {at: O, is: source}, expect: refuted}
  - {id: stability-24, model: m92, stability: {at: E2, is: stable}, expect: refuted}
  - {id: stability-25, model: m93, stability: {at: P, is: stable}, expect: refuted}
  - {id: stability-26, model: m94, assume: [alpha*beta <= A*B], stability: {at: G, is: stable}, expect: refuted}
  - {id: stability-27, model: m79, stability: {at: O, is: degenerate}, expect: refuted}
  - {id: ultimate-bounds-1, model: m8, ultimate_bounds: {x: {min: 0}}}
  - {id: ultimate-bounds-2, model: m95, ultimate_bounds: {x: {max: 0}}}
  - {id: ultimate-bounds-3, model: m29, ultimate_bounds: {x: {max: 1/2}}, expect: refuted}
  - {id: ultimate-bounds-4, model: m31, ultimate_bounds: {x: {max: 1/2}}, expect: refuted}
  - {id: ultimate-bounds-5, model: m73, ultimate_bounds: {x: {max: 1}}, expect: refuted}
  - {id: ultimate-bounds-6, model: m96, ultimate_bounds: {x: {max: 1/a}}, expect: refuted}
  - {id: ultimate-bounds-7, model: m5, ultimate_bounds: {x: {max: 1/2}}, expect: refuted}
  - {id: ultimate-bounds-8, model: m3, ultimate_bounds: {x: {min: 1/2}}, expect: refuted}
