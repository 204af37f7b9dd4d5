title: The Gibbs staircase
order: 1
featured: true
lesson: >-
  Hold y and draw x from the bell curve along that line; then hold x and draw y. Nothing is ever rejected, and the path
  is a staircase. Drag rho towards 0.99: the conditionals narrow, the stairs shrink, and the chain takes about a hundred
  sweeps to give one fresh draw.
covers: [bivariate-normal-gibbs, bivariate-gibbs, gibbs, gibbs-two-stage]
sources: ["Robert and Casella, Example 7.1", "Jin, Gibbs Sampler"]
spec:
  model: |
    rho <- slider(0.9, -0.99, 0.99, 0.01)  # the correlation
    exp(-(x^2 - 2 * rho * x * y + y^2) / (2 * (1 - rho^2)))
  method: gibbs
  estimate: ["x > 0 & y > 0"]
  warmup: 0
  init: { x: -2, y: 2 }
references:
  - { mean: x, is: 0 }
  - { mean: "x > 0 & y > 0", is: 0.4774733, with: { sliders: { rho: 0.99 } } }
  - { mean: "x > 0 & y > 0", is: 0.3333333, with: { sliders: { rho: 0.5 } } }
  - { essBulk: x, is: 24000, se: 700, with: { sliders: { rho: 0.5 } } } # 40,000 draws over 5/3
