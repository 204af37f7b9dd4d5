title: Stationary without detailed balance
order: 4
lesson: >-
  A driver climbs one level of discount for each year without a claim, and a claim takes it all away. As much
  probability flows into each state as out of it, so the law is stationary, yet the flow from full to none has no
  reverse at all. Whatever the chance of a claim, two years erase the start: every row of P² is the same.
covers: [no-claims-discount]
sources: ["Bayesian Inference and Computational Methods, Examples 3.6, 3.8 and 3.12"]
spec:
  model: |
    # The chance of a claim
    p <- slider(0.2, 0.01, 0.99, 0.01)
    q <- 1 - p
    P <- rbind(c(p, q, 0),
               c(p, 0, q),
               c(p, 0, q))
  method: finite-chain
  settings: { labels: "none, half, full", horizon: 6 }
  view: { step: 1000000000, main: flows, figures: [net-flows, powers, law] }
references:
  - { stat: stationary, is: [0.2, 0.16, 0.64] }
  - { stat: netFlow, is: 0.128 }
  - { stat: law, is: [0.2, 0.16, 0.64], with: { settings: { horizon: 2, start: 3 } } }
  - { mean: x, is: 2.44 }
