title: Data in two batches
order: 4
lesson: >-
  The first batch, 5 of 20, turns a uniform prior into Beta(6, 16). That is the prior for the second, 8 of 30, which
  gives Beta(14, 38). Shift successes from one batch to the other: the posterior after the first moves, and the final
  one does not.
covers: [binomial-batches]
sources: ["Bayesian Inference and Computational Methods, Example 1.5"]
spec:
  model: |
    first <- slider(5, 0, 13, 1)
    y <- c(first, 13 - first)
    p ~ Beta(1, 1)
    y ~ Binomial(c(20, 30), p)
  method: posterior
  view: { step: 1000000000, main: updates, figures: [credible-intervals] }
references:
  - { stat: posterior, is: "Beta(14, 38)" }
  - { stat: mean.p, is: 0.2692308 }
  - { stat: equalTailed.p, is: [0.1589273, 0.3963342] }
  - { stat: posterior, is: "Beta(14, 38)", with: { sliders: { first: 12 } } }
