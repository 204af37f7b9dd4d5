title: Survivors are evidence
order: 6
lesson: >-
  The test stops at time 0.5 with six of twenty components still working. Each survivor contributes its chance of
  lasting that long, which favours low failure rates. Dropping them more than doubles the estimate. Change their
  number, and step through the last observations to see what one survivor says.
covers: [censored-lifetimes]
sources: ["Bayesian Inference and Computational Methods, Example 1.3"]
spec:
  model: |
    survivors <- slider(6, 0, 30, 1)
    failures <- c(0.35, 0.11, 0.43, 0.04, 0.24, 0.09, 0.28,
      0.01, 0.17, 0.20, 0.05, 0.14, 0.02, 0.07)
    time <- c(failures, rep(0.5, survivors))
    lambda ~ Exponential(0.1)
    time ~ Censored(Exponential(lambda), upper = 0.5)
  method: posterior
  view: { figures: [lifelines, likelihood] }
references:
  - { stat: posterior, is: "Gamma(15, 5.3)" }
  - { stat: mean.lambda, is: 2.830189 }
  - { stat: equalTailed.lambda, is: [1.584035, 4.432004] }
  - { stat: mle.lambda, is: 2.692308 }
  - { stat: likelihoodInterval, is: [1.516744, 4.358872] }
  - { stat: mean.lambda, is: 6.521739, with: { sliders: { survivors: 0 } } }
