title: Blind search on a sharpening likelihood
order: 8
lesson: >-
  The best of 1,000 uniform tries follows the true maximum as the sample grows, and misses it by about 0.005 whatever n
  is. That is simply the distance to the nearest try, 5 / 1001 on average. Cut the tries to 50 and the sweep turns
  ragged.
covers: [cauchy-uniform-search]
sources: ["Robert and Casella, Example 5.4"]
dataset: cauchy500
spec:
  model: |
    n <- slider(100, 5, 500, 1)
    theta in (-5, 5)
    x[1:n] ~ Cauchy(theta, 1)
  method: uniform-search
  n: 1000
  sweep: { over: sliders.n, values: "seq(20, 500, by = 40)", show: [best.theta], fresh: true }
  view: { step: 1000000000, main: sweep }
references:
  - { stat: exact.best.theta, is: -0.0982037, within: 2.0e-7 }
  - { stat: best.theta, is: -0.0982037, within: 0.05 }
  - stat: [replicateMeans, atBest.abs(theta + 0.0982037)]
    is: 0.004995
    se: 0.00035
    with: { replicates: 200, estimate: [abs(theta + 0.0982037)], sweep: null }
