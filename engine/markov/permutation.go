package markov

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

var permutationMetropolis = &method.Method{
	ID: "permutation-metropolis", Title: "Metropolis on permutations", Family: method.FiniteChains, Kind: method.Markov,
	Summary: "Walks over the orderings of 1 to n, weighted by the model's density. A factor such as (d[1] < d[2]) is a constraint.",
	Formula: `y = x \text{ with two elements exchanged}, \quad \alpha = \min\left(1, \frac{f(y)}{f(x)}\right)`,
	Steps:   hastingsSteps("pick two places, and rearrange x between them to get y", "f(y) / f(x)"),
	Settings: []method.Setting{
		{ID: "move", Label: "Move", Type: method.Choice, Default: "swap", Choices: []string{"swap", "adjacent", "reverse"},
			Help: "Swap any two elements, swap two neighbours, or reverse a whole stretch."},
	},
	Needs:   []method.Need{method.Density, orderings},
	Prepare: preparePermutations,
}

func orderings(target *model.Model) string {
	n := target.Dim()
	for i := range n {
		if support := target.Support(i); n < 2 || n > mostStates || !support.Discrete || support.Lower != 1 || support.Upper != float64(n) {
			return fmt.Sprintf("It needs n unknowns that each run from 1 to n, as in d[1:6] in 1:6, with n from 2 to %d.", mostStates)
		}
	}
	return ""
}

// permutations is a job on the orderings of 1 to n.
type permutations struct {
	job    *method.Job
	n      int
	span   int  // the greatest distance between the two places of a move
	whole  bool // a move reverses all that lies between them
	census func() *census
}

func preparePermutations(job *method.Job) (*method.Plan, error) {
	n, move := job.Model.Dim(), job.Settings.Text("move")
	p := &permutations{job: job, n: n, span: either(move == "adjacent", 1, n), whole: move == "reverse"}
	p.census = sync.OnceValue(p.enumerate)
	return &method.Plan{
		OffTarget: true, ExactMean: p.exactMean, Report: p.report, Check: p.check, Stage: p.stage,
		Start: func(c *method.Chain) method.Sampler {
			x := p.start(c)
			return &shuffler{permutations: p, stream: c.Stream, x: x, logTarget: job.Model.LogDensity(x)}
		},
		Stats: func(out *method.Output, report *method.Report) {
			report.Stat("acceptRate", "Acceptance rate", out.Sum(noteAccepted)/float64(out.Steps()))
		},
	}, nil
}

// start is the init, or else a random allowed ordering. Where those are rare it tries the plain one and its reverse.
func (p *permutations) start(c *method.Chain) []float64 {
	const tries = 2000
	x, stream := counting(1, p.n), p.job.StartStream(c)
	allowed := func() bool { return figure.Finite(p.job.Model.LogDensity(x)) }
	if p.job.Init != nil {
		if p.job.Override(c, x); !slices.Equal(slices.Sorted(slices.Values(x)), counting(1, p.n)) || !allowed() {
			panic(fault.New(fault.Spec, "The chain cannot start at %s.", spell(x)).In("init").Hinting("Give each of 1 to %d once, in an order that the model allows.", p.n))
		}
		return x
	}
	for range tries {
		for i := range x {
			j := stream.Index(i + 1)
			x[i], x[j] = x[j], x[i]
		}
		if allowed() {
			return x
		}
	}
	x = counting(1, p.n)
	for range 2 {
		if allowed() {
			return x
		}
		slices.Reverse(x)
	}
	if all := p.census(); all != nil && len(all.states) > 0 {
		return slices.Clone(all.states[stream.Index(len(all.states))])
	}
	panic(fault.New(fault.Model, "No ordering that was tried has a positive density.").In("model").Hinting("Check that the constraints can all hold, and give an init that meets them."))
}

// rearrange makes the move between places i < j. Doing it again undoes it.
func (p *permutations) rearrange(x []float64, i, j int) {
	if p.whole {
		slices.Reverse(x[i : j+1])
	} else {
		x[i], x[j] = x[j], x[i]
	}
}

