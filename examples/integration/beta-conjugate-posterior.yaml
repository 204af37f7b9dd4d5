title: A proposal fitted by eye
order: 19
lesson: >-
  This posterior is a long thin ridge, and the proposal was fitted to the part of it that shows in a small plot. Most
  of the mass lies farther out, where a few draws carry nearly all the weight and the estimates swing from seed to seed. Set the
  proposal to auto, which fits a Student t to log α and log β, and most of the draws count.
covers: [beta-conjugate-posterior]
sources: ["Robert and Casella, Example 3.6"]
spec:
  model: |
    a in (0, Inf)
    b in (0, Inf)
    0.3^a * 0.2^b / beta(a, b)^2
  method: importance
  settings: { proposal: "MVStudentT(3, c(50, 45), matrix(c(220, 190, 190, 180), 2))" }
  view: { step: 1000000000 }
references:
  - { stat: essShare, below: 0.1 }
  - { warning: heavy-weights }
  - { exact: a, is: 135.8815 }
  - { mean: b, is: 111.0842, with: { settings: { proposal: auto } } }
  - { stat: logEvidence, is: 8.391631, se: 0.007, with: { settings: { proposal: auto } } }
