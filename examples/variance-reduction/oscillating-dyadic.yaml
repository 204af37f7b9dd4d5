title: A grid with a random shift
order: 4
lesson: >-
  Sixteen evenly spaced points fall in step with the waves of this curve, and do worse than independent ones. With 256
  the grid resolves every wave, and the variance drops five-hundred-fold. Try 5 bits and 6 to find where the gain sets
  in.
covers: [oscillating-dyadic]
sources: ["Robert and Casella, Example 4.8"]
spec:
  model: |
    x in (0, 1)
    (cos(50 * x) + sin(20 * x))^2
  method: dyadic
  settings: { bits: 4 }
  n: 51200
  compare:
    - { settings: { bits: 8 } }
    - { method: antithetic }
    - { method: monte-carlo }
  view: { step: 1000000000, main: compare-cost, figures: [compare-convergence, distribution] }
references:
  - { mean: integral, is: 0.9652009 }
  - { stat: variancePerDraw, is: 1.844464, se: 0.03 }
  - { stat: variancePerDraw, is: 1.864192, se: 0.035, with: { settings: { reflect: true } } }
  - { comparison: 1, stat: variancePerDraw, is: 0.00208031, se: 0.00014 }
  - { comparison: 2, stat: correlation, is: -0.244281, se: 0.006 }
