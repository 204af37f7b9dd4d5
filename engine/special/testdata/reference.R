# Writes reference.txt: run `Rscript reference.R` in this directory. A line is: function, two arguments, value.
out <- file("reference.txt", "w")
emit <- function(name, a, b, value) writeLines(sprintf("%s %.17g %.17g %.17g", name, a, b, value), out)
x <- c(-20.3, -2.7, -0.4, 1e-90, 1e-8, 0.3, 1, 2.5, 9.99, 10, 14.9, 171.5, 1e6, 1e15)
for (name in c("lgamma", "digamma", "trigamma")) emit(name, x, 0, get(name)(x))
emit("tetragamma", x, 0, psigamma(x, 2))
with(expand.grid(a = c(1e-9, 0.5, 2, 9.5, 10, 1e4), b = c(1e-3, 3, 12, 1e7, 1e15)), emit("lbeta", a, b, lbeta(a, b)))
with(expand.grid(n = c(-3.5, -2, 0.5, 7, 50, 200), k = c(0, 1, 3, 25, 70)), {
  emit("lchoose", n, k, lchoose(n, k))
  emit("choose", n, k, choose(n, k))
})
close(out)
