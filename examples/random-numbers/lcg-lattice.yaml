title: A generator small enough to see through
order: 1
featured: true
lesson: >-
  Multiply, add, take the remainder: this generator visits each of its 256 states once, so its histogram is as flat as
  can be. Yet each number fixes the next, and successive pairs fall on a few lines. Try other multipliers, or take more
  than 256 draws and it starts again.
covers: [lcg-lattice]
sources: ["Jin, Congruential Generators"]
spec:
  model: |
    # The generator makes u by itself, from these constants.
    a <- slider(137, 1, 255, 1)
    b <- slider(187, 0, 255, 1)
  method: lcg
  settings: { multiplier: a, increment: b, modulus: "256", start: "0" }
  n: 256
  view: { step: 1000000000, main: pairs, figures: [distribution, triples] }
references:
  - { stat: firstStates, is: [187, 206, 249, 252] }
  - { stat: period, is: 256 }
  - { mean: u, is: 0.4980469, within: 1e-7 }
  - { stat: period, is: 8, with: { settings: { multiplier: "3", increment: "1", modulus: "16" } } }
  - { warning: short-period, with: { n: 1000 } }