type shuffler struct {
	*permutations
	stream                *rng.Stream
	x                     []float64
	logTarget, ratio, u   float64
	i, j, steps, accepted int
	moved                 bool
}

func (s *shuffler) Step(row []float64) method.Outcome {
	s.i = s.stream.Index(s.n - 1)
	if s.j = s.i + 1; s.span > 1 {
		other := s.stream.Index(s.n)
		s.i, s.j = min(s.i, other), either(s.i >= other, s.i+1, other)
	}
	s.rearrange(s.x, s.i, s.j)
	proposed := s.job.Model.LogDensity(s.x)
	s.steps, s.ratio, s.u = s.steps+1, math.Exp(proposed-s.logTarget), s.stream.Uniform()
	if s.moved = s.u < s.ratio; !s.moved {
		s.rearrange(s.x, s.i, s.j)
	} else if s.logTarget = proposed; s.steps > s.job.Warmup {
		s.accepted++
	}
	copy(row, s.x)
	return method.Kept
}

func (s *shuffler) Notes() method.Notes { return method.Notes{noteAccepted: {float64(s.accepted)}} }

func (s *shuffler) Frame(view method.View) (frame figure.Frame) {
	other := slices.Clone(s.x) // before an accepted move, or after a rejected one
	s.rearrange(other, s.i, s.j)
	for i := s.i; i <= s.j && s.moved; i++ {
		frame.AddWeighted(0, other[i]-1, float64(i), 0)
		frame.AddWeighted(0, s.x[i]-1, float64(i), 1)
	}
	if view.Brief {
		return frame
	}
	from, to := either(s.moved, other, s.x), either(s.moved, s.x, other)
	role, line, words := verdict(s.ratio, s.u, s.moved)
	var arrows []figure.Mark
	for i := range from {
		if from[i] != to[i] {
			arrows = append(arrows, figure.Arrow(role, from[i]-1, float64(i), to[i]-1, float64(i)))
		}
	}
	frame.Phase(line, arrows...)
	frame.Line, frame.Sentence = line, fmt.Sprintf("%s %d %s %d gives %s. %s", either(s.whole, "Reversing places", "Swapping places"), s.i+1, either(s.whole, "to", "and"), s.j+1, spell(to), words)
	return frame
}

// board has a row for each unknown and a column for each value.
func (p *permutations) board(role figure.Role, values []float64) figure.Panel {
	panel := figure.Matrix(role, p.n, p.n, values, p.job.Model.Names(), numerals(p.n))
	panel.X.Label = "value"
	return panel
}

func (p *permutations) stage(view method.View) figure.Stage {
	panel, cells := p.board(figure.Draws, nil), make([]uint8, p.n*p.n)
	panel.Marks = nil
	for i, value := range p.start(p.job.NewChain(0, view.Chain)) {
		cells[i*p.n+int(value)-1] = 1
	}
	stage := figure.Stage{Figure: panel.Figure("The current ordering, with one filled cell in each row and column."), Keys: verdictKeys}
	stage.Pile(figure.Pile{Kind: figure.Lattice, Role: figure.Draws, Rows: p.n, Cols: p.n, Cells: cells})
	return stage
}

func (p *permutations) report(out *method.Output, report *method.Report) {
	report.Advice = "Take more draws, or try another move."
	report.Picture("distribution", "Where each element stands", method.Overview, func(method.View) figure.Figure {
		shares, exact := make([]float64, p.n*p.n), make([]float64, p.n*p.n)
		for i, name := range out.Names[:p.n] {
			for _, value := range out.Pooled(name) {
				shares[i*p.n+int(value)-1]++
			}
		}
		panels := []figure.Panel{p.board(figure.Draws, divide(shares, sum(shares[:p.n]))).Titled("share of the draws")}
		if all := p.census(); all != nil {
			for k, x := range all.states {
				for i, value := range x {
					exact[i*p.n+int(value)-1] += all.law[k]
				}
			}
			panels = append(panels, p.board(figure.Draws, exact).Titled("exact"))
		}
		return figure.Grid("How often each unknown takes each value. For "+out.Names[0]+" the shares are "+spell(shares[:p.n])+".", 0, panels...)
	})
}
