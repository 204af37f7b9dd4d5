title: Points that keep their distance
order: 2
featured: true
lesson: >-
  Independent points clump and leave gaps. A Latin hypercube evens out each coordinate by itself, which cuts the error by
  a fixed factor once its sets are complete. Sobol points even out the whole square, so on a smooth function their error
  falls along a steeper line. Raise the number of dimensions, and see how much of the advantage is left.
spec:
  model: |
    d <- slider(2, 1, 12, 1)
    x[1:d] in (0, 1)
    cos(3 * sum(x) / sqrt(d))
  label: Sobol
  method: sobol
  n: 16384
  compare:
    - { label: Latin hypercube, method: latin-hypercube }
    - { label: independent, method: monte-carlo }
  view: { step: 1000000000, main: compare-cost, figures: [points, distribution] }
references:
  - { mean: integral, is: -0.3541347 }
  - { exact: integral, is: -0.3541347 }
  - { comparison: 1, mean: integral, is: -0.3541347 }
  - { stat: varianceRatio, below: 0.001 }
