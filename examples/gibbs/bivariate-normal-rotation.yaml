title: Turning the axes
order: 7
lesson: >-
  Gibbs moves only along its axes, so the choice of axes sets its speed. The sampler works in u and v, and x and y are
  those turned by an angle. At 0 degrees it crawls up the ridge; drag the angle to 45 and the ridge lies along an axis,
  where every draw is independent of the last.
covers: [bivariate-normal-rotation, reparameterisation]
sources: ["Robert and Casella, Example 7.13"]
spec:
  model: |
    rho <- slider(0.9, 0, 0.99, 0.01)
    angle <- slider(0, 0, 90, 5)
    a <- angle * pi / 180
    x <- cos(a) * u - sin(a) * v  # a rotation has Jacobian 1
    y <- sin(a) * u + cos(a) * v
    exp(-(x^2 - 2 * rho * x * y + y^2) / (2 * (1 - rho^2)))
  method: gibbs
  estimate: [x]
  sweep: { over: sliders.angle, values: "seq(0, 90, by = 15)", show: [ess] }
references:
  - { mean: x, is: 0 }
  - { essBulk: x, is: 4199, se: 220 } # 40,000 (1 - rho^2) / (1 + rho^2)
  - { essBulk: x, is: 40000, se: 900, with: { sliders: { angle: 45 } } }
  - { sd: u, is: 1.378405, se: 0.005, with: { sliders: { angle: 45 } } }
