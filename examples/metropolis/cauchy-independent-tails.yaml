title: A high acceptance rate can hide a failure
order: 8
lesson: >-
  A normal proposal for a Cauchy target is accepted most of the time, yet it never offers the 16% of the mass that lies
  beyond ±4. Its estimate of P(x < 3) settles on the wrong value, while a t proposal with half a degree of freedom
  gets it right. Start the chain at 12.788 and it never moves at all.
covers: [cauchy-independent-tails]
sources: ["Robert and Casella, Example 6.2"]
spec:
  model: x ~ Cauchy(0, 1)
  method: independence
  settings: { proposal: "Normal(0, 1)" }
  estimate: [x < 3]
  chains: 1
  warmup: 0
  init: { x: 0 }
  compare: [{ settings: { proposal: StudentT(0.5) } }]
  view: { step: 1000000000, main: compare-convergence, figures: [compare-draws, compare-autocorrelation] }
references:
  - { warning: light-tails }
  - { exact: x < 3, is: 0.897584 }
  - { mean: x < 3, is: 0.897584, comparison: 1 }
  - { stat: acceptRate, is: 0.797675, se: 0.0045, comparison: 1 }
  - { warning: stuck, with: { init: { x: 12.788 } } }
