title: A likelihood with censored values
order: 4
lesson: >-
  Twenty normal values average 0, and ten more are known only to exceed a. Each of those adds the log of a tail area,
  which pulls the maximum from 0 up to 0.55. Drag a: the higher the threshold they passed, the more it costs to ignore
  them.
covers: [censored-likelihood]
sources: ["Robert and Casella, Example 5.13"]
spec:
  label: with the censored values
  model: |
    a <- slider(1, -2, 3)
    censored <- slider(10, 0, 40, 1)
    theta in (-1, 2)
    -10 * theta^2 + censored * pnorm(a, theta, lower.tail = FALSE, log.p = TRUE)
  method: brent-search
  compare:
    - { label: ignoring them, sliders: { censored: 0 } }
  view: { step: 1000000000, figures: [trace] }
references:
  - { stat: best.theta, is: 0.551729 }
  - { stat: bestObjective, is: -14.222648 }
  - { stat: best.theta, is: 0, within: 1.0e-6, comparison: 1 }
