title: Risk curves from one set of noise
order: 12
lesson: >-
  Shrinking five observations towards zero beats using them as they are, whose risk is 5, wherever the true mean lies.
  One set of noise serves every point of the curves, so they are smooth and can be compared, but they also share one
  error: change the seed and they move together. Drag a to find the best amount of shrinkage.
covers: [james-stein-risk]
sources: ["Robert and Casella, Example 4.7"]
spec:
  model: |
    # the amount of shrinkage
    a <- slider(3, 1, 6, 0.1)
    # the true mean's squared length
    distance <- slider(5, 0, 20, 0.5)
    theta <- c(sqrt(distance), 0, 0, 0, 0)
    noise[1:5] ~ Normal(0, 1)
    x <- theta + noise
    loss <- sum((max(0, 1 - a / sum(x^2)) * x - theta)^2)
    # the gain over x itself
    saving <- sum(noise^2) - loss
  method: monte-carlo
  estimate: [loss, saving]
  n: 1000
  sweep: { over: sliders.distance, values: "0:20", show: [loss, saving] }
  view: { step: 1000000000, main: sweep, focus: [loss], figures: [distribution] }
references:
  - { mean: loss, is: 3.497447 }
  - { mean: loss, is: 0.363442, with: { sweep: null, sliders: { a: 6, distance: 0 } } }
  - { mean: loss, is: 4.763249, with: { sweep: null, sliders: { a: 1, distance: 20 } } }
  - { path: sweep.outcomes.loss.0, is: 1.399972, se: 0.07 }
