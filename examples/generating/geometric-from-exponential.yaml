title: Rounding an exponential up
order: 7
lesson: >-
  Cut an exponential into strips of unit width, and each strip holds the same fraction of what is left. So the strip's
  number is geometric, counted here from 1 where R counts from 0. Drag p.
covers: [geometric-from-exponential]
sources: ["Bayesian Inference and Computational Methods, §2.5"]
spec:
  model: |
    p <- slider(0.3, 0.05, 0.9)
    z <- rexp(1, -log(1 - p))
    failures <- floor(z)
    trials <- 1 + failures
  method: transformation
  settings: { from: z, to: failures, claim: failures ~ Geometric(p) }
  estimate: ["trials <= 3"]
references:
  - { mean: trials, is: 3.333333 }
  - { sd: trials, is: 2.788867, se: 0.04 }
  - { mean: "trials <= 3", is: 0.657 }
  - { stat: fitP.failures, above: 0.001 }
