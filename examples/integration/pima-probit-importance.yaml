title: Too narrow for a real posterior
order: 23
lesson: >-
  The proposal covers only the middle of this probit posterior, so the few draws at its rim take most of the weight. A
  defensive share from the vague prior bounds the weights in theory, but hardly one of its draws lands near the
  posterior. Drag the width to about 4, a little wider than the posterior, and most draws count.
covers: [pima-probit-importance]
sources: ["Robert and Casella, Example 3.10"]
dataset: pima
spec:
  model: |
    # widens the proposal
    width <- slider(1, 0.5, 10, 0.1)
    b[1:2] ~ Normal(0, 10)
    type ~ Bernoulli(pnorm(b[1] + b[2] * (bmi - 32.31)))
  method: importance
  settings: { proposal: "Normal(c(-0.4, 0.065), width * c(0.04, 0.005))" }
  n: 2000
  view: { step: 1000000000 }
references:
  - { warning: heavy-weights }
  - { exact: "b[1]", is: -0.452320 }
  - { mean: "b[2]", is: 0.0653336, with: &defended { settings: { proposal: "Normal(c(-0.44, 0.065), c(0.14, 0.024))", defensiveShare: 0.05 } } }
  - { stat: essShare, is: 0.662605, se: 0.008, with: *defended }
  - { stat: logEvidence, is: -130.86418, se: 0.016, with: *defended }
