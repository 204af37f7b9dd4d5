title: Metropolis against accept-reject
order: 5
lesson: >-
  Both methods propose from the same gamma density. The chain accepts 94% of its proposals to accept-reject's 90%, and
  needs no bound, but pays with repeats and a little autocorrelation. Lower the proposal's shape to 1 to make both
  effects larger.
covers: [gamma-mh-vs-rejection]
sources: ["Robert and Casella, Exercises 6.3 and 6.4"]
spec:
  model: |
    shape <- slider(4, 1, 4.8)   # of the proposal, whose mean is the target's
    x ~ Gamma(4.85, 1)
  method: independence
  settings: { proposal: "Gamma(shape, shape / 4.85)" }
  n: 5000
  chains: 1
  warmup: 0
  compare: [{ method: accept-reject, settings: { proposal: "Gamma(shape, shape / 4.85)" } }]
  view: { step: 1000000000, main: compare-draws, figures: [compare-autocorrelation] }
references:
  - { mean: x, is: 4.85 }
  - { stat: acceptRate, is: 0.936477, se: 0.004 }
  - { stat: acceptRate, is: 0.90486, se: 0.004, comparison: 1 }
