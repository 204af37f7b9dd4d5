title: Learning the shape of a thin ridge
order: 11
lesson: >-
  Round steps must be as short as the ridge is narrow, so a plain walk creeps along it. Adaptive Metropolis gives its
  steps the covariance of its own past: watch the cloud of proposals stretch along the ridge after step 100. Compare the
  two traces, then make the ridge thinner.
covers: []
spec:
  model: |
    width <- slider(0.1, 0.01, 1)
    x ~ Normal(0, 1)
    y ~ Normal(x, width)
  method: adaptive-metropolis
  settings: { scale: 0.15 }
  n: 5000
  init: { x: 0, y: 0 }
  compare: [{ method: random-walk, settings: { scale: 0.15 } }]
  view: { figures: [compare-traces, compare-autocorrelation] }
references:
  - { mean: x, is: 0 }
  - { sd: y, is: 1.004988, se: 0.014 }
  - { essBulk: x, above: 1500 }
  - { essBulk: x, below: 400, comparison: 1 }
