title: When an improper prior fails
order: 14
lesson: >-
  The prior 1/(theta (1 - theta)) has infinite mass at both ends. With no successes the likelihood does nothing to
  tame the end at 0, so the posterior is improper: its mass grows by the same amount at each tenfold step towards 0.
  One success repairs it, and so does any a above 0.
covers: [flat-priors]
sources: ["Koistinen, section 5.7"]
spec:
  model: |
    a <- slider(0, 0, 2, 0.1)
    successes <- slider(0, 0, 12, 1)
    theta in (0, 1)
    target += (a - 1) * log(theta * (1 - theta))  # the log prior
    successes ~ Binomial(12, theta)
  method: posterior
  view: { step: 1000000000 }
references:
  - { warning: improper }
  - { stat: posterior, is: "Beta(0.5, 12.5)", with: { sliders: { a: 0.5 } } }
  - { stat: mean.theta, is: 0.08333333, with: { sliders: { successes: 1 } } }
  # Improper priors that do give a posterior.
  - { stat: sd.phi, is: 0.4472136, with: { model: "y <- c(4.2, 5.1, 5.8, 4.6, 6.3); phi ~ Flat(); y ~ Normal(phi, 1)" } }
  - { stat: equalTailed.phi, is: [4.135495, 6.264505], with: { model: "y <- c(4.2, 5.1, 5.8, 4.6, 6.3); phi ~ Flat(); s in (0, Inf); target += -log(s); y ~ Normal(phi, s)" } }
