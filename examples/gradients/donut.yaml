title: The donut
order: 11
lesson: >-
  All the mass lies in a thin ring, and the mean is a place that no draw visits. A straight step soon leaves the ring, so
  a random walk inches round it, while a Hamiltonian path curves with it. Make the ring thinner and compare the traces.
covers: []
sources: []
spec:
  model: |
    width <- slider(0.2, 0.05, 1)
    exp(-(sqrt(x^2 + y^2) - 3)^2 / (2 * width^2))
  method: nuts
  estimate: [x^2 + y^2]
  n: 1500
  compare: [{ method: random-walk, settings: { scale: 0.6 } }]
  view: { figures: [compare-traces, compare-autocorrelation] }
references:
  - { mean: x, is: 0 }
  - { mean: x^2 + y^2, is: 9.12 }
  - { exact: x^2 + y^2, is: 9.12 }
