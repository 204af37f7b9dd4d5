title: Where grids give out
order: 11
lesson: >-
  The volume of a ball in eight dimensions is π⁴/24 = 4.059. A grid of 65,536 points has only four along each axis and
  is far out, while as many random points come within a few per cent, as they would in any dimension. Lower the
  dimension to 2 and give the grid 256 nodes: now it wins easily.
spec:
  model: |
    d <- slider(8, 1, 8, 1)
    x[1:d] in (-1, 1)
    ifelse(sum(x^2) < 1, 1, 0)
  method: monte-carlo
  n: 65536
  compare: [{ method: quadrature, settings: { rule: midpoint, nodes: 4 } }]
  view: { step: 1000000000, main: convergence, figures: [compare-cost] }
references:
  - { mean: integral, is: 4.058712 }
  - { mean: integral, is: 4.188790, with: { sliders: { d: 3 } } }
  - { comparison: 1, stat: integral, is: 1 }
