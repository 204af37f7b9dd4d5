package model

import (
	"math"
	"strings"
	"testing"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
)

func corpus() (texts []string) {
	for _, c := range models {
		texts = append(texts, c.text)
	}
	for _, c := range draws {
		if !strings.Contains(c.text, "while") && !strings.Contains(c.text, "repeat") { // they become endless, which is slow
			texts = append(texts, c.text)
		}
	}
	for _, c := range slips {
		if c.words != "too many" && c.words != "loop" {
			texts = append(texts, c.text)
		}
	}
	return texts
}

// exercise compiles a text and uses the model in every way.
func exercise(t *testing.T, text string) (err error) {
	defer fault.Catch(&err)
	m := must(Compile(text, sample, nil))
	defer m.Release()
	x, stream := m.probe(0.3), rng.New(1, 0, 0, 0)
	if forward, err := m.Forward(); err == nil && forward.priors != nil {
		forward.try(stream, make([]float64, m.Dim()))
	}
	if !m.HasDensity() {
		return nil
	}
	grad, z := make([]float64, m.Dim()), make([]float64, m.Free().Dim())
	log := m.Gradient(x, grad)
	if math.IsNaN(log) || log > -inf && m.Explain(x) != nil {
		t.Errorf("%q: log density %g, explained as %v", text, log, m.Explain(x))
	}
	m.Free().Unconstrain(x, z)
	m.Free().Gradient(z, grad)
	m.Objective(x)
	m.Marginal(0)
	m.PointwiseLogLikelihood(x, make([]float64, m.Observations().Units))
	m.Replicate(stream, x, make([]float64, len(m.Observations().Values)))
	return nil
}

func checkNoDefect(t *testing.T, text string) {
	if err := exercise(t, text); err != nil && fault.From(err).Code == fault.Internal {
		t.Errorf("%q: %v", text, err)
	}
}

func FuzzCompile(f *testing.F) {
	for _, text := range corpus() {
		f.Add(text)
	}
	f.Fuzz(checkNoDefect)
}

// TestMutatedModels swaps the names and numbers of working models for other expressions.
func TestMutatedModels(t *testing.T) {
	pieces := strings.Fields(`0 -1 2 0.5 NA Inf NULL TRUE "a" x m y g X gappy c() c(1,2) 1:3 x[1] y[0] y[-1] X[,1] diag(2) exp(x) list(1) sum Normal(0,1) runif(1) Flat Dirichlet Poisson Truncated Categorical MVNormal`)
	texts, stream := corpus(), rng.New(1, 0, 0, 0)
	isWord := func(c byte) bool { return c == '.' || c >= '0' && c <= '9' || c|32 >= 'a' && c|32 <= 'z' }
	for range 4000 {
		text := texts[stream.Index(len(texts))]
		for range 1 + stream.Index(2) {
			start := stream.Index(len(text))
			for start > 0 && (!isWord(text[start]) || isWord(text[start-1])) {
				start--
			}
			end := start
			for end < len(text) && isWord(text[end]) {
				end++
			}
			text = text[:start] + pieces[stream.Index(len(pieces))] + text[end:]
		}
		checkNoDefect(t, text)
	}
}
