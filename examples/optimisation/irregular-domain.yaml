title: Searching a ragged domain
order: 10
lesson: >-
  To search an awkward region, try points in a box round it and drop those that fall outside; the share kept also gives
  its area. Here the goal is the point furthest from the centre, and it turns up near the side of the box, which is a
  sign that the box is too small. Widen it: thin slivers recur at y = ±π/6 however far out you go.
covers: [irregular-domain]
sources: ["Robert and Casella, Exercise 5.3"]
spec:
  model: |
    reach <- slider(3, 1, 10)
    x in (-reach, reach)
    y in (-1, 1)
    inside <- x^2 * (1 + sin(3*y) * cos(8*x)) + y^2 * (2 + cos(5*x) * cos(8*y)) <= 1
    ifelse(inside, sqrt(x^2 + y^2), NA)
  method: uniform-search
  n: 20000
  view: { step: 1000000000 }
references:
  - { stat: volume, is: 2.817, se: 0.036 }
  - { stat: bestObjective, above: 2.7 }
  - { stat: bestObjective, above: 5, with: { sliders: { reach: 8 } } }
