title: The leapfrog orbit
order: 4
lesson: >-
  On a normal target the exact motion is a circle in position and momentum, and the leapfrog steps stay close to it
  however long they run. Twenty steps of 0.3 are almost a full turn, so each move ends near where it began: try 5 steps.
  Then raise the step size past 2 and the orbit flies apart.
covers: [leapfrog-oscillator]
sources: ["Jin, Leapfrog"]
spec:
  model: x ~ Normal(0, 1)
  method: hmc
  settings: { stepSize: 0.3, steps: 20, momentum: "0" }
  n: 5000
  warmup: 0
  init: { x: 1 }
  view: { figures: [autocorrelation, trace] }
references:
  - { path: draws.x.0, is: 0.9662731 }
  - { mean: x, is: 0 }
  - { warning: divergences, with: { settings: { stepSize: 2.1 } } }
