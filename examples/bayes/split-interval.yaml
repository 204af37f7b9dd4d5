title: A credible region in two pieces
order: 10
lesson: >-
  Two Cauchy observations far apart give a posterior with a peak near each. The highest-density region is whatever
  stands above a water line, so it leaves out the valley that equal tails must include. Bring the observations
  together, or raise the level, until the two pieces join.
spec:
  model: |
    gap <- slider(8, 0, 16)
    y <- c(-gap, gap) / 2
    theta ~ Flat()
    y ~ Cauchy(theta, 1)
  method: posterior
  settings: { level: 0.8 }
  view: { step: 1000000000, main: credible-intervals, figures: [likelihood] }
references:
  # By integrate and uniroot in R.
  - { stat: highestDensity.theta, is: [-5.333445, -1.246740, 1.246740, 5.333445] }
  - { stat: sd.theta, is: 4.123106 }
