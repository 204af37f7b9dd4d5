package integrate

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/rng"
)

// scheme is what a method adds to a problem. Every field may be left out.
type scheme struct {
	extra  []model.Variable
	hidden []string
	// fill writes the extra and the hidden values of a point.
	fill func(x, extra, hidden []float64)
	// remark ends a step's sentence, in place of the running average.
	remark func(extra, hidden []float64) string
	// arrange starts a chain's pattern of points. Without it they are independent.
	arrange func(*rng.Stream) pattern
	// uneven says that the pattern weights its points.
	uneven bool
	// guides are drawn on the stage of a single unknown, or of the first two.
	guides []figure.Mark
}

// pattern places points that are not independent.
type pattern interface {
	// next writes a point and gives the log of a further weight for it.
	next(x []float64) float64
	// tell says how the last point came about, in a clause that leads up to its value.
	tell() string
}

// design is a problem with a scheme, laid out in rows. An integrand's row starts with its term, and keeps the first
// two coordinates of its point among the hidden values.
type design struct {
	*problem
	scheme
	plan  *method.Plan
	stage *stage

	extraAt, weightAt, pointAt, hiddenAt int
}

var pointColumns = []string{"point1", "point2"}

const undefinedNote = "undefined"

func (p *problem) design(s scheme) *design {
	plan := &method.Plan{Extra: s.extra, Weighting: p.weighting}
	d := &design{problem: p, scheme: s, plan: plan, extraAt: p.target.Dim()}
	if p.integrand {
		plan.NoUnknowns, plan.Extra, d.extraAt = true, slices.Concat([]model.Variable{{Name: integralName}}, s.extra), 1
		plan.Estimands = map[string]string{integralName: integralName}
		plan.ExactMean = func(name string) (float64, bool) {
			if name != integralName {
				return 0, false
			}
			truth := exactIntegral(p.job)
			return truth.X, truth.Known()
		}
		plan.ExactSquare = func(name string) exact.Value {
			if name != integralName {
				return exact.Value{}
			}
			return signedIntegral(p.target, func(x []float64) float64 { return p.integrandAt(x) * p.term(x) })
		}
	} else if s.uneven && plan.Weighting == method.Unweighted {
		plan.Weighting = method.SelfNormalised
	}
	d.weightAt = d.extraAt
	for _, variable := range s.extra {
		d.weightAt += variable.Size()
	}
	if plan.Weighting != method.Unweighted {
		plan.Hidden = []string{method.LogWeight}
	}
	if d.pointAt = d.weightAt + len(plan.Hidden); p.integrand {
		plan.Hidden = slices.Clone(pointColumns[:min(2, p.target.Dim())])
	}
	d.hiddenAt, plan.Hidden = d.weightAt+len(plan.Hidden), append(plan.Hidden, s.hidden...)
	if p.aimed || !p.integrand && p.law == nil && len(estimates(p.job)) > 0 {
		for _, s := range p.subjects {
			plan.Aims = append(plan.Aims, s.name)
		}
	}
	d.stage = newStage(d)
	plan.Start, plan.Stage, plan.Stats, plan.Report, plan.Check = d.start, d.stage.backdrop, d.stats, d.report, d.check
	return d
}

// aimAt makes an extra value the run's one headline.
func (d *design) aimAt(name, estimand string, truth func() (float64, bool)) {
	d.plan.Aims, d.plan.Estimands = []string{name}, map[string]string{name: estimand}
	d.plan.ExactMean = func(asked string) (float64, bool) {
		if asked != name {
			return 0, false
		}
		return truth()
	}
}

type sampler struct {
	*design
	stream    *rng.Stream
	pattern   pattern
	recording bool
	undefined float64

	x, row    []float64
	logWeight float64
	average   runningAverage
}

func (d *design) start(chain *method.Chain) method.Sampler {
	s := &sampler{design: d, stream: chain.Stream, recording: chain.Recording, x: make([]float64, d.target.Dim())}
	if d.arrange != nil {
		s.pattern = d.arrange(chain.Stream)
	}
	return s
}

func (s *sampler) Step(row []float64) method.Outcome {
	if s.logWeight = 0; s.pattern == nil {
		s.draw(s.stream, s.x)
	} else {
		s.logWeight = s.pattern.next(s.x)
	}
	if s.integrand {
		row[0], s.logWeight = s.term(s.x)*math.Exp(s.logWeight), 0
		copy(row[s.pointAt:s.hiddenAt], s.x)
	} else if copy(row, s.x); s.plan.Weighting != method.Unweighted {
		if s.logWeight += s.problem.logWeight(s.x); math.IsNaN(s.logWeight) {
			s.logWeight = math.Inf(-1)
			s.undefined++
		}
		row[s.weightAt] = s.logWeight
	}
	if s.fill != nil {
		s.fill(s.x, row[s.extraAt:s.weightAt], row[s.hiddenAt:])
	}
	if s.recording {
		s.row = append(s.row[:0], row[:s.hiddenAt+len(s.hidden)]...)
		s.average.add(s.value(), s.logWeight)
	}
	return method.Kept
}

// value is that of the first subject at the last point.
func (s *sampler) value() float64 {
	switch first := s.subjects[0]; {
	case s.integrand:
		return s.row[0]
	case first.value == nil:
		return math.NaN()
	default:
		return first.value(s.x)
	}
}

func (s *sampler) Notes() method.Notes { return method.Notes{undefinedNote: {s.undefined}} }

// runningAverage follows a weighted mean for the animation. Its sums are in units of exp(logUnit).
type runningAverage struct{ count, sum, weight, logUnit float64 }

func (a *runningAverage) add(value, logWeight float64) {
	if a.count++; math.IsInf(logWeight, -1) {
		return
	}
	if a.weight == 0 {
		a.logUnit = logWeight
	} else if logWeight > a.logUnit {
		shrink := math.Exp(a.logUnit - logWeight)
		a.sum, a.weight, a.logUnit = a.sum*shrink, a.weight*shrink, logWeight
	}
	weight := math.Exp(logWeight - a.logUnit)
	a.sum, a.weight = a.sum+weight*value, a.weight+weight
}

func (a *runningAverage) mean(weighting method.Weighting) float64 {
	if weighting == method.Plain {
		return math.Exp(a.logUnit) * a.sum / a.count
	}
	return a.sum / a.weight
}

// andThen extends one of a plan's hooks.
func andThen(hook *func(*method.Output, *method.Report), more func(*method.Output, *method.Report)) {
	before := *hook
	*hook = func(out *method.Output, report *method.Report) {
		before(out, report)
		more(out, report)
	}
}

// lead offers a picture ahead of the others of its rank.
func lead(report *method.Report, id, title string, rank method.Rank, build func(method.View) figure.Figure) {
	report.Pictures = slices.DeleteFunc(report.Pictures, func(p method.Picture) bool { return p.ID == id })
	report.Pictures = slices.Insert(report.Pictures, 0, method.Picture{ID: id, Title: title, Rank: rank, Build: build})
}
