title: A walk that never settles
order: 7
lesson: >-
  With an upward drift the paths leave for good, so there is no stationary law and only 1 in 27 ever comes down to 0.
  Set p to 0.5 and every path gets to 0 in the end, though often very late. Even then there is no stationary law,
  because the fan never stops widening.
covers: [integer-walk]
sources: ["Bayesian Inference and Computational Methods, Examples 3.3 and 3.7", "Jin, Existence"]
spec:
  model: |
    # The chance of a step up
    p <- slider(0.75, 0.05, 0.95, 0.01)
  method: integer-walk
  settings: { up: p, start: 3, goal: 0, paths: 5000 }
  n: 100
  view: { step: 1000000000, figures: [hitting, law] }
references:
  - { warning: no-stationary-law }
  - { stat: hitChance, is: 0.03703704 }
  - { stat: hitShare, is: 0.03703704, se: 0.0027 }
  - { stat: meanAtHorizon, is: 53 }
  - { stat: hitChance, is: 1, with: { sliders: { p: 0.5 } } }
  - { warning: no-stationary-law, with: { sliders: { p: 0.5 } } }
