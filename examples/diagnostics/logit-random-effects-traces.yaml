title: Plots can show that a run is too short
order: 4
lesson: >-
  A logistic model with twenty group effects gets 300 sweeps of one Metropolis step for each unknown. The traces wander,
  the chains' densities differ, and the outer quantiles are still moving. No test is needed to see that: take ten times
  the draws and look again.
covers: [logit-random-effects-traces]
sources: ["Robert and Casella, Example 8.1"]
dataset: gibbs-logit
spec:
  model: |
    beta ~ Flat()
    sigma in (0, Inf)
    u[1:20] ~ Normal(0, sigma)
    y ~ Bernoulli(logit = beta * x + u[group])
  method: gibbs
  settings:
    conditionals: |
      for (i in 1:20) u[i] ~ Metropolis(Normal(u[i], sigma))
      beta ~ Metropolis(Normal(beta, 0.4))
  n: 300
  chains: 2
  warmup: 0
  init: { beta: -2.6, sigma: 1, u: 0.1 }
  view: { step: 1000000000, main: trace, focus: [beta, sigma], figures: [densities, quantiles] }
references:
  - { mean: beta, is: -3.2868 }
  - { mean: sigma, is: 1.314 }
  - { warning: low-ess }
