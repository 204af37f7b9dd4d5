title: Predicting without drawing
order: 9
lesson: >-
  To predict the next waiting time, draw a rate from the posterior and then a time given that rate. For its mean the
  second draw is needless noise, since the mean given the rate is 1/θ, and using that leaves a seventh of the variance.
  Drag the limit to see the same trick on a tail probability.
covers: [exponential-predictive]
sources: ["Koistinen, sections 4.5.1 and 5.3.2"]
spec:
  model: |
    limit <- slider(3, 0.5, 10, 0.1)
    y <- c(0.5, 1.2, 0.3, 2.1, 0.9)
    # the posterior from a Gamma(2, 1) prior
    theta ~ Gamma(2 + length(y), 1 + sum(y))
    wait ~ Exponential(theta)
  method: conditioning
  settings: { conditionalMean: "c(1 / theta, exp(-limit * theta))" }
  estimate: [wait, wait > limit]
  view: { step: 1000000000, main: with-and-without, figures: [convergence] }
references:
  - { mean: wait, is: 1 }
  - { mean: wait > limit, is: 0.0585277 }
  - { stat: variancePerDraw, is: 0.2, se: 0.0075 }
  - { sd: wait, is: 1.183216, se: 0.026 }
