title: Short steps crawl, long steps stall
order: 2
featured: true
lesson: >-
  Three walks on the same normal take uniform steps of up to 1, 0.1 and 10. The shortest are nearly always accepted and
  go nowhere; the longest are nearly always refused, so the chain stands still. Both show as autocorrelation that
  dies slowly. Change the scale and look for the fastest decay.
covers: [hastings-uniform-walk]
sources: ["Robert and Casella, Example 6.4"]
spec:
  model: x ~ Normal(0, 1)
  method: random-walk
  settings: { scale: 1, increment: uniform }
  n: 5000
  chains: 1
  warmup: 0
  init: { x: 0 }
  compare: [{ settings: { scale: 0.1 } }, { settings: { scale: 10 } }]
  view: { step: 1000000000, main: compare-traces, figures: [compare-autocorrelation, compare-draws] }
references:
  - { mean: x, is: 0 }
  - { stat: diagnostics.x.lag1, is: 0.882, se: 0.007 }
  - { stat: diagnostics.x.lag1, is: 0.998, se: 0.001, comparison: 1 }
  - { stat: diagnostics.x.lag1, is: 0.787, se: 0.016, comparison: 2 }
