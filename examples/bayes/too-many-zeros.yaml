title: Checking a model by replication
order: 24
lesson: >-
  The posterior of the rate is narrow and tidy, but data simulated from it look nothing like the real counts, which
  have far more zeros and a longer tail. A posterior cannot say that its model is wrong; replicated data can. Lower
  the size, which adds spread beyond the Poisson's, until the observed curve runs among the others.
spec:
  model: |
    size <- slider(50, 0.2, 50)  # a large size is nearly Poisson
    y <- c(0, 4, 0, 1, 12, 0, 0, 2, 7, 0, 1, 0, 13, 3, 0, 0, 5, 1, 0, 9, 2, 0)
    rate ~ Exponential(0.1)
    y ~ NegBinomial(size, mu = rate)
  method: posterior
  view: { step: 1000000000, main: replicated-data }
references:
  - { stat: mle.rate, is: 2.727273 }
  # By integrate in R.
  - { stat: mean.rate, is: 2.764481 }
