title: A walk over regression models
order: 17
lesson: >-
  Each of five covariates of Swiss fertility is in the regression or out, which makes 32 models, and the chain flips one
  switch at a time. Its visits match the exact probabilities, and half go to 10111, the model without Examination.
  Change the rule to metropolis and the chain moves more often.
covers: [swiss-model-choice]
sources: ["Robert and Casella, Example 6.8"]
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
  settings: { rule: barker }
  estimate: [best]
  warmup: 0
  view: { step: 1000000000, main: distribution, figures: [inclusion] }
references:
  - { exact: best, is: 0.499747 }
  - { mean: best, is: 0.499747 }
  - { mean: "g[1]", is: 0.667495 }
  - { stat: acceptRate, is: 0.182908, se: 0.0025 }
  - { stat: acceptRate, is: 0.243066, se: 0.003, with: { settings: { rule: metropolis } } }
