title: When two components merge
order: 23
lesson: >-
  These twelve values are no more spread out than one exponential, so from every start the two rates run together at
  0.970. The share p then makes no difference, and each search leaves it somewhere else. Drag the largest value up to 10
  and the rates part.
covers: [exponential-mixture-em]
sources: ["Robert and Casella, Exercises 5.14 and 5.15"]
spec:
  model: |
    largest <- slider(2.33, 2, 15)
    x <- c(0.12, 0.17, 0.32, 0.56, 0.98, 1.03, 1.10, 1.18, 1.23, 1.67, 1.68, largest)
    lambda in (0, 4)
    mu in (0, 4)
    p in (0, 1)
    x ~ Mixture(c(p, 1 - p), Exponential(lambda), Exponential(mu))
  method: em
  settings:
    eStep: w <- p * dexp(x, lambda) / (p * dexp(x, lambda) + (1 - p) * dexp(x, mu))
    mStep: |-
      p <- mean(w)
      lambda <- sum(w) / sum(w * x)
      mu <- sum(1 - w) / sum((1 - w) * x)
  init: [{ lambda: 0.3, mu: 3, p: 0.2 }, { lambda: 3, mu: 0.5, p: 0.5 }, { lambda: 2, mu: 3.5, p: 0.8 }]
  view: { step: 1000000000, figures: [trace, progress] }
references:
  - { stat: best.lambda, is: 0.970089 }
  - { stat: searches.1.last.mu, is: 0.970089 }
  - { stat: searches.2.last.lambda, is: 0.970089 }
  - { stat: bestObjective, is: -12.364410 }
