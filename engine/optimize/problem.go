package optimize

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
)

// problem is an objective, a goal and the way in which one method searches.
type problem struct {
	job      *method.Job
	model    *model.Model
	goal     string
	label    string                    // what figures call the objective
	value    func(x []float64) float64 // not finite outside the domain
	names    []string
	elements []int            // the places of names in the model's points
	subset   []model.Variable // the unknowns searched over, if they are not all
	dim      int
	wholes   bool // some unknown takes whole numbers only

	begin   func(*walk) mover
	hidden  []string     // columns that the mover writes to walk.kept
	keys    []figure.Key // legend entries for what its frames draw
	style   style
	stops   bool   // it may finish before n steps
	local   bool   // it draws nothing and ends where its start leads, so starts have basins
	climbs  bool   // it can come to rest wherever the slope is zero
	paced   bool   // its work is spread over the whole run by a schedule
	costly  bool   // the objective is an estimate, too slow and rough to survey
	trouble string // what to try when a search breaks down

	// backdrop gives the true objective behind an estimated one, or nil.
	backdrop func() func(x []float64) float64

	stats, report func(*method.Output, *method.Report) // the method's own

	span     []interval
	scenes   map[method.View]*scene
	tables   map[tableKey]figure.Table
	surveyed *spot
}

// style is how the rows of a search hang together.
type style int

const (
	path     style = iota // each row follows from the last
	scatter               // each is a separate try
	brackets              // each is a try within a shrinking interval
)

// spot is a point with the objective there.
type spot struct {
	x []float64
	h float64
}

func (s *spot) set(x []float64, h float64) { s.x, s.h = append(s.x[:0], x...), h }

func newProblem(job *method.Job, goal string) *problem {
	target := job.Model
	p := &problem{job: job, model: target, goal: goal, label: "objective", value: target.Objective, names: target.Names(), dim: target.Dim()}
	for i := range p.dim {
		p.elements, p.wholes = append(p.elements, i), p.wholes || target.Support(i).Discrete
	}
	switch {
	case target.Form() == model.Formula:
	case !target.HasData():
		p.label = "log density"
	case slices.ContainsFunc(target.Terms(), func(t model.Term) bool { return t.Role == model.Prior && t.Family != "Flat" }):
		p.label = "log posterior"
	default:
		p.label = "log-likelihood"
	}
	return p
}

func (p *problem) support(i int) model.Support { return p.model.Support(p.elements[i]) }

// sign turns the objective into something to maximise.
func (p *problem) sign() float64 {
	if p.goal == goalMin {
		return -1
	}
	return 1
}

// score is higher for a better value of the objective, and -Inf for none.
func (p *problem) score(h float64) float64 {
	switch {
	case !elementary.Finite(h):
		return math.Inf(-1)
	case p.goal == goalRoot:
		return -math.Abs(h)
	}
	return p.sign() * h
}

// totalSteps is how many steps a search takes unless it stops early.
func (p *problem) totalSteps() int { return p.job.Warmup + p.job.N*p.job.Thin }

func (p *problem) plan() *method.Plan {
	p.start(p.job.NewChain(0, 0)) // a bad start or setting is refused before the run
	return &method.Plan{
		Extra: append(slices.Clone(p.subset), model.Variable{Name: plots.Objective}), NoUnknowns: p.subset != nil, Hidden: p.hidden,
		Aims:      append([]string{plots.Objective}, p.names...),
		Start:     func(chain *method.Chain) method.Sampler { return p.start(chain) },
		OpenEnded: p.stops, Estimator: p.atBest, Stats: p.record, Report: p.review, Check: p.check, Stage: p.stage,
	}
}

// objectives gives the objective in each stored row. It goes by place, since an unknown may have the same name.
func (p *problem) objectives(track *method.Track) []float64 { return track.Columns[p.dim] }

// atBest gives a column at the best of the first rows of all chains, or of their starts where it has a value there.
func (p *problem) atBest(out *method.Output, name string, counts []int) []method.Estimate {
	column, estimates := out.Column(name), make([]method.Estimate, len(counts))
	top, value, done := math.Inf(-1), math.NaN(), 0
	if i := slices.Index(out.Names, name); i >= 0 && i <= p.dim {
		for _, track := range out.Chains {
			if first := track.Notes["first"]; first != nil && p.score(first[p.dim]) > top {
				top, value = p.score(first[p.dim]), first[i]
			}
		}
	}
	for k, count := range counts {
		for c, track := range out.Chains {
			heights := p.objectives(track)
			for i := done; i < min(count, len(heights)); i++ {
				if score := p.score(heights[i]); score > top {
					top, value = score, column[c][i]
				}
			}
		}
		estimates[k], done = method.Estimate{Mean: value, Error: math.NaN()}, count
	}
	return estimates
}

// schedule is a setting that is a positive number written in the step t, and perhaps in further variables.
type schedule struct {
	id      string
	f       *model.Function
	in, out []float64
	first   int // where the variables begin in the input
}

// schedule compiles a setting, or gives nil if it is left to the method. With each, it may give a value per unknown.
func (p *problem) schedule(id string, each bool, further ...string) *schedule {
	if !p.job.Settings.Given(id) {
		return nil
	}
	variables := []model.Variable{{Name: "t"}}
	for _, name := range further {
		variables = append(variables, model.Variable{Name: name})
	}
	f := p.job.Function(id, variables...)
	if f.Random() || f.Size() != 1 && (!each || f.Size() != p.dim) {
		wanted := "one number"
		if each {
			wanted += ", or one for each unknown,"
		}
		panic(method.Refuse(id, "The setting %s must give %s and draw nothing.", id, wanted).Hinting("It may use the step t, as in 1 / (1 + t)."))
	}
	first := p.model.Dim()
	return &schedule{id, f, make([]float64, first+len(variables)), make([]float64, f.Size()), first}
}

// at evaluates the schedule for a walk's step. The result lasts until the next call. It may have underflowed to zero.
func (s *schedule) at(w *walk, further ...float64) []float64 {
	copy(s.in, w.now.x)
	s.in[s.first] = float64(w.t)
	copy(s.in[s.first+1:], further)
	s.f.Eval(nil, s.in, s.out)
	for _, value := range s.out {
		if !elementary.Finite(value) || value < 0 {
			panic(method.Refuse(s.id, "The setting %s is %s at step %s, but it must be finite and not negative.",
				s.id, figure.Number(value), figure.Count(w.t)).Hinting("The step t counts from 1, so write log(1 + t) and not log(t)."))
		}
	}
	return s.out
}
