title: The witch's hat
order: 11
lesson: >-
  Nearly all the mass is in a narrow peak, but in ten dimensions the flat brim is nearly all the volume. A chain on the
  brim looks perfectly stationary until, by luck, it steps on the peak and never leaves. Narrow the peak, and
  fewer chains find it.
covers: [witchs-hat]
sources: ["Robert and Casella, Exercise 8.8"]
spec:
  model: |
    width <- slider(0.05, 0.02, 0.1)
    x[1:10] in (0, 1)
    0.9 * width^-10 * exp(-sum((x - 0.7)^2) / (2 * width^2)) + 0.1
  method: gibbs
  n: 3000
  warmup: 0
  init: { x: 0.2 }
  view: { step: 1000000000, main: trace, focus: ["x[1]"], figures: [convergence] }
references:
  - { mean: "x[1]", is: 0.699998, with: { init: { x: 0.7 } } }
  - { mean: "x[1]", is: 0.5, with: { sliders: { width: 0.02 }, n: 300 } }
  - { warning: rhat }
