title: Estimating π with darts
order: 0
featured: true
lesson: >-
  Darts fall evenly on a box of area 4, and those under the curve are kept. The curve is a quarter circle stretched to
  have area π, so 4 times the share kept estimates π: it stands under the table as the area under f. Try 100 draws, then
  a million. A hundred times the darts buy only one more digit.
spec:
  model: |
    x in (0, 1)
    4 * sqrt(1 - x^2)
  method: accept-reject
  settings: { proposal: "Uniform(0, 1)", bound: 4 }
references:
  - { stat: acceptRate, is: 0.7853982, se: 0.0037 }
  - { mean: x, is: 0.4244132 }
