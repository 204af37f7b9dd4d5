title: Trapping a root
order: 1
lesson: >-
  The cubic is negative at 2 and positive at 3, so a root lies between, and each midpoint halves the room it has. Change
  the rule to brent and the same ten digits take a handful of steps. A bracket finds real roots only: the other two are
  complex, and come here from dividing the first one out.
covers: [cubic-roots]
sources: ["Koistinen, Computational Statistics, section B.6"]
spec:
  model: |
    k <- slider(5, 4.1, 20)
    # the other roots are re ± im i
    re <- -x / 2
    im <- sqrt(3 * x^2 / 4 - 2)
    x^3 - 2 * x - k
  method: root-bracketing
  settings: { interval: "c(2, 3)" }
  estimate: [re, im]
references:
  - { stat: root, is: 2.094551 }
  - { stat: atBest.re, is: -1.047276 }
  - { stat: atBest.im, is: 1.135940 }
  - { stat: root, is: 2.094551, with: { settings: { rule: brent } } }
  - { stat: steps, below: 10, with: { settings: { rule: brent } } }
  - { stat: best.x, is: 2.094551, with: { method: newton-raphson, settings: { goal: root }, init: { x: 2 } } }
