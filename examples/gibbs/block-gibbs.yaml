title: Drawing a block at once
order: 6
lesson: >-
  Unknowns that are tied closely together are best redrawn together. The pair (x, y) is drawn jointly here, so it jumps
  along the ridge and not in stairs. The comparison updates one unknown at a time; drag rho to see when the block
  is worth its algebra.
covers: [block-gibbs, gibbs-multistage]
sources: ["Robert and Casella, Section 7.3"]
spec:
  model: |
    rho <- slider(0.98, 0, 0.99, 0.01)
    S <- matrix(c(1, rho, rho, 1), 2)
    x ~ Normal(0, 1)
    y ~ Normal(rho * x, var = 1 - rho^2)
    z ~ Normal(x + y, 4)
  method: gibbs
  settings:
    conditionals: |
      V <- solve(solve(S) + 1 / 16)  # the covariance of (x, y) given z
      c(x, y) ~ MVNormal(c(V %*% c(z, z)) / 16, V)
  compare: [{ settings: { conditionals: "" } }]
references:
  - { mean: x, is: 0 }
  - { sd: z, is: 4.467662, se: 0.02 }
  - { essBulk: x, is: 26800, se: 900 } # lag-1 correlation near 3.92 / 19.96
  - { essBulk: x, below: 1500, comparison: 1 }
