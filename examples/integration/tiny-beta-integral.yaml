title: A tiny integral
order: 9
lesson: >-
  This integral is about 10⁻⁶⁴, far below the absolute tolerance that R uses by default, so the rule is content with its
  first 15 nodes and a large relative error. Set the absolute tolerance to 0, and it goes on until the error is small
  beside the integral itself.
covers: [tiny-beta-integral]
sources: ["Koistinen, appendix B.5"]
spec:
  model: |
    x in (0, 1)
    x^100 * (1 - x)^110
  method: quadrature
  settings: { absoluteTolerance: 0.000122 }
references:
  - { warning: absolute-tolerance }
  - { stat: exact, is: 6.638290e-65 }
  - { stat: integral, is: 6.638290e-65, with: { settings: { absoluteTolerance: 0 } } }
