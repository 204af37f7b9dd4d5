title: Standard slices, no standard joint
order: 19
lesson: >-
  With independent priors the joint posterior has no name, yet every slice has one: normal for the mean, gamma for the
  precision. That is all a Gibbs sampler needs. Move the two slices, and see how far each can be from the marginal.
covers: [normal-semi-conjugate]
sources: ["Koistinen, section 5.5"]
spec:
  model: |
    phiAt <- slider(4.5, 3.5, 7)  # where to slice
    tauAt <- slider(3, 0.1, 5)
    y <- c(4.2, 5.1, 5.8, 4.6, 6.3)
    phi ~ Normal(4, 2)
    tau ~ Gamma(2, 1)
    y ~ Normal(phi, precision = tau)
  method: posterior
  settings: { slice: "c(phiAt, tauAt)" }
  view: { step: 1000000000, main: slices }
references:
  - { stat: mean.phi, is: 5.153612 }
  - { stat: sd.phi, is: 0.394270 }
  - { stat: mean.tau, is: 1.624592 }
  - { stat: slices.tau, is: "Gamma(4.5, 3.695)" }
  - { stat: slices.phi, is: "Normal(5.1803, 0.25607)" }
