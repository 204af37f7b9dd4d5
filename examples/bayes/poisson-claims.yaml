title: Learning a rate week by week
order: 2
featured: true
lesson: >-
  Each week's count of insurance claims multiplies the last posterior by its likelihood. The result is always a gamma
  density: the count is added to its shape and 1 to its rate. So the prior is worth a claims in b weeks. Raise b and
  see how many real weeks it takes to outweigh it.
covers: [poisson-claims]
sources: ["Bayesian Inference and Computational Methods, Example 1.6"]
spec:
  model: |
    a <- slider(2, 0.5, 40)
    b <- slider(1, 0.1, 20)
    claims <- c(3, 1, 4, 2, 0, 5, 2, 3)
    rate ~ Gamma(a, b)
    claims ~ Poisson(rate)
  method: posterior
  view: { figures: [updates, credible-intervals] }
references:
  - { stat: posterior, is: "Gamma(22, 9)" }
  - { stat: mean.rate, is: 2.444444 }
  - { stat: mode.rate, is: 2.333333 }
  - { stat: equalTailed.rate, is: [1.531920, 3.566748] }
