title: Rejected draws still know something
order: 10
lesson: >-
  Accept-reject throws away five of every eight proposals here. Weighting each proposal by its chance of having been
  accepted uses them all, and more than halves the variance. Lower the acceptances to 2: short rounds leave less to
  recycle, since the last proposal of each always has weight 1.
covers: [beta-recycled-rejections]
sources: ["Robert and Casella, Exercises 4.10 and 4.19 to 4.21"]
spec:
  model: x ~ Beta(2.7, 6.3)
  method: recycled-rejections
  settings: { proposal: "Uniform(0, 1)", acceptances: 30, weights: full }
  n: 2000
  replicates: 100
  compare:
    - { settings: { weights: termwise } }
    - { settings: { weights: accepted } }
  view: { step: 1000000000, main: compare-spread, figures: [recycled, distribution] }
references:
  - { mean: x, is: 0.3 }
  - { comparison: 1, mean: x, is: 0.3 }
  - { stat: acceptRate, is: 0.374568, se: 0.011 }
  - { stat: variancePerDraw, is: 0.0242371, se: 0.001, within: 0.002, with: { n: 100000, replicates: 0 } }
  - { comparison: 2, stat: variancePerDraw, is: 0.0560646, se: 0.0023, with: { n: 100000, replicates: 0 } }
