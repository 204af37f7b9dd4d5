title: The stuck chain passes every test
order: 8
featured: true
lesson: >-
  Only the square of x is observed, so there are two modes, and this chain starts in the one with 0.2% of the mass. With
  short steps it never leaves, and its trace and tests look ideal. The chain with steps of 0.9 finds the true mode, and
  for that very jump it may fail them. Look for the shortest step that escapes.
covers: [noisy-ar-hidden-mode]
sources: ["Robert and Casella, Example 8.3"]
spec:
  model: |
    before <- -0.94; y <- 3.17; after <- -1.12
    x ~ Normal(0.85 * before, 1)   # a hidden autoregression
    after ~ Normal(0.85 * x, 1)
    y ~ Normal(x^2, 0.2)           # seen only through its square
  method: random-walk
  settings: { scale: 0.1 }
  n: 50000
  chains: 1
  warmup: 0
  init: { x: 1.78 }
  compare: [{ settings: { scale: 0.9 } }]
  view: { step: 1000000000, main: compare-traces, figures: [compare-draws, ks] }
references:
  - { exact: x, is: -1.766406 }
  - { mean: x, is: 1.762371 }
  - { rhat: x, below: 1.01 }
  - { warning: missed-mass }
  - { q025: x, below: -1.7, comparison: 1 }
