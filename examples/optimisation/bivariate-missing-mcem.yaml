title: A covariance from incomplete pairs
order: 26
lesson: >-
  Three pairs are whole and five have lost a half. The E step draws each lost half given the other, and the M step takes
  the average squares and product. Drag noise to 0, which fills in conditional means alone: the filled-in pairs lose
  their scatter, and the correlation comes out at 0.93 and not 0.79.
covers: [bivariate-missing-mcem]
sources: ["Robert and Casella, Exercise 5.22"]
spec:
  model: |
    noise <- slider(1, 0, 1)
    x <- c(1.17, -0.98, 0.18); y <- c(0.34, -1.24, -0.13)   # whole pairs
    xAlone <- c(0.57, 0.21); yAlone <- c(-0.12, -0.83, 1.64)
    vx in (0, 2)
    vy in (0, 2)
    rho in (-1, 1)
    c(x, xAlone) ~ Normal(0, var = vx)
    y ~ Normal(rho * sqrt(vy / vx) * x, var = vy * (1 - rho^2))
    yAlone ~ Normal(0, var = vy)
  method: mcem
  settings:
    eStep: |-
      spread <- noise * sqrt(1 - rho^2)
      xs <- c(x, xAlone, sqrt(vx) * (rho * yAlone / sqrt(vy) + spread * rnorm(3)))
      ys <- c(y, sqrt(vy) * (rho * xAlone / sqrt(vx) + spread * rnorm(2)), yAlone)
      moments <- c(mean(xs^2), mean(ys^2), mean(xs * ys))
    mStep: |-
      vx <- moments[1]
      vy <- moments[2]
      rho <- moments[3] / sqrt(vx * vy)
    draws: 100 * t
  init: { vx: 1, vy: 1, rho: 0 }
  n: 30
  view: { focus: [vx, rho], figures: [errors, progress] }
references:
  - { stat: last.vx, is: 0.687769, se: 0.005 }
  - { stat: last.vy, is: 0.731625, se: 0.003 }
  - { stat: last.rho, is: 0.792959, se: 0.003 }
  - { stat: bestObjective, is: -12.248647, within: 0.001 }
  - { stat: last.rho, above: 0.85, with: { sliders: { noise: 0 } } }
