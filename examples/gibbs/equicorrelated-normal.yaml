title: A normal cut to a corner
order: 10
lesson: >-
  Five correlated normals are all required to be positive. Drawing freely and rejecting would waste 91% of the draws,
  but Gibbs only has to cut each conditional at the bound. Raise the bound to 3, where rejection is hopeless, and the
  chain runs as well as before.
covers: [equicorrelated-normal, gibbs-constrained, gibbs-multistage]
sources: ["Robert and Casella, Example 7.4 and Exercise 7.5"]
spec:
  model: |
    rho <- slider(0.25, -0.2, 0.9, 0.05)
    bound <- slider(0, -8, 4, 0.5)
    x[1:5] ~ MVNormal(rep(0, 5), (1 - rho) * diag(5) + rho)
    x in (bound, Inf)
  method: gibbs
  view: { step: 1000000000 }
references:
  - { mean: "x[1]", is: 0.994608 }
  - { stat: logEvidence, is: -2.400641, se: 0.003, with: { settings: { evidence: true } } } # log 0.0906598
  - { sd: "x[5]", is: 1, se: 0.004, with: { sliders: { bound: -8 } } }
