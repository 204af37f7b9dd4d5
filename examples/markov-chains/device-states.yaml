title: A chain forgets its start
order: 1
featured: true
lesson: >-
  Each day the token follows one arrow, with the chance written on it, and its visits pile up towards the stationary
  law. The law at time n gets there within a few days: start the chain in state 3 instead and the limit is the same.
  Make a worn device break less often, and it spends more of its life worn.
covers: [device-states, finite-chain, stationary-law]
sources: ["Bayesian Inference and Computational Methods, Examples 3.1 and 3.5"]
spec:
  model: |
    # How often a worn device breaks
    b <- slider(0.25, 0.01, 1, 0.01)
    # Row i: the moves from state i
    P <- rbind(c(1/2, 1/4, 1/4),
               c(0, 1 - b, b),
               c(1, 0, 0))
  method: finite-chain
  settings: { labels: "good, worn, broken", horizon: 10 }
  estimate: ["x == 3"]
  view: { figures: [law, powers, distance, convergence] }
references:
  - { stat: stationary, is: [0.4, 0.4, 0.2] }
  - { stat: returnTimes.2, is: 5 }
  - { stat: law.0, is: 0.4375, with: { settings: { horizon: 3 } } }
  - { mean: "x == 3", is: 0.2 }
  - { exact: x, is: 1.8 }
