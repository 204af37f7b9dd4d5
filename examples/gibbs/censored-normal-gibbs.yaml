title: Filling in censored values
order: 13
lesson: >-
  Seven of thirty values are known only to exceed a limit. Treated as unknowns, they are normals cut at the limit, and
  given them theta is an ordinary normal mean. Ignoring them would give 60 / 23 = 2.61. Raise the limit and they
  pull theta further up.
covers: [censored-normal-gibbs, data-augmentation]
sources: ["Robert and Casella, Example 7.6"]
spec:
  model: |
    limit <- slider(3.5, 2, 6, 0.1)
    theta ~ Flat()
    seen <- 60 / 23  # the mean of the 23 observed values
    seen ~ Normal(theta, var = 1 / 23)
    z[1:7] ~ Normal(theta, 1)  # the censored ones
    z in (limit, Inf)
  method: gibbs
  estimate: ["mean(z)"]
  n: 5000
references:
  - { mean: theta, is: 2.964726 }
  - { sd: theta, is: 0.188488, se: 0.001 }
  - { mean: "mean(z)", is: 4.134540 }
