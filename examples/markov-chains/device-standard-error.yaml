title: The error of an average along a chain
order: 6
lesson: >-
  A worn device tends to stay worn, so the share of worn days has nearly twice the error that independent draws would
  give. Batch means and the tours between breakdowns both recover the exact error from the path alone. Ask for 5,000
  batches and they become too short to see the dependence.
covers: [device-standard-error, ergodic-average, regeneration, batch-means]
sources: ["Bayesian Inference and Computational Methods, Section 3.8"]
spec:
  model: |
    # How often a worn device breaks
    b <- slider(0.25, 0.01, 1, 0.01)
    P <- rbind(c(1/2, 1/4, 1/4),
               c(0, 1 - b, b),
               c(1, 0, 0))
  method: finite-chain
  settings: { labels: "good, worn, broken", batches: 50, tourState: 3 }
  estimate: ["x == 2"]
  view: { step: 1000000000, main: errors, figures: [tours, convergence] }
references:
  - { mean: "x == 2", is: 0.4 }
  - { stat: asymptoticVariance, is: 0.784 }
  - { stat: exactError, is: 0.008854377 }
  - { stat: independentError, is: 0.004898979 }
  - { stat: batchError, is: 0.008854377, se: 0.0009 }
  - { stat: regenerationError, is: 0.008854377, se: 0.0003 }
