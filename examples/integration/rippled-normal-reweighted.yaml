title: From weights to plain draws
order: 21
lesson: >-
  The pool is normal, and picking from it by weight carves the ripples into it, with no need to know the target's
  constant. Untick replacement and lower the pool to 4000: every draw must then be picked, and the ripples vanish. Random
  replication does the same job without storing a pool.
covers: [rippled-normal-reweighted]
sources: ["Koistinen, sections 4.6.2 to 4.6.4"]
spec:
  model: exp(-x^2 / 2) * (1 + 2 * cos(x)^2 * sin(4 * x)^2)
  method: sir
  settings: { proposal: "Normal(0, 1)", pool: 10000 }
  estimate: [x^2]
  n: 4000
  view: { step: 1000000000 }
references:
  - { mean: x^2, is: 0.827342 }
  - { stat: logEvidence, is: 1.368527, se: 0.0037 }
  - { mean: x^2, is: 1, with: { settings: { pool: 4000, replace: false } } }
  - { stat: variancePerDraw, is: 2.180568, se: 0.08, with: { method: importance, settings: { proposal: "Normal(0, 1)" }, n: 10000 } }
  - { stat: weightCV, is: 0.372921, se: 0.003, with: { method: importance, settings: { proposal: "Normal(0, 1)" }, n: 10000 } }
