title: From draws back to a density
order: 5
lesson: >-
  Bars can be compared with a density only when their area is one, as here. The kernel estimate puts a small bump on
  each draw, which also flattens the peak a little. Try a bandwidth of 0.05 and of 1, and 40 bins.
covers: [normal-histogram-kernel]
sources: ["Koistinen, Appendix B.2"]
spec:
  model: x ~ Normal(0, 1)
  method: density-estimate
  settings: { bandwidth: 0.3 }
  estimate: ["dnorm(0, x, 0.3)"]
  n: 200
  view: { step: 1000000000 }
references:
  - { stat: bins, is: 9 }
  - { stat: scottWidth, is: 0.596924, se: 0.03 }
  - { mean: "dnorm(0, x, 0.3)", is: 0.382117 }
  - { exact: "dnorm(0, x, 0.3)", is: 0.382117 }
