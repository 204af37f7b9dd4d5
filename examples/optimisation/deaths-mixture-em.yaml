title: Fitting two normals to monthly deaths
order: 22
lesson: >-
  With the share, both means and both variances unknown, EM splits the log counts into a narrow summer group and a wider
  winter one. The answer is only a local maximum: a component that shrinks onto one point sends the likelihood to
  infinity. To see that, start mu[2] at 8.27, the worst month, and v[2] at 0.0001.
covers: [deaths-mixture-em]
sources: ["Robert and Casella, Exercise 5.10"]
dataset: ldeaths
spec:
  model: |
    x <- log(deaths)
    p in (0, 1)
    mu[1:2] in (7, 8.4)
    v[1:2] in (0, 0.1)
    x ~ Mixture(c(p, 1 - p), Normal(mu[1], var = v[1]), Normal(mu[2], var = v[2]))
  method: em
  settings:
    eStep: |-
      first <- p * dnorm(x, mu[1], sqrt(v[1]))
      w <- first / (first + (1 - p) * dnorm(x, mu[2], sqrt(v[2])))
    mStep: |-
      p <- mean(w)
      mu <- c(weighted.mean(x, w), weighted.mean(x, 1 - w))
      v <- c(weighted.mean((x - mu[1])^2, w), weighted.mean((x - mu[2])^2, 1 - w))
  init: { p: 0.5, mu: [7.3, 7.9], v: 0.04 }
  view: { step: 1000000000, main: fit, focus: ["mu[1]", "mu[2]"], figures: [e-step, progress] }
references:
  - { stat: best.p, is: 0.498741, within: 1.0e-6 }
  - { stat: [best, "mu[1]"], is: 7.345913 }
  - { stat: [best, "mu[2]"], is: 7.828523 }
  - { stat: [best, "v[1]"], is: 0.0104798 }
  - { stat: bestObjective, is: 0.169355 }
  - { warning: left-domain, with: { init: { p: 0.5, mu: [7.3, 8.27], v: [0.04, 0.0001] } } }
