title: Probit regression by repeated least squares
order: 24
lesson: >-
  Behind each yes or no is a normal value of which only the sign was seen. The E step gives its expectation, and the M
  step regresses that on body mass index. The first step lands on the ridge of the likelihood and the rest walk up it;
  drag centre to 32 and the ridge becomes a round hill, yet EM takes about as many steps.
covers: [probit-em]
sources: ["Robert and Casella, Exercise 5.18"]
dataset: pima
spec:
  model: |
    centre <- slider(0, 0, 40)
    X <- cbind(1, bmi - centre)
    beta[1:2] ~ Flat()
    eta <- beta[1] + beta[2] * (bmi - centre)
    type ~ Bernoulli(pnorm(eta))
  method: em
  settings:
    eStep: |-
      s <- 2 * type - 1
      z <- eta + s * dnorm(eta) / pnorm(s * eta)
    mStep: beta <- solve(t(X) %*% X, t(X) %*% z)
  init: { beta: [0, 0] }
references:
  - { path: [draws, "beta[1]", 0], is: -1.379954 }
  - { path: [draws, "beta[2]", 0], is: 0.0348075 }
  - { stat: [best, "beta[1]"], is: -2.543026, within: 1.0e-6 }
  - { stat: [best, "beta[2]"], is: 0.0647928 }
