title: The same posterior on another scale
order: 11
lesson: >-
  Three successes in twelve give Beta(4, 10). On the log-odds scale the median and the equal-tailed interval are the
  old ones carried over, but the mode is not, because a density is divided by the slope of the map. The uniform prior
  is no longer flat there either. Try sqrt(theta) or 1/theta as the other scale.
covers: [beta-binomial-k]
sources: ["Koistinen, section 5.1-2, 5.6, 5.8-9"]
spec:
  model: |
    y <- c(0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0)
    theta ~ Beta(1, 1)
    y ~ Bernoulli(theta)
  method: posterior
  settings: { transform: log(theta / (1 - theta)) }
  view: { step: 1000000000, main: another-scale, figures: [credible-intervals] }
references:
  - { stat: posterior, is: "Beta(4, 10)" }
  - { stat: median.theta, is: 0.275276 }
  - { stat: equalTailed.theta, is: [0.0909204, 0.538132] }
  - { stat: highestDensity.theta, is: [0.0744809, 0.513821] }
  - { stat: transformed.mean, is: -0.995635 }
  - { stat: transformed.mode, is: -0.916291 }
