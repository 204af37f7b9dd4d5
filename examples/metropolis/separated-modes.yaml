title: Tempering crosses the valley
order: 14
featured: true
lesson: >-
  A random walk stays in whichever of these three modes it meets first. Parallel tempering also runs hotter copies, for
  which the valleys are shallow, and swaps hand their discoveries down to the cold chain. Each mode then gets its true
  share: 20%, 30% and 50%. Lower the hottest temperature to 2 and the crossings stop.
covers: []
spec:
  model: |
    bump <- function(a, b) dnorm(x, a, 0.5) * dnorm(y, b, 0.5)
    0.2 * bump(-4, -3) + 0.3 * bump(4, -3) + 0.5 * bump(0, 4)
  method: parallel-tempering
  settings: { hottest: 50, temperatures: 5 }
  n: 5000
  estimate: [y > 0]
  init: { x: -4, y: -3 }
  compare: [{ method: random-walk, settings: { scale: 0.8 } }]
  view: { step: 1000000000, main: compare-draws, figures: [compare-traces] }
references:
  - { mean: y > 0, is: 0.5 }
  - { mean: x, is: 0.4 }
  - { warning: missed-mass, comparison: 1 }
