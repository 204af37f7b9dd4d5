# The topics of the gallery, in teaching order. Each is a folder beside this file.
topics:
  - { id: random-numbers, title: Random numbers }
  - { id: generating, title: Generating variables }
  - { id: integration, title: Integration }
  - { id: variance-reduction, title: Variance reduction }
  - { id: bayes, title: Bayes }
  - { id: markov-chains, title: Markov chains }
  - { id: metropolis, title: Metropolis }
  - { id: gibbs, title: Gibbs }
  - { id: gradients, title: Gradients }
  - { id: diagnostics, title: Diagnostics }
  - { id: optimisation, title: Optimisation }
