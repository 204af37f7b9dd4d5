title: EM with a Markov chain inside
order: 27
lesson: >-
  Each of twenty groups has a hidden effect u whose distribution given the data has no name, so the E step is a Metropolis
  chain. No M step is typed: the lab maximises the average complete log-likelihood. The contours, from quadrature, show
  the path closing on the true maximum; fix the draws at 20 and it wanders.
covers: [logit-random-effects-mcem]
sources: ["Robert and Casella, Example 5.17"]
dataset: logit-groups
spec:
  model: |
    beta in (-4, -2)
    sigma in (0.5, 2)
    S <- matrix(successes, 3); N <- matrix(trials, 3)   # rows: x = -1, 0, 1
    # the log-likelihood of group i, were its effect u
    given <- function(i, u, beta) (S[1, i] + S[2, i] + S[3, i]) * u + (S[3, i] - S[1, i]) * beta -
      N[1, i] * log1pexp(u - beta) - N[2, i] * log1pexp(u) - N[3, i] * log1pexp(u + beta)
    joint <- function(u, beta, sigma) given(1:20, u, beta) + dnorm(u, 0, sigma, log = TRUE)
    nodes <- seq(-4.5, 4.5, by = 0.3)
    for (i in 1:20) target += log(sum(0.3 * dnorm(nodes) * exp(given(i, sigma * nodes, beta))))
  method: mcem
  settings:
    latent: u <- rep(0, 20)
    eStep: |-
      v <- u + rnorm(20)
      u <- ifelse(log(runif(20)) < joint(v, beta, sigma) - joint(u, beta, sigma), v, u)
    complete: sum(joint(u, beta, sigma))
    draws: 200 * 1.3^t
  init: { beta: -2.548986, sigma: 1 }
  n: 10
  view: { step: 1000000000, figures: [errors, progress] }
references:
  - { stat: last.beta, is: -3.028175, se: 0.005 }
  - { stat: last.sigma, is: 1.142241, se: 0.006 }
  - { stat: bestObjective, is: -255.257383, within: 0.005 }
  - { stat: last.beta, is: -2.905955, se: 0.003, with: &first { n: 1, settings: { draws: 10000 } } }
  - { stat: last.sigma, is: 0.986752, se: 0.003, with: *first }
