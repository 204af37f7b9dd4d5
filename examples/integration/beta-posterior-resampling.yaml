title: Resampling cannot go where the pool did not
order: 20
lesson: >-
  A thousand picks from a weighted pool look like plain draws, but far along the ridge they are the same few points
  picked again and again. Count the distinct picks. Raise the pool, which helps slowly, then set the proposal to auto,
  which helps at once.
covers: [beta-posterior-resampling]
sources: ["Robert and Casella, Example 3.7"]
spec:
  model: |
    a in (0, Inf)
    b in (0, Inf)
    0.3^a * 0.2^b / beta(a, b)^2
  method: sir
  settings: { proposal: "MVStudentT(3, c(50, 45), matrix(c(220, 190, 190, 180), 2))", pool: 10000 }
  n: 1000
  view: { step: 1000000000 }
references:
  - { warning: heavy-weights }
  - { stat: essShare, below: 0.1 }
  - { mean: a, is: 135.8815, with: { settings: { proposal: auto } } }
