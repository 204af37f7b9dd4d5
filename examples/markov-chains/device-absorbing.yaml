title: A state with no way out
order: 2
lesson: >-
  Nobody replaces the broken device, so all the probability drains into that state and the other two are transient.
  The chance of still working falls by a quarter each day, and the mean life is 4 days. Allow the smallest chance of
  repair and the three states become one class again.
covers: [device-absorbing]
sources: ["Bayesian Inference and Computational Methods, Example 3.2"]
spec:
  model: |
    repair <- slider(0, 0, 1, 0.01)
    P <- rbind(c(1/2, 1/4, 1/4),
               c(0, 3/4, 1/4),
               c(repair, 0, 1 - repair))
  method: finite-chain
  settings: { labels: "good, worn, broken" }
  n: 30
  view: { figures: [survival, law, classes] }
references:
  - { stat: absorptionTime, is: 4 }
  - { stat: stationary, is: [0, 0, 1] }
  - { stat: absorbed, is: 0.8220215, with: { settings: { horizon: 6 } } }
  - { stat: simulatedLaw.2, is: 0.8220215, se: 0.0086, with: { settings: { horizon: 6 } } }
  - { stat: classes, is: 1, with: { sliders: { repair: 0.01 } } }
