title: Roots that no bracket can find
order: 2
lesson: >-
  This curve touches zero more than a hundred times but crosses it only at 3 and −6. Bisection follows the sign, so it
  walks past every touch and ends at the crossing. Change the interval to c(-8, -1) for the other one, or to c(4, 10),
  which is full of roots and is refused.
covers: [double-roots]
sources: ["Robert and Casella, Exercise 5.19"]
spec:
  model: (x - 3) * (x + 6) * (1 + sin(60 * x))
  method: root-bracketing
  settings: { interval: "c(-2, 10)" }
references:
  - { stat: root, is: 3, within: 1.0e-8 }
  - { stat: crossings, is: 1 }
  - { warning: other-roots }
  - { stat: root, is: -6, within: 1.0e-8, with: { settings: { interval: "c(-8, -1)" } } }
