title: A prior from two quantiles
order: 13
lesson: >-
  An expert gives one chance in ten that the gene's frequency is below 0.1, and the same that it is above 0.5. Exactly
  one beta distribution agrees, and elicit finds it. Drag the two quantiles together to make the expert surer, and see
  the data count for less.
covers: [elicited-gene-prior]
sources: ["Bayesian Inference and Computational Methods, Example 1.9"]
spec:
  model: |
    low <- slider(0.1, 0.01, 0.3)
    high <- slider(0.5, 0.32, 0.95)
    shape <- elicit("Beta", q = c(low, high), p = c(0.1, 0.9))
    carriers <- 5
    p ~ Beta(shape[1], shape[2])
    carriers ~ Binomial(20, p)
  method: posterior
  settings: { level: 0.8 }
  estimate: [shape]
  view: { step: 1000000000, figures: [prior, credible-intervals] }
references:
  - { stat: [mean, "shape[1]"], is: 2.204190 }
  - { stat: [mean, "shape[2]"], is: 5.504645 }
  - { stat: mean.p, is: 0.259996 }
