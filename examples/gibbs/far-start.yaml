title: Starting far away
order: 3
lesson: >-
  From (10, 10) the chain creeps down the ridge, losing only 2% of its distance a sweep, and those early draws drag the
  average up by about 0.5. Set the warm-up to 200 and the bias all but goes. Thinning does not help: it saves storage
  and throws information away.
covers: [far-start]
sources: ["Jin, Burn-In and Serial Correlation"]
spec:
  model: |
    rho <- slider(0.99, 0, 0.999, 0.001)
    exp(-(x^2 - 2 * rho * x * y + y^2) / (2 * (1 - rho^2)))
  method: gibbs
  n: 1000
  warmup: 0
  init: { x: 10, y: 10 }
  view: { figures: [trace, convergence] }
references:
  # The mean of one chain has a standard error of 0.3.
  - { mean: y, is: 0.4925126, se: 0.04, with: { chains: 64 } }
  - { mean: y, is: 0.01105109, se: 0.045, with: { chains: 64, warmup: 200, n: 800 } }
