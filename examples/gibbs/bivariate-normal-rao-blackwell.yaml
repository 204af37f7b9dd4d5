title: Average the conditional means
order: 21
lesson: >-
  Given y, the mean of x is known exactly: it is rho times y. Averaging that in place of the draws leaves out the noise
  of drawing x, and multiplies the variance by rho squared. Averaging the conditional densities likewise gives a smooth
  curve with no bins. Drag rho up, and the gain fades just where it is most needed.
covers: [bivariate-normal-rao-blackwell, rao-blackwell-gibbs, rao-blackwell-density]
sources: ["Robert and Casella, Example 7.15"]
spec:
  model: |
    rho <- slider(0.5, -0.99, 0.99, 0.01)  # the correlation
    exp(-(x^2 - 2 * rho * x * y + y^2) / (2 * (1 - rho^2)))
  method: gibbs
  settings: { raoBlackwell: x }
  n: 1000
  view: { step: 1000000000, main: rao-blackwell, figures: [rao-blackwell-density] }
references:
  - { mean: "E(x | rest)", is: 0 }
  - { stat: varianceRatio.x, is: 0.25, se: 0.008 }
  - { stat: varianceRatio.x, is: 0.81, se: 0.006, with: &strong { sliders: { rho: 0.9 }, n: 10000 } }
  - { mcse: x, is: 0.01543236, se: 0.0005, with: *strong } # sqrt(9.526316 / 40000)
