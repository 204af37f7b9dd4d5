title: Dispersed chains expose the trap
order: 9
lesson: >-
  Five chains start in two modes and stay there, so the shrink factor is enormous. That reveals the trouble without
  curing it: the pooled histogram gives the right-hand mode two fifths of the draws, and its true mass is 10⁻¹⁵. Switch
  to parallel tempering to get the weights right.
covers: [noisy-ar-parallel-chains]
sources: ["Robert and Casella, Example 8.4"]
spec:
  model: |
    before <- -3.13; y <- 12.02; after <- -2.75
    x ~ Normal(0.85 * before, 1)   # a hidden autoregression
    after ~ Normal(0.85 * x, 1)
    y ~ Normal(x^2, 0.2)           # seen only through its square
  method: random-walk
  settings: { scale: 0.5 }
  chains: 5
  warmup: 0
  init: [{ x: 3.467 }, { x: -3.467 }, { x: 3.467 }, { x: -3.467 }, { x: -3.467 }]
  view: { step: 1000000000, main: trace, figures: [shrink, ranks] }
references:
  - { exact: x, is: -3.465818 }
  - { warning: rhat }
  - { stat: diagnostics.x.plainRhat, is: 131, se: 1.5 }
  - { mean: x, is: -3.465818, with: { method: parallel-tempering, warmup: 1000 } }
