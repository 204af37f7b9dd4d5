title: Metropolis within Gibbs
order: 23
lesson: >-
  The slope and the twenty group effects have no standard conditional, so each takes one Metropolis step; sigma keeps its
  exact draw. One step a sweep is enough to leave the target unchanged. The table gives each line's acceptance rate:
  drag the step to 0.1 or 5 and see the traces suffer either way.
covers: [logit-random-effects-mwg, metropolis-within-gibbs]
sources: ["Robert and Casella, Example 7.17"]
dataset: gibbs-logit
spec:
  model: |
    step <- slider(1, 0.1, 5, 0.1)
    beta ~ Flat()
    sigma in (0, Inf)
    u[1:20] ~ Normal(0, sigma)
    y ~ Bernoulli(logit = beta * x + u[group])
  method: gibbs
  settings:
    conditionals: |
      for (i in 1:20) u[i] ~ Metropolis(Normal(u[i], step * sigma))
      beta ~ Metropolis(Normal(beta, 0.4 * step))
  n: 2000
  warmup: 500
  view: { step: 1000000000, main: trace }
references:
  - { mean: beta, is: -3.2868 }
  - { sd: beta, is: 0.26777, se: 0.008 }
  - { mean: sigma, is: 1.3140 }
  - { mean: sigma, is: 1.3140, with: { settings: { conditionals: "" }, n: 500 } }
