title: Contours of three shares
order: 21
lesson: >-
  Counts in three classes turn a Dirichlet prior into a Dirichlet posterior; the third share is what the first two
  leave. Contours at falling fractions of the peak show tails that evenly spaced ones would miss, and hardly one of
  400 draws passes the last. Lower the first count, and the contours flatten against the edge.
covers: [dirichlet-contours]
sources: ["Koistinen, appendix B.4"]
spec:
  model: |
    first <- slider(14, 0, 60, 1)
    counts <- c(first, 10, 12)
    p[1:3] ~ Dirichlet(c(1.3, 1.2, 1))
    counts ~ Multinomial(sum(counts), p)
  method: posterior
  view: { step: 1000000000, main: relative-heights }
references:
  - { stat: posterior, is: "Dirichlet(c(15.3, 11.2, 13))" }
  - { stat: [mean, "p[1]"], is: 0.387342 }
  - { stat: [mean, "p[2]"], is: 0.283544 }
  - { stat: [jointMode, "p[1]"], is: 0.391781 }
