title: A density with no bins
order: 24
lesson: >-
  Each joint draw gives a whole curve, and their average is the marginal density of x: smooth, unbiased, and with an
  error band. Any density ω will do, but the conditional of x given y is best. Set ω to auto and see the band widen.
covers: [marginal-from-joint]
sources: ["Robert and Casella, Exercise 3.17"]
spec:
  model: |
    y ~ Exponential(1)
    x ~ Gamma(y, 1)
  method: marginal-density
  settings: { of: x, at: "c(0.5, 1, 2)", weight: "dgamma(x, y, 1)" }
  n: 3000
  view: { figures: [convergence] }
references:
  - { exact: "density[1]", is: 0.367318 }
  - { mean: "density[1]", is: 0.367318 }
  - { mean: "density[2]", is: 0.228033 }
  - { mean: "density[3]", is: 0.110025 }
  - { mean: "density[2]", is: 0.228033, with: { settings: { weight: auto } } }
