title: A chain on a wiggly density
order: 1
featured: true
lesson: >-
  The chain proposes a point near where it stands, then moves there or stays, and the histogram of its positions grows
  into the curve. Set the scale to 0.1 and nearly every move is accepted but the chain crawls; set it to 10 and it
  hardly moves at all. Then type a density of your own.
covers: [wiggly-metropolis]
sources: ["Jin, Metropolis Algorithm: Example"]
spec:
  model: exp(-x^2) * (2 + sin(5*x) + sin(2*x))
  method: random-walk
  settings: { scale: 1 }
  warmup: 0
  init: { x: 0 }
references:
  - { mean: x, is: 0.1863528 }
  - { exact: x, is: 0.1863528 }
  - { stat: acceptRate, is: 0.4996, se: 0.003 }
  - { stat: acceptRate, is: 0.9141, se: 0.002, with: { settings: { scale: 0.1 } } }
  - { stat: acceptRate, is: 0.07442, se: 0.0015, with: { settings: { scale: 10 } } }
