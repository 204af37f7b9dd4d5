title: A posterior mean by weights
order: 16
lesson: >-
  The draws follow the likelihood and the weights bring in the prior, so the posterior mean is one average divided by
  another. The average weight is the evidence. Drag the observation out to 10: the Cauchy prior gives way, and the
  posterior follows the data.
covers: [cauchy-normal-mean]
sources: ["Robert and Casella, Example 4.2"]
spec:
  model: |
    # the observation
    x <- slider(2.5, 0, 10, 0.1)
    theta ~ Cauchy(0, 1)
    x ~ Normal(theta, 1)
  method: importance
  settings: { proposal: "Normal(x, 1)" }
  view: { figures: [convergence, weights, evidence] }
references:
  - { mean: theta, is: 1.751614 }
  - { exact: theta, is: 1.751614 }
  - { stat: logEvidence, is: -2.769611, se: 0.0088 }
  - { mean: theta, is: 3.435062, with: { sliders: { x: 4 } } }
