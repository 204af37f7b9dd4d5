title: Twelve uniforms are not a normal
order: 14
lesson: >-
  A sum of twelve uniforms has the right mean and variance, and its histogram looks perfect. But its tails are too thin:
  it passes 3 only three quarters as often as Box-Muller's exact normal does. Look at the tail probabilities, then lower
  the number of terms.
covers: [box-muller-normal]
sources: ["Robert and Casella, Example 2.3, Exercise 2.3"]
spec:
  model: |
    k <- slider(12, 1, 30, 1)
    summed <- (sum(runif(k)) - k / 2) * sqrt(12 / k)
    boxMuller <- sqrt(-2 * log(runif(1))) * cos(2 * pi * runif(1))
  method: simulate
  settings:
    claim: |
      summed ~ Normal(0, 1)
      boxMuller ~ Normal(0, 1)
  estimate: ["summed > 3", "boxMuller > 3"]
  n: 300000
  view: { step: 1000000000, main: tails, focus: [summed], figures: [distribution, qq] }
references:
  - { warning: claim-rejected }
  - { stat: tailP.boxMuller, above: 0.001 }
  - { mean: "summed > 3", is: 0.001007 }
  - { mean: "boxMuller > 3", is: 0.0013499 }
  - { sd: summed, is: 1, se: 0.0013 }
