title: Laplace's approximation
order: 22
lesson: >-
  The normal with the same mode and curvature nearly covers the true contours, and its volume is within about 6% of
  the true integral. Scale the powers down and the ellipses spill out of the triangle where the density lives; scale
  them up and the error falls in proportion.
covers: [dirichlet-laplace]
sources: ["Koistinen, appendix B.7"]
spec:
  model: |
    k <- slider(1, 0.1, 10)
    x in (0, 1)
    y in (0, 1 - x)
    (x^14.3 * y^10.2 * (1 - x - y)^12)^k
  method: laplace
references:
  - { stat: mode.x, is: 0.391781 }
  - { stat: mode.y, is: 0.279452 }
  - { stat: precision, is: [204.1852, 111.0208, 111.0208, 241.6336] }
  - { stat: ratio, is: 1.063666 }
  - { stat: logIntegral, is: -43.174578 }
