title: Genetic linkage, with its evidence
order: 15
lesson: >-
  The first count mixes two cells, which spoils conjugacy. Split it by a latent count z, and theta is a beta given z
  while z is binomial given theta. Averaging that beta density at one point gives the posterior height there, and so the
  evidence, by Chib's method. Change the prior and see which one the data favour.
covers: [linkage-gibbs, linkage-chib, chib-evidence, data-augmentation]
sources: ["Robert and Casella, Example 7.7 and Exercise 7.16"]
spec:
  model: |
    a <- slider(1, 0.5, 50, 0.5)
    theta ~ Beta(a, a)
    z in 0:125  # how many of the first 125 animals belong to the cell theta / 4
    cells <- c(1 / 2, theta / 4, (1 - theta) / 4, (1 - theta) / 4, theta / 4)
    target += dmultinom(c(125 - z, z, 18, 20, 34), prob = cells, log = TRUE)
  method: gibbs
  settings:
    conditionals: |
      z ~ Binomial(125, theta / (2 + theta))
      theta ~ Beta(z + 34 + a, 38 + a)
    evidence: true
  n: 5000
references:
  - { mean: theta, is: 0.622806 }
  - { sd: theta, is: 0.0509404, se: 0.0003 }
  - { mean: z, is: 29.64614 }
  - { stat: logEvidence, is: -9.602692, se: 0.002 }
