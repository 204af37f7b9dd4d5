title: Counting arrivals
order: 8
lesson: >-
  Multiply uniforms until the product drops below exp(−λ). Each factor is one more exponential wait, so the count of
  those that fit is Poisson. It costs λ + 1 uniforms a draw: raise λ and the run slows in step.
covers: [poisson-from-uniforms]
sources: ["Bayesian Inference and Computational Methods, §2.5"]
spec:
  model: |
    lambda <- slider(4, 0.5, 50)
    arrivals <- function() {
      k <- 0
      product <- runif(1)
      while (product >= exp(-lambda)) {
        k <- k + 1
        product <- product * runif(1)
      }
      k
    }
    y <- arrivals()
  method: simulate
  settings: { claim: y ~ Poisson(lambda) }
  estimate: ["y == 0", "y <= 4"]
references:
  - { mean: y, is: 4 }
  - { mean: "y == 0", is: 0.01831564 }
  - { mean: "y <= 4", is: 0.6288369 }
  - { stat: fitP.y, above: 0.001 }
