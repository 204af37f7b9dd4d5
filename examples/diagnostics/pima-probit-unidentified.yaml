title: It depends what you watch
order: 13
lesson: >-
  The data inform only the ratio of beta to sigma, so the posterior is a long curved ridge that the chains explore
  slowly. The ratio itself settles at once. Compare the effective draws of the three in the table, then shorten the step
  for beta.
covers: [pima-probit-unidentified]
sources: ["Robert and Casella, Exercise 8.11"]
dataset: pima
spec:
  model: |
    beta ~ Normal(0, 5)
    variance ~ InvGamma(1, 1)
    ratio <- beta / sqrt(variance)
    type ~ Bernoulli(pnorm(ped * ratio))
  method: gibbs
  settings:
    conditionals: |
      beta ~ Metropolis(Normal(beta, 1))
      variance ~ Metropolis(LogNormal(log(variance), 0.2))
  estimate: [ratio]
  n: 2500
  warmup: 200
  view: { step: 1000000000, main: trace, figures: [shrink] }
references:
  - { mean: ratio, is: -0.351255 }
  - { sd: ratio, is: 0.159987, se: 0.003 }
  - { essBulk: variance, below: 400 }
  - { essBulk: ratio, above: 1000 }
