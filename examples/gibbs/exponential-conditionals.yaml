title: Conditionals with no joint distribution
order: 24
lesson: >-
  Both conditionals are proper exponentials, so the sampler runs happily; but exp(-xy) has infinite mass, and there is
  nothing for it to converge to. The trace of log x is a random walk that drifts over dozens of powers of ten. Set
  bounded to 1, which keeps both below 5, and the same sweep settles at once.
covers: [exponential-conditionals, improper-posterior-check]
sources: ["Robert and Casella, Example 7.18 and Exercise 7.17"]
spec:
  model: |
    bounded <- slider(0, 0, 1, 1)
    top <- if (bounded) 5 else Inf
    x in (0, top)
    y in (0, top)
    exp(-x * y)
  method: gibbs
  estimate: ["log(x)", "log(y)"]
  n: 1000
  warmup: 0
  init: { x: 1, y: 1 }
  view: { step: 1000000000, main: trace, focus: ["log(x)", "log(y)"], figures: [convergence] }
references:
  - { warning: improper }
  - { mean: x, is: 1.264458, with: &bounded { sliders: { bounded: 1 }, n: 10000 } }
  - { exact: x, is: 1.264458, with: *bounded }
