title: A lattice, one site at a time
order: 12
lesson: >-
  Each site is redrawn given its neighbours: with y of them at 1, the odds of a 1 are alpha times beta to the power y.
  Here ones repel, so the corners, with fewest neighbours, are filled most often. At beta = 0 no two ones may touch,
  and above 1 they gather in clumps.
covers: [binary-lattice, lattice-gibbs]
sources: ["Bayesian Inference and Computational Methods, Example 3.14"]
spec:
  model: |
    alpha <- slider(1, 0.05, 3, 0.05)  # weight of each 1
    beta <- slider(0.5, 0, 4, 0.1)  # of each adjacent pair of ones
  method: lattice-gibbs
  settings: { size: 6, pairs: ones, step: update, site: "c(3, 3)" }
  n: 5000
  thin: 36
  warmup: 720
references:
  - { exact: site, is: 0.3141909 }
  - { exact: ones, is: 12.01931 }
  - { mean: site, is: 0.3141909 }
  - { mean: ones, is: 12.01931 }
  - { exact: site, is: 0.4831614, with: { sliders: { alpha: 0.25, beta: 2 } } }
  - { mean: ones, is: 14.51925, with: { sliders: { alpha: 0.25, beta: 2 } } }
  - { exact: site, is: 0.2277954, with: { sliders: { beta: 0 } } }
  - { mean: ones, is: 8.788565, with: { sliders: { beta: 0 } } }
  - { stat: logNormaliser, is: 15.53807, with: { sliders: { beta: 0 } } }
