package typeset

import (
	"strings"
	"testing"

	"montelab/internal/engine/lang/syntax"
)

var written = map[string]string{
	"exp(-x^2) * (2 + sin(5*x))":     `\mathrm{e}^{-x^{2}}\,(2+\text{sin}(5\,x))`,
	"x^(a - 1) * (1 - x)^5.3":        `x^{a-1}\,(1-x)^{5.3}`,
	"(-x)^2 - (a - b) + -c":          `(-x)^{2}-(a-b)+(-c)`,
	"(a / b)^2 * 3":                  `{\left(\frac{a}{b}\right)}^{2}\cdot3`,
	"(x^a)^(1 / (b * c))":            `{\left(x^{a}\right)}^{1/(b\,c)}`,
	"x^(a / b * c)":                  `x^{(a/b)\,c}`,
	"-2 * x * y + 2 * (1 / 2)":       `-2\,x\,y+2\cdot\frac{1}{2}`,
	"(-a + b) * c":                   `(-a+b)\,c`,
	"-(a + b) / 2":                   `-\frac{a+b}{2}`,
	"(-(a + b) / 2)^2":               `{\left(-\frac{a+b}{2}\right)}^{2}`,
	"2 * sum(x) * y":                 `{\left(2\,\sumx\right)}\,y`,
	"rbind(c(p, 1 - p), c(1, 0))":    `\begin{pmatrix}p&1-p\\1&0\end{pmatrix}`,
	"(x > 0) * 1e-3":                 `(x>0)\cdot10^{-3}`,
	"theta[1:J] ~ Normal(mu0, τ)":    `\theta_{1{:}J}\sim\text{Normal}(\mu_{0},τ)`,
	"y ~ Normal(b * speed, var = 2)": `y\sim\text{Normal}(b\cdot\mathit{speed},\text{var}=2)`,
	"sigma_y[i]^2 + x.bar + A[, 1]":  `{\sigma_{y}}_{i}^{2}+\bar{x}+A_{\cdot,1}`,
	"x in [0, Inf); k in 0:20":       `x\in\left[0,\infty\right)|k\in\{0,\ldots,20\}`,
	"f <- function(x) sqrt(abs(x))":  `f(x)=\sqrt{\left|x\right|}`,
	"x <- x + 1; y[t] <- y[t - 1]":   `x\leftarrowx+1|y_{t}=y_{t-1}`,
	"t(x) %*% solve(S) %*% x":        `x^{\top}\,S^{-1}\,x`,
	"for (i in 1:n) { y[i] ~ f(i) }": `y_{i}\simf(i),\quadi=1,\ldots,n`,
	"while (a) { b; if (c) break }":  `\textbf{while}a|\quadb|\quad\textbf{if}c|\quad\quad\textbf{break}`,
	"ifelse(x < 0, 1, 2)":            `\begin{cases}1&\text{if}x<0\\{}2&\text{otherwise}\end{cases}`,
	"f('}\\\\href{x}$', `a%b`)":      `f(\text{“\}\textbackslash{}href\{x\}\$”},\mathit{\textit{a\%b}})`,
}

func TestLines(t *testing.T) {
	for text, want := range written {
		program, err := syntax.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.ReplaceAll(strings.Join(Lines(program), "|"), " ", ""); got != want {
			t.Errorf("%s\ngives %s\nwant  %s", text, got, want)
		}
	}
}

func FuzzLines(f *testing.F) {
	for text := range written {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		program, err := syntax.Parse(text)
		if err != nil {
			return
		}
		for _, line := range Lines(program) {
			bare := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "").Replace(line)
			if strings.Count(bare, "{") != strings.Count(bare, "}") {
				t.Errorf("%q gives the unbalanced %s", text, line)
			}
		}
	})
}
