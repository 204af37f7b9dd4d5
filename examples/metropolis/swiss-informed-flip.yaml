title: Informed flips need a correction
order: 18
lesson: >-
  Proposing each neighbouring model in proportion to its probability makes the chain move four times as often. The
  proposal is no longer symmetric, though. Without the Hastings factor the share of the best model settles at 0.44
  instead of 0.50. Change the rule to compare the effective draws.
covers: [swiss-informed-flip]
sources: ["Robert and Casella, Exercise 6.16"]
dataset: swiss
spec:
  model: |
    y <- log(Fertility) - mean(log(Fertility))
    X <- scale(cbind(Agriculture, Examination, Education, Catholic, Infant.Mortality))
    n <- length(y)
    g[1:5] in 0:1
    # Least squares on the columns that are switched on
    Xy <- g * c(t(X) %*% y)
    rss <- sum(y^2) - sum(Xy * solve(crossprod(X) * outer(g, g) + diag(1 - g), Xy))
    target += -(sum(g) + 1) / 2 * log(n + 1) - n / 2 * log(rss)   # under Zellner's g-prior
    best <- all(g == c(1, 0, 1, 1, 1))
  method: flip
  settings: { rule: informed }
  estimate: [best]
  warmup: 0
  label: corrected
  compare: [{ label: uncorrected, settings: { hastings: false } }]
  view: { step: 1000000000, main: compare-convergence, figures: [inclusion] }
references:
  - { mean: best, is: 0.499747 }
  - { stat: acceptRate, is: 0.769143, se: 0.003 }
  - { mean: best, is: 0.440463, comparison: 1 }
