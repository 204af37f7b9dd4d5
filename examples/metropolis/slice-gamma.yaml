title: Slice sampling
order: 12
lesson: >-
  Draw a height under the curve, step a bracket out until both ends are off the slice, then shrink it until a point
  lands inside. Every step moves, and a poor width costs evaluations rather than accuracy. Try widths of 0.1 and 100
  and compare the evaluations an update.
covers: []
spec:
  model: x ~ Gamma(3, 1)
  method: slice
  settings: { width: 2 }
  n: 5000
  warmup: 0
  init: { x: 1 }
references:
  - { mean: x, is: 3 }
  - { mean: x, is: 3, with: { settings: { width: 100 } } }
  - { sd: x, is: 1.732051, se: 0.017 }
