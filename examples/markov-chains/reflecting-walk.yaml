title: A walk against a wall
order: 8
lesson: >-
  The floor blocks the drift downwards, and the time spent at each height settles on a geometric law. Raise p towards
  0.5 and that law spreads out; from 0.5 on there is none. A ceiling brings one back for every p.
covers: [reflecting-walk]
sources: ["Bayesian Inference and Computational Methods, Examples 3.4 and 3.10"]
spec:
  model: |
    # The chance of a step up
    p <- slider(0.3, 0.05, 0.7, 0.01)
  method: integer-walk
  settings: { up: p, lower: 0 }
  estimate: ["x == 0"]
  n: 20000
references:
  - { mean: x, is: 0.75 }
  - { exact: x, is: 0.75 }
  - { exact: "x == 0", is: 0.5714286 }
  - { exact: "x == 0", is: 0.5749914, with: { settings: { upper: 5 } } }
  - { warning: no-stationary-law, with: { sliders: { p: 0.5 } } }
