title: Learning from the past deepens its gaps
order: 17
lesson: >-
  The proposal is a kernel estimate of the chain's own past, so it offers only places where the chain has already been.
  Started in a mode with almost no mass, it fits that mode beautifully and never sees the true one. Raise the inflation
  to 500: the chain escapes, but hardly ever moves again.
covers: [noisy-ar-kde-adaptation]
sources: ["Robert and Casella, Example 8.8"]
spec:
  model: |
    before <- -3.13; y <- 12.02; after <- -2.75
    x ~ Normal(0.85 * before, 1)   # a hidden autoregression
    after ~ Normal(0.85 * x, 1)
    y ~ Normal(x^2, 0.2)           # seen only through its square
  method: adaptive-independence
  settings: { fit: kernel, inflation: 1, scale: 0.1 }
  chains: 1
  warmup: 0
  init: { x: 3.467 }
  compare: [{ settings: { inflation: 500 } }]
  view: { step: 1000000000, main: compare-draws, figures: [compare-traces] }
references:
  - { exact: x, is: -3.465818 }
  - { mean: x, is: 3.457474 }
  - { warning: missed-mass }
  - { q50: x, below: -3, comparison: 1 }
