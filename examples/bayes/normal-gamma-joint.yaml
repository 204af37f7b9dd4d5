title: The normal-gamma prior
order: 18
lesson: >-
  The prior for the mean is tied to the precision, as if it came from n0 earlier observations. Every slice at a fixed
  precision is normal, and mixing those slices gives the mean a t marginal with heavier tails. Raise n0: the mean is
  pulled towards 4, and its quarrel with the data lowers the precision.
covers: [normal-gamma-joint]
sources: ["Koistinen, section 5.4.3"]
spec:
  model: |
    n0 <- slider(1, 0.1, 20)
    y <- c(4.2, 5.1, 5.8, 4.6, 6.3)
    tau ~ Gamma(2, 1)
    phi ~ Normal(4, precision = n0 * tau)
    y ~ Normal(phi, precision = tau)
  method: posterior
  view: { step: 1000000000, figures: [slices] }
references:
  - { stat: mean.tau, is: 1.465798 }
  - { stat: mean.phi, is: 5, within: 1.0e-5 }
  - { stat: equalTailed.phi, is: [4.237201, 5.762799] }
