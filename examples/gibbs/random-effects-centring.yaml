title: Centred or not
order: 12
lesson: >-
  The same hierarchy can be written in the group means or in their offsets from mu. With offsets, the data fix mu + eta,
  so neither can move far alone and the trace of mu wanders. Drag centring to 1: the posterior of mu is unchanged, but
  its draws become almost independent. Centring wins when the groups are well measured.
covers: [random-effects-centring, reparameterisation]
sources: ["Robert and Casella, Example 7.14"]
spec:
  model: |
    centring <- slider(0, 0, 1, 0.1)
    mu ~ Normal(5, var = 2)
    eta[1:2] ~ Normal(centring * mu, var = 1.2)
    theta <- eta + (1 - centring) * mu  # the group means
    log(girls) ~ Normal(theta[1], var = 0.5)
    log(boys) ~ Normal(theta[2], var = 0.5)
  data:
    girls: [91, 504, 557, 609, 693, 727, 764, 803, 857, 929, 970, 1043, 1089, 1195, 1384, 1713]
    boys: [457, 645, 736, 790, 899, 991, 1104, 1154, 1203, 1320, 1417, 1569, 1685, 1843, 2296, 2710]
  method: gibbs
  n: 5000
  compare: [{ sliders: { centring: 1 } }]
  view: { step: 1000000000, main: compare-traces, focus: [mu], figures: [compare-convergence] }
references:
  # mu is AR(1) with coefficient a = 0.967064 or 0.0195236, so 20,000 draws are worth 20,000 (1 - a) / (1 + a).
  - { essBulk: mu, is: 335, se: 50 }
  - { essBulk: mu, is: 19234, se: 550, comparison: 1 }
  - { sd: mu, is: 0.686097, se: 0.0035, comparison: 1 }
