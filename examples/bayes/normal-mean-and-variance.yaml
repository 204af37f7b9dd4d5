title: A mean and a variance, both unknown
order: 17
lesson: >-
  The posterior is a fan: the larger the variance, the less is known of the mean. Integrating the variance out gives
  the mean a t distribution, and under the prior 1/phi both intervals are the classical ones. The variance's marginal
  mode, 0.6, is not that of the joint peak, 0.55. Drag the last observation away and watch both margins widen.
covers: [normal-mean-and-variance]
sources: ["Bayesian Inference and Computational Methods, §1.5.1"]
spec:
  model: |
    last <- slider(5, 0, 12)
    y <- c(4.2, 5.1, 6.3, 4.8, 5.9, 3.7, 5.5, 6.1, 4.4, last)
    mu ~ Flat()
    phi in (0, Inf)
    target += -log(phi)  # the prior 1 / phi
    y ~ Normal(mu, var = phi)
  method: posterior
  view: { step: 1000000000, figures: [slices, relative-heights] }
references:
  - { stat: equalTailed.mu, is: [4.487405, 5.712595] }
  - { stat: equalTailed.phi, is: [0.3469527, 2.444092] }
  - { stat: mean.phi, is: 0.9428571 }
  - { stat: mode.phi, is: 0.6, within: 1.0e-5 }
  - { stat: jointMode.phi, is: 0.55, within: 1.0e-6 }
