title: A proposal with light tails
order: 14
lesson: >-
  Normal draws almost never reach the Cauchy's tails, and when one does its weight is enormous. The running estimate is
  a saw: it sinks slowly, then jumps, however long the run. Give the proposal a defensive share of 0.1, or change it to
  StudentT(1), and the jumps are gone.
covers: [cauchy-from-normal]
sources: ["Robert and Casella, Example 3.8"]
spec:
  model: x ~ Cauchy(0, 1)
  method: importance
  settings: { proposal: "Normal(0, 1)", weighting: self-normalised }
  estimate: [x > 2 & x < 6]
  n: 200000
  view: { step: 1000000000, main: convergence, figures: [distribution, weights] }
references:
  - { warning: heavy-weights }
  - { exact: x > 2 & x < 6, is: 0.0950152 }
  - { mean: x > 2 & x < 6, is: 0.0950152, with: { settings: { defensiveShare: 0.1 } } }
