title: A normal mean and variance
order: 8
lesson: >-
  The joint posterior has no name, but each conditional has: theta is normal given the variance, and the variance is
  inverse gamma given theta. The lab finds both from the model, as the table shows. Shrink the prior variance and watch
  the variance grow to explain the gap between the prior and the data.
covers: [energy-normal]
sources: ["Robert and Casella, Example 7.3"]
spec:
  model: |
    priorVar <- slider(10, 0.05, 20)
    theta ~ Normal(5, var = priorVar)
    sigma2 ~ InvGamma(3, 3)
    log(intake) ~ Normal(theta, var = sigma2)
  data:
    intake: [91, 504, 557, 609, 693, 727, 764, 803, 857, 929, 970, 1043, 1089, 1195, 1384, 1713]
  method: gibbs
references:
  - { mean: theta, is: 6.624443 }
  - { exact: theta, is: 6.624443 }
  - { mean: sigma2, is: 0.652573 }
  - { sd: theta, is: 0.201509, se: 0.0009 }
