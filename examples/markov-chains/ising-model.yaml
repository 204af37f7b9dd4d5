title: The Ising model near its critical point
order: 14
featured: true
lesson: >-
  Each site only leans towards agreeing with its four neighbours, yet patches far wider than that appear, and they change so
  slowly that the diagnostics complain. Raise the coupling towards 0.44 and they grow to every size; beyond it, one
  colour takes over and the chain all but stops mixing. The lattice can be as large as 256 by 256.
spec:
  model: |
    coupling <- slider(0.35, 0, 0.8, 0.01)
    # The weight of equal neighbours
    beta <- exp(2 * coupling)
  method: lattice-gibbs
  settings: { size: 64, edges: torus, start: random }
  n: 2000
  warmup: 100
  view: { figures: [trace, sites] }
references:
  - { exact: ones, is: 2048 }
  - { mean: pairs, is: 5897.843 } # Onsager's solution
  - { mean: pairs, is: 4096, with: { sliders: { coupling: 0 }, n: 300 } }
