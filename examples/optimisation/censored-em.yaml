title: EM climbs by lower bounds
order: 20
featured: true
lesson: >-
  The E step replaces ten censored values by their expectation, and the M step takes the mean of all thirty. Each step
  maximises a curve Q that touches the likelihood from below, so the likelihood cannot fall. Censor more values and Q
  grows narrower than the likelihood, so EM slows. Delete the "1 -" in the E step, a classic slip, and the lab objects.
covers: [censored-em]
sources: ["Robert and Casella, Example 5.14"]
spec:
  model: |
    # 20 values average 0; k more exceed a
    a <- slider(1, -2, 3)
    k <- slider(10, 1, 200, 1)
    theta in (-2, 3)
    -10 * theta^2 + k * pnorm(a, theta, lower.tail = FALSE, log.p = TRUE)
  method: em
  settings:
    eStep: z <- theta + dnorm(a - theta) / (1 - pnorm(a - theta))
    mStep: theta <- k * z / (20 + k)
    complete: -10 * theta^2 - k * (z - theta)^2 / 2
  init: [{ theta: 2.8 }, { theta: -1.8 }, { theta: 0 }]
references:
  - { stat: best.theta, is: 0.551729 }
  - { stat: rate, is: 0.0923435, within: 1.0e-6 }
  - { path: draws.theta.0, is: 0.508378, with: &zero { init: [{ theta: 0 }] } }
  - { path: draws.theta.1, is: 0.547778, with: *zero }
  - { stat: last.theta, is: 0.179389, with: &slip { init: [{ theta: 0.5 }], settings: { eStep: z <- theta + dnorm(a - theta) / pnorm(a - theta) } } }
  - { warning: likelihood-fell, with: *slip }
