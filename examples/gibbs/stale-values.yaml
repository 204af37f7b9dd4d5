title: Stale values
order: 4
lesson: >-
  This sweep draws y from the old x, not the new one. Each histogram along the edge is still exactly right, yet the
  cloud is round: the correlation is gone. The lab's check names the faulty line. Replace old by x in it, and the cloud
  falls on to the contours.
covers: [bivariate-gibbs, gibbs-two-stage]
sources: ["Jin, Gibbs Sampler"]
spec:
  model: |
    rho <- slider(0.9, -0.99, 0.99, 0.01)
    exp(-(x^2 - 2 * rho * x * y + y^2) / (2 * (1 - rho^2)))
  method: gibbs
  settings:
    conditionals: |
      old <- x
      x ~ Normal(rho * y, var = 1 - rho^2)
      y ~ Normal(rho * old, var = 1 - rho^2)
  estimate: ["x * y"]
  view: { step: 1000000000 }
references:
  - { warning: wrong-conditional }
  - { mean: "x * y", is: 0, se: 0.02 }
  - { exact: "x * y", is: 0.9 }
  - { sd: y, is: 1, se: 0.01 }
