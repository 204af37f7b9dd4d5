title: Student's t is a normal with a random scale
order: 19
lesson: >-
  First a precision w is drawn, then a normal with that precision. Small values of w open the funnel and supply the
  tails, so that x alone follows a t. Raise the degrees of freedom and the funnel closes.
covers: [student-scale-mixture]
sources: ["Koistinen, Algorithms 10 to 13"]
spec:
  model: |
    nu <- slider(5, 1, 40)
    w ~ Gamma(nu / 2, nu / 2)
    x ~ Normal(1, 2 / sqrt(w))
  method: composition
  settings: { claim: "x ~ StudentT(nu, 1, 2)" }
  estimate: ["(x - 1)^2"]
  view: { step: 1000000000, focus: [w, x] }
references:
  - { mean: "(x - 1)^2", is: 6.666667 }
  - { q975: x, is: 6.141164, se: 0.11 }
  - { stat: fitP.x, above: 0.001 }
