title: What the effective sample size leaves out
order: 17
lesson: >-
  Drawing from the prior halves the effective sample size, yet the variance of the estimate grows by only a quarter: the
  ESS rates the weights, and knows nothing of what is being averaged. The delta method matches the band of repeated
  runs, ignoring the weights is far too narrow, and dividing by the ESS errs either way. Type prior as the proposal to
  see it err the other way.
covers: [cauchy-normal-variance, cauchy-normal-ess]
sources: ["Robert and Casella, Examples 4.3 and 4.4"]
spec:
  model: |
    # the observation
    x <- slider(2.5, 0, 10, 0.1)
    theta ~ Cauchy(0, 1)
    x ~ Normal(theta, 1)
  method: importance
  settings: { proposal: "Normal(x, 1)" }
  n: 4000
  replicates: 60
  compare: [{ settings: { proposal: prior } }]
  view: { step: 1000000000, main: rival-errors, figures: [efficiency, compare-spread] }
references:
  - { stat: variancePerDraw, is: 2.090568, se: 0.14 }
  - { stat: liuVariance, is: 1.791274, se: 0.06 }
  - { stat: essShare, is: 0.563656, se: 0.005 }
  - { stat: perplexity, is: 0.748979, se: 0.005 }
  - { comparison: 1, stat: variancePerDraw, is: 2.566402, se: 0.14 }
  - { comparison: 1, stat: liuVariance, is: 3.833751, se: 0.16 }
  - { comparison: 1, stat: essShare, is: 0.263361, se: 0.006 }
  - { comparison: 1, stat: perplexity, is: 0.344452, se: 0.007 }
