title: A quantile function is a sampler
order: 1
featured: true
lesson: >-
  A uniform height goes across to the distribution function and drops to the axis, so steep parts of the curve catch
  more draws. Drag the rate. Then try another pair, such as Cauchy(0, 1) with tan(pi * (u - 0.5)), or clear the quantile
  function and the lab inverts any density that you type.
covers: [exponential-inversion, exponential-inversion-k, exponential-inverse]
sources: ["Robert and Casella, Example 2.1", "Koistinen, §3.2", "Bayesian Inference and Computational Methods, Example 2.1"]
spec:
  model: |
    rate <- slider(2, 0.2, 5)
    x ~ Exponential(rate)
  method: inverse-transform
  settings: { quantile: -log(1 - u) / rate }
  estimate: ["x^2", "x <= 1"]
references:
  - { mean: x, is: 0.5 }
  - { mean: "x^2", is: 0.5 }
  - { mean: "x <= 1", is: 0.8646647 }
  - { q50: x, is: 0.3465736, se: 0.005 }
  - { mean: "x > 3", is: 0.0497871, with: { sliders: { rate: 1 }, estimate: ["x > 3"] } }
  - { warning: wrong-quantile, with: { settings: { quantile: -log(1 - u) * rate } } }
