title: Well tuned to the wrong mode
order: 18
lesson: >-
  The step size shrinks until 44% of the moves are accepted, which fits it to the mode that the chain is in. That ends
  any chance of a jump to the other mode, where all the mass is. Start with a scale of 5, and the chain crosses before
  the tuning shuts the door.
covers: [noisy-ar-adaptive-trapped]
sources: ["Robert and Casella, Example 8.11"]
spec:
  model: |
    before <- -3.795; y <- 8.49; after <- -2.603
    x ~ Normal(0.85 * before, 1)   # a hidden autoregression
    after ~ Normal(0.85 * x, 1)
    y ~ Normal(x^2, 0.2)           # seen only through its square
  method: adaptive-within-gibbs
  settings: { scale: 1 }
  n: 20000
  chains: 1
  warmup: 0
  init: { x: 2.914 }
  view: { step: 1000000000, main: adaptation, figures: [trace] }
references:
  - { exact: x, is: -2.913649 }
  - { mean: x, is: 2.900772 }
  - { warning: missed-mass }
  - { q50: x, below: -2.8, with: { settings: { scale: 5 } } }
