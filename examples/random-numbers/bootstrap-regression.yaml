title: Resampling the residuals of a line
order: 7
lesson: >-
  Each step deals the five residuals out again and refits the line. With so few points the residuals understate the
  errors, and the bootstrap intervals are about half as long as the t intervals beside them. Switch on the rescaling,
  which closes only part of the gap.
covers: [bootstrap-regression]
sources: ["Robert and Casella, Example 1.1"]
spec:
  model: |
    x <- c(-3, -1.5, 0, 1.5, 3)
    y <- c(-10.6418, -4.6111, 1.8911, 7.2497, 15.2136)
  method: residual-bootstrap
  settings: { level: 0.9 }
references:
  - { mean: intercept, is: 1.8203 }
  - { mean: slope, is: 4.238107 }
  - { sd: intercept, is: 0.236296, se: 0.004 }
  - { sd: slope, is: 0.111391, se: 0.002 }
  - { stat: lower.slope, is: 4.0499, se: 0.006 }
  - { stat: tLower.intercept, is: 1.10239 }
  - { stat: tUpper.slope, is: 4.57653 }
  - { warning: small-residuals }
