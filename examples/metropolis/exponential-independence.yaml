title: A proposal that misses the tail
order: 7
lesson: >-
  With a proposal of rate 5 the weight f/g grows without bound, so the chain seldom reaches the tail and then cannot
  leave it. The trace shows long stalls at high values. Drag the rate below 1: the weight becomes bounded and the stalls go.
covers: [exponential-independence]
sources: ["Jin, Examples of MCMC Algorithms", "Bayesian Inference and Computational Methods, section 3.7.2"]
spec:
  model: |
    rate <- slider(5, 0.1, 8)   # of the proposal
    x ~ Exponential(1)
  method: independence
  settings: { proposal: Exponential(rate) }
  warmup: 0
  init: { x: 1 }
  view: { step: 1000000000, main: trace, figures: [weights] }
references:
  - { warning: light-tails }
  - { mean: x, is: 1, with: { sliders: { rate: 0.5 } } }
  - { stat: acceptRate, is: 0.6666667, se: 0.003, with: { sliders: { rate: 0.5 } } }
