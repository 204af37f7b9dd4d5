title: An unknown precision
order: 8
lesson: >-
  With the mean known, each observation adds one half to the shape of a gamma prior for the precision, and half its
  squared error to the rate. The variance, 1/tau, then has an inverse gamma posterior, shown beside it. Move the
  assumed mean away from the data, and the larger errors are taken for a low precision.
covers: [normal-one-unknown]
sources: ["Koistinen, section 5.4.1-2"]
spec:
  model: |
    phi <- slider(5, 2, 8)
    y <- c(4.2, 5.1, 5.8, 4.6, 6.3)
    tau ~ Gamma(2, 1)
    y ~ Normal(phi, precision = tau)
  method: posterior
  settings: { transform: 1/tau }
  view: { step: 1000000000, main: another-scale, figures: [updates] }
references:
  - { stat: posterior, is: "Gamma(4.5, 2.57)" }
  - { stat: transformed.mean, is: 0.734286 }
  # The mean unknown instead, and the precision 1.
  - { stat: mean.phi, is: 5.142857, with: { model: "y <- c(4.2, 5.1, 5.8, 4.6, 6.3); phi ~ Normal(4, 2); y ~ Normal(phi, 1)", settings: { transform: "" } } }
