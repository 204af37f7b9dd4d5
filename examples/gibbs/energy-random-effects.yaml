title: Two groups in a hierarchy
order: 11
lesson: >-
  Six unknowns on three levels make an awkward joint density, yet each is a plain normal or inverse gamma given its
  neighbours. The group means are known closely, while mu rests on only two of them and stays vague. Move the prior
  guess: mu follows it part of the way, and the group means hardly stir.
covers: [energy-random-effects, gibbs-hierarchical]
sources: ["Robert and Casella, Example 7.5"]
spec:
  model: |
    guess <- slider(5, 0, 10, 0.5)
    v ~ InvGamma(3, 3)
    tau2 ~ InvGamma(3, 3)
    sigma2 ~ InvGamma(3, 3)
    mu ~ Normal(guess, var = v)
    theta[1:2] ~ Normal(mu, var = tau2)
    log(girls) ~ Normal(theta[1], var = sigma2)
    log(boys) ~ Normal(theta[2], var = sigma2)
  data:
    girls: [91, 504, 557, 609, 693, 727, 764, 803, 857, 929, 970, 1043, 1089, 1195, 1384, 1713]
    boys: [457, 645, 736, 790, 899, 991, 1104, 1154, 1203, 1320, 1417, 1569, 1685, 1843, 2296, 2710]
  method: gibbs
  n: 5000
  view: { step: 1000000000, focus: [mu, "theta[1]"], figures: [histograms] }
references:
  - { mean: mu, is: 6.25621 }
  - { mean: "theta[1]", is: 6.62293 }
  - { mean: "theta[2]", is: 7.04793 }
  - { mean: sigma2, is: 0.462892 }
  - { mean: tau2, is: 1.29224 }
  - { mean: v, is: 1.61329 }
