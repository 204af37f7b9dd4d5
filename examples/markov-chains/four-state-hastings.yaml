title: Rejections make the balance
order: 10
featured: true
lesson: >-
  The proposals favour going clockwise, so on their own they would carry probability round the ring. Rejection trims
  the larger flow of each pair down to the smaller, and the target becomes stationary. Switch off the repeats or the
  Hastings factor, and the chain settles on another law.
covers: [four-state-hastings]
sources: ["Bayesian Inference and Computational Methods, Example 3.11"]
spec:
  model: |
    # The chance of proposing clockwise
    a <- slider(0.7, 0.05, 0.95, 0.05)
    b <- 1 - a
    Q <- rbind(c(0, a, 0, b),
               c(b, 0, a, 0),
               c(0, b, 0, a),
               c(a, 0, b, 0))
    weight <- c(1, 2, 3, 4)
    x in 1:4
    weight[x]
  method: finite-hastings
  settings: { proposal: Q }
  view: { figures: [proposed-flows, flows, law] }
references:
  - { mean: x, is: 3 }
  - { stat: matrix, is: [[0.1, 0.6, 0, 0.3], [0.3, 0.25, 0.45, 0], [0, 0.3, 0.3, 0.4], [0.075, 0, 0.3, 0.625]] }
  - { stat: exactAcceptRate, is: 0.6 }
  - { stat: acceptRate, is: 0.6, se: 0.007 }
  - { stat: netFlow, is: 0 }
  - { stat: stationary, is: [0.15, 0.25, 0.35, 0.25], with: { settings: { repeats: false } } }
  - { mean: x, is: 2.7, with: { settings: { repeats: false } } }
  - { warning: wrong-law, with: { settings: { hastings: false } } }
