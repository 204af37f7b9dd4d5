package lower

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// grammar expands each @word. Its first choices end soonest. Sines keep the values small, and offsets avoid ties.
var grammar = map[string][]string{
	"variable": {"p", "q", "r"},
	"array":    {"u", "w"},
	"index":    {"2", "k", "i", "j", "(7 - i)", "g[i]", "which.max(v)"},
	"number": {
		"@variable", "@variable", "a", "b", "0.37", "i", "@array[@index]", "y[@index]", "sin(@number + @number)",
		"sin(@number * @number)", "log(1 + exp(sin(@number)))", "mean(@vector)", "max(@vector + y)", "f(@number, @vector)",
		"(if (@test) @number else @number)", "ifelse(@test, @number, @number)", "sum(@array[@array > 0.123]) / 6", "s$x",
		"mean(@array[1:@index])", "log(sum(exp(sin(@vector))))", "cos(prod(sin(@vector)))",
	},
	"vector": {
		"@array", "@array", "v", "y", "rev(@vector)", "sin(@vector * @number)", "sin(@vector + @vector)", "@array[g]", "t$z",
		"cumsum(@vector) / 6", "c(@number, @array[-@index])", "rep(@number, 6)", "ifelse(@vector > 0.123, @vector, @number)",
		"sapply(@vector, function(x) sin(x + @number))", "(if (@test) @vector else @vector)", "h(@vector)",
	},
	"test": {"a > 0.5", "i > 2", "@number > 0.4321", "(@test && @test)", "(@test || @test)", "!(@test)", "j == 1"},
	"statement": {
		"@variable <- @number", "@array[@index] <- @number", "@array <- @vector", "@array[g] <- @vector",
		"@array[@array < -0.123] <- @number", "s <- list(x = @number, z = @vector)", "s$z[@index] <- @number",
		"{ old <- s; s <- t; t <- old }", "{ @statement; @statement; @statement }", "if (@test) { @statement }",
		"if (@test) { @statement } else { @statement }", "for (i in 1:6) { @pass; @pass }", "for (j in 1:2) { @pass; @pass }",
		"for (j in 1:k) { @pass }", "{ n <- 0; while (n < 3) { n <- n + 1; @variable <- @number; if (@test) break } }",
	},
	"pass": {"@variable <- @number", "@statement", "@statement", "if (@test) next", "if (@test) { @statement; break }"},
}

const outline = `p <- a; q <- 0.2; r <- b / 4; u <- v; w <- y / 3; i <- 1; j <- 3; s <- list(x = 1, z = y); t <- list(x = a, z = v)
f <- function(x, z) { for (m in 1:6) { if (z[m] > x + 0.777) return(z[m] / 2); x <- sin(x + z[m]) }; if (x > 0.111) return(q); x }
h <- function(z) { z[i] <- p; if (z[1] > 0.333) return(z); -z }
@statement; @statement; @statement; @statement
c(p, q, r, u, w, i, j, s$x, s$z, t$z)`

func expand(text string, depth int, random *rand.Rand) string {
	before, rest, found := strings.Cut(text, "@")
	if !found {
		return text
	}
	end := strings.IndexFunc(rest+" ", func(r rune) bool { return r < 'a' || r > 'z' })
	choices := grammar[rest[:end]]
	if depth <= 0 {
		choices = choices[:min(len(choices), 2)]
	}
	return before + expand(choices[random.IntN(len(choices))], depth-1, random) + expand(rest[end:], depth, random)
}

func TestRandomPrograms(t *testing.T) {
	for seed := range uint64(100) {
		t.Run("", func(t *testing.T) {
			text := expand(outline, 2+int(seed%4), rand.New(rand.NewPCG(seed, 1)))
			agree(t, text, text, 1e-10)
		})
	}
}
