title: A heavy tail from latent scales
order: 14
lesson: >-
  Giving each observation its own gamma precision makes every conditional standard, and ignoring those precisions
  afterwards leaves a Student t likelihood. The fourth value gets a small precision, so it has little say in mu. Drag it
  further out and mu moves back towards the other three.
covers: [latent-scale-location, auxiliary-variables]
sources: ["Bayesian Inference and Computational Methods, Section 3.6.2"]
spec:
  model: |
    outlier <- slider(6, 0, 30, 0.5)
    y <- c(-1, 0.5, 1, outlier)
    mu ~ Normal(0, 10)
    u[1:4] ~ Gamma(2, 2)
    y ~ Normal(mu, precision = u)
  method: gibbs
  view: { step: 1000000000, focus: [mu, "u[4]"] }
references:
  - { mean: mu, is: 0.610473 }
  - { sd: mu, is: 0.7253127, se: 0.005 }
