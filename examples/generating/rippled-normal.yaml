title: Ripples between two bells
order: 32
lesson: >-
  The target lies between one and three times a normal curve, which gives both a squeeze and an envelope without any
  calculus. Any higher envelope gives the same distribution, more slowly. Lower the height to 2.73, the least that still
  covers the ripples.
covers: [rippled-normal]
sources: ["Koistinen, §3.5"]
spec:
  model: |
    height <- slider(3, 1.5, 5, 0.01)
    exp(-x^2 / 2) * (1 + 2 * cos(x)^2 * sin(4 * x)^2)
  method: accept-reject
  settings: { proposal: "Normal(0, 1)", bound: height * sqrt(2 * pi), squeeze: exp(-x^2 / 2) }
  estimate: ["x^2"]
references:
  - { stat: bound, is: 7.519885 }
  - { stat: leastBound, is: 6.828637, within: 2e-6 }
  - { stat: acceptRate, is: 0.522556, se: 0.0037 }
  - { stat: squeezeRate, is: 0.333333, se: 0.0035 }
  - { mean: "x^2", is: 0.827342 }
