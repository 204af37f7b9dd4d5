title: Ten coins or one search
order: 4
lesson: >-
  A uniform number above 1 − p is a success, and ten of those add up to a binomial count. Inverting the binomial's own
  staircase gives the same law from a single uniform. Drag p and compare the two histograms.
covers: [bernoulli-binomial-inverse]
sources: ["Bayesian Inference and Computational Methods, Example 2.2, §2.5"]
spec:
  model: |
    p <- slider(0.3, 0.05, 0.95)
    summed <- sum(runif(10) > 1 - p)
    inverted <- qbinom(runif(1), 10, p)
  method: simulate
  settings:
    claim: |
      summed ~ Binomial(10, p)
      inverted ~ Binomial(10, p)
  estimate: ["summed <= 2", "inverted <= 3"]
  view: { step: 1000000000, main: histograms, focus: [summed], figures: [fit] }
references:
  - { mean: "summed <= 2", is: 0.3827828 }
  - { mean: "inverted <= 3", is: 0.6496107 }
  - { q50: inverted, is: 3 }
  - { stat: fitP.summed, above: 0.001 }
