title: Trapped by strong coupling
order: 13
lesson: >-
  By symmetry every site is 1 half of the time, yet a chain started at all 0 stays nearly empty and one started at
  all 1 stays nearly full. Either trace alone would look settled. Lower beta until they begin to cross, and see
  that blocks of 2 by 2 mix only a little faster; at beta = 9 they are trapped too.
covers: [sticky-ising]
sources: ["Bayesian Inference and Computational Methods, Example 3.14"]
spec:
  model: |
    beta <- slider(9, 1, 12, 0.25)  # weight of adjacent ones
    alpha <- 1 / beta^2  # so that 0 and 1 are on equal terms
  method: lattice-gibbs
  settings: { size: 10, edges: torus, pairs: ones }
  compare: [{ settings: { block: 2 } }]
  view: { step: 1000000000, main: trace, figures: [sites] }
references:
  - { exact: site, is: 0.5 }
  - { exact: ones, is: 50 }
  - { rhat: ones, above: 1.5 }
  - { mean: ones, is: 50, with: { sliders: { beta: 3 } } }
  - { mean: ones, is: 50, comparison: 1, with: { sliders: { beta: 3 } } }
