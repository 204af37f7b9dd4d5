package generate

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

var lcg = &method.Method{
	ID: "lcg", Title: "Linear congruential generator", Family: method.Generating, Kind: method.Independent,
	Summary: "Makes uniform numbers u by whole-number arithmetic with your own constants, and looks for the patterns that give it away. " +
		"It uses only the model's sliders and definitions.",
	Formula: `s_{k+1} = (a\,s_k + c) \bmod m, \quad u_k = s_k / m`,
	Steps:   []string{"s ← (a s + c) mod m", "u ← s / m"},
	Settings: []method.Setting{
		{ID: "multiplier", Label: "Multiplier a", Type: method.Code, Default: "16807", Help: "A whole number. Sums of powers, such as 2^16 + 3, are exact to 64 bits."},
		{ID: "increment", Label: "Increment c", Type: method.Code, Default: "0", Help: "A whole number, added at every step."},
		{ID: "modulus", Label: "Modulus m", Type: method.Code, Default: "2^31 - 1", Help: "A whole number from 2 to 2^64."},
		{ID: "start", Label: "First state", Type: method.Code, Default: method.Auto, Example: "1", Help: "The state before the first draw. On auto it is the run's seed."},
	},
	Prepare: prepareLCG,
}

// generator is a congruence with its start.
type generator struct {
	congruence
	job   *method.Job
	start uint64
}

func prepareLCG(job *method.Job) (*method.Plan, error) {
	m, wrapped := wholeSetting(job, "modulus")
	if m < 2 && !wrapped {
		return nil, method.Refuse("modulus", "The modulus must be at least 2.").Hinting("For example: 2^31 - 1")
	}
	g := &generator{congruence: congruence{m: modulus(m)}, job: job}
	residue := func(id string) uint64 {
		x, wrapped := wholeSetting(job, id)
		if wrapped {
			return g.m.mulAdd(g.m.reduce(1<<63), g.m.reduce(2), 0)
		}
		return g.m.reduce(x)
	}
	if g.a, g.c, g.start = residue("multiplier"), residue("increment"), g.m.reduce(uint64(job.Seed)); job.Settings.Given("start") {
		g.start = residue("start")
	}
	return &method.Plan{
		NoUnknowns: true, Extra: []model.Variable{{Name: "u"}}, Laws: map[string]dist.Law{"u": dist.Uniform.Must(0, 1)},
		Start: func(chain *method.Chain) method.Sampler {
			// Chains and replicates take successive stretches of the one sequence.
			earlier := uint64(chain.Replicate*job.Chains + chain.Index)
			return &congruential{generator: g, state: g.power(g.stretch()).power(earlier).next(g.start)}
		},
		Stats: g.stats, Report: g.report, Stage: g.stage,
	}, nil
}

// stretch is how many steps a chain takes.
func (g *generator) stretch() uint64 {
	return uint64(g.job.Warmup) + uint64(g.job.N)*uint64(g.job.Thin)
}

func (g *generator) uniform(state uint64) float64 { return min(float64(state)/g.m.float(), 1-0x1p-53) }

// wholeSetting reads a whole number from 0 to 2^64, which is given as 0, wrapped.
func wholeSetting(job *method.Job, id string) (x uint64, wrapped bool) {
	if high, low, ok := sumOfPowers(job.Settings.Text(id)); ok && (high == 0 || high == 1 && low == 0) {
		return low, high == 1
	} else if !ok {
		value := scalar(job, id)
		if fraction, _ := math.Frexp(value); value >= 0 && value == math.Trunc(value) && (value < 0x1p53 || fraction == 0.5 && value <= 0x1p64) {
			if value == 0x1p64 {
				return 0, true
			}
			return uint64(value), false
		}
	}
	panic(method.Refuse(id, "The %s must be a whole number from 0 to 2^64.", id).
		Hinting("Past 2^53, write it as text with all its digits, or as a sum of powers such as 2^61 - 1."))
}

// sumOfPowers works out a text such as "2^61 - 1" or "0x5DEECE66D" in 128 bits, where the language would round.
func sumOfPowers(text string) (high, low uint64, ok bool) {
	text = strings.NewReplacer(" ", "", "−", "+-", "-", "+-").Replace(text)
	for _, term := range strings.Split(text, "+") {
		term, negative := strings.CutPrefix(term, "-")
		termHigh, termLow, ok := wholePower(term)
		if !ok {
			return 0, 0, false
		}
		var carry uint64
		if negative {
			low, carry = bits.Sub64(low, termLow, 0)
			high -= termHigh + carry
		} else {
			low, carry = bits.Add64(low, termLow, 0)
			high += termHigh + carry
		}
	}
	return high, low, true
}

func wholePower(term string) (high, low uint64, ok bool) {
	if term == modulus(0).String() {
		return 1, 0, true
	}
	digits, power, raised := strings.Cut(term, "^")
	radix := 10
	if hexadecimal, is := strings.CutPrefix(strings.ToLower(digits), "0x"); is {
		digits, radix = hexadecimal, 16
	}
	base, err := strconv.ParseUint(digits, radix, 64)
	if err != nil || !raised {
		return 0, base, err == nil
	}
	exponent, err := strconv.ParseUint(power, 10, 8)
	for low = 1; exponent > 0 && high == 0; exponent-- {
		high, low = bits.Mul64(low, base)
	}
	return high, low, err == nil && exponent == 0
}

type congruential struct {
	*generator
	before, state uint64
}

func (s *congruential) Step(row []float64) method.Outcome {
	s.before, s.state = s.state, s.next(s.state)
	row[0] = s.uniform(s.state)
	return method.Kept
}

func (g *generator) stage(method.View) figure.Stage {
	density := figure.Plot("u", "density", figure.HRule(figure.Truth, 1).Named("uniform")).XRange(0, 1).YRange(0, 2)
	stage := figure.Stage{Figure: figure.Grid("Each number is plotted against the one before it, and piles up in a histogram.", 2, unitSquare(), density)}
	stage.Pile(figure.Pile{Kind: figure.Dots, Role: figure.Draws, Label: "draws"})
	stage.Pile(figure.Pile{Kind: figure.Histogram, Panel: 1, Role: figure.Draws, Label: "draws", Edges: figure.Span(0, 1, 21)})
	return stage
}

func (s *congruential) Frame(view method.View) (frame figure.Frame) {
	before, u := s.uniform(s.before), s.uniform(s.state)
	frame.Add(0, before, u)
	if frame.Add(1, u, 0); !view.Brief {
		frame.Phase(2, figure.Point(figure.Accepted, before, u))
		frame.Line, frame.Sentence = 2, fmt.Sprintf("(%d × %d + %d) mod %s = %d, so u = %s.", s.a, s.before, s.c, s.m, s.state, figure.Digits(u, 4))
	}
	return frame
}
