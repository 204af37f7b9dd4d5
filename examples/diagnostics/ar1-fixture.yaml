title: Correlation costs draws
order: 1
featured: true
lesson: >-
  Each value keeps 80% of the one before, so about nine draws are worth one independent draw. Error bars from short
  batches are too narrow, and level off only once a batch outlasts the correlation. Thinning never wins anything back.
  Drag the memory and watch the effective draws.
covers: [ar1-fixture]
sources: ["Robert and Casella, Exercise 8.1"]
spec:
  model: |
    memory <- slider(0.8, -0.9, 0.99, 0.01)
    # Fixed noise from a small generator, so that any package can check these figures
    m <- 2^31 - 1
    s <- rep(16807, 4000)
    for (i in 2:4000) s[i] <- (16807 * s[i - 1]) %% m
    noise <- matrix(s / m - 0.5, 1000)
  method: iterate
  settings: { start: x <- 0, step: "x <- memory * x + noise[iteration, chain]" }
  n: 1000
  warmup: 0
  view: { step: 1000000000, main: batches, figures: [autocorrelation, thinning, ess] }
references:
  - { path: draws.x.999, is: 0.4561084354 }
  - { rhat: x, is: 1.009368009 }
  - { essBulk: x, is: 431.9436526 }
  - { essTail: x, is: 831.8539439 }
  - { mcse: x, is: 0.02257498624 }
  - { path: summary.x.coda.geweke.0, is: 0.7573095428 }
  - { stat: diagnostics.x.psrf, is: 1.022633669 }
  - { stat: diagnostics.x.psrfUpper, is: 1.06809131 }
  - { stat: diagnostics.x.heidelbergerP, is: 0.6569280599 }
  - { stat: diagnostics.x.overlappingSE, is: 0.04082799183 }
