title: Gammas and betas from exponentials
order: 10
lesson: >-
  Sums of exponentials are gamma, and one such sum over a longer one is beta. Each line of the recipe is an identity
  that the lab tests against its claim. Drag the shapes, which must be whole numbers for this to work.
covers: [sums-of-exponentials]
sources: ["Robert and Casella, Example 2.2"]
spec:
  model: |
    a <- slider(2, 1, 10, 1)
    b <- slider(3, 1, 10, 1)
    waits <- function(k) sum(-log(runif(k)))
    first <- waits(a)
    share <- first / (first + waits(b))
    chi <- 2 * waits(3)
  method: simulate
  settings:
    claim: |
      first ~ Gamma(a, 1)
      share ~ Beta(a, b)
      chi ~ ChiSquared(6)
  estimate: ["chi > 10", "share < 0.5"]
  view: { focus: [share] }
references:
  - { mean: "chi > 10", is: 0.124652 }
  - { mean: "share < 0.5", is: 0.6875 }
  - { stat: fitP.first, above: 0.001 }
  - { stat: fitP.share, above: 0.001 }
