title: How common is a gene?
order: 1
featured: true
lesson: >-
  Five of twenty people carry a gene. Under a uniform prior the posterior has the shape of the likelihood, so its mode
  is the maximum likelihood estimate, while the skew pulls the median and mean above it and separates the two credible
  intervals. Raise a and b for a prior with an opinion, or drag the carriers to 0.
covers: [gene-carriers]
sources: ["Bayesian Inference and Computational Methods, Example 1.1"]
spec:
  model: |
    a <- slider(1, 0.2, 30)
    b <- slider(1, 0.2, 30)
    carriers <- slider(5, 0, 20, 1)
    p ~ Beta(a, b)
    carriers ~ Binomial(20, p)
  method: posterior
  estimate: ["p > 0.4"]
  view: { step: 1000000000 }
references:
  - { stat: posterior, is: "Beta(6, 16)" }
  - { stat: mean.p, is: 0.2727273 }
  - { stat: mode.p, is: 0.25, within: 1.0e-6 }
  - { stat: median.p, is: 0.2657397 }
  - { stat: sd.p, is: 0.09286435 }
  - { stat: equalTailed.p, is: [0.1128094, 0.4716598] }
  - { stat: highestDensity.p, is: [0.1011964, 0.4557240] }
  - { stat: likelihoodInterval, is: [0.0978147, 0.4624702] }
  - { stat: [mean, "p > 0.4"], is: 0.09574016 }
