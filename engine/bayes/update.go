package bayes

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
)

// steps is how many updates take in the data: one for each observation, unless there are very many.
func (b *belief) steps() int {
	if units := b.m.Observations().Units; units <= 100 {
		return units
	}
	return 25
}

// seenBy is how many observations the first updates take in.
func (b *belief) seenBy(step int) int { return step * b.m.Observations().Units / b.steps() }

// given is the log posterior from some of the observations.
func (b *belief) given(units []int) logDensity {
	likelihood := b.likelihoodOf(units)
	return func(x []float64) float64 {
		if prior := b.prior(x); prior > math.Inf(-1) {
			return prior + likelihood(x)
		}
		return math.Inf(-1)
	}
}

func (b *belief) likelihoodOf(units []int) logDensity {
	logs := make([]float64, b.m.Observations().Units)
	return func(x []float64) (sum float64) {
		b.m.PointwiseLogLikelihood(x, logs)
		for _, k := range units {
			sum += logs[k]
		}
		return sum
	}
}

// between lists the observations that come after one step, up to another.
func (b *belief) between(from, to int) (units []int) {
	for k := b.seenBy(from); k < b.seenBy(to); k++ {
		units = append(units, k)
	}
	return units
}

// state is the posterior after a step.
type state struct {
	mark  figure.Mark
	words string
}

// animate gives the plan a step for each update. Its rows only count the observations.
func (a *analysis) animate(plan *method.Plan) {
	if a.steps() == 0 {
		return
	}
	job, states := a.job, make([]*state, a.steps()+1)
	job.N, job.Warmup, job.Thin = a.steps(), 0, 1
	after := func(step int) *state {
		if states[step] == nil {
			states[step] = a.stateAfter(step)
		}
		return states[step]
	}
	stage := sync.OnceValue(a.stage)
	plan.NoUnknowns, plan.Extra = true, []model.Variable{{Name: "observations"}}
	plan.Stage = func(view) figure.Stage { return stage() }
	plan.Start = func(*method.Chain) method.Sampler { return &updater{a, after, stage, 0} }
}

func (a *analysis) stage() figure.Stage {
	const description = "The prior turns into the posterior as the observations arrive."
	keys := []figure.Key{
		{Kind: figure.KindLine, Role: figure.Prior, Label: "before this observation"},
		{Kind: figure.KindLine, Role: figure.Likelihood, Label: "its likelihood"},
		{Kind: figure.KindLine, Role: figure.Truth, Label: "after it"},
	}
	if !a.flat() {
		panel := figure.Panel{X: a.windows()[0].Axis(), Y: a.windows()[1].Axis()}
		if a.m.PriorNormalised() {
			panel.Add(a.rings(figure.Prior, a.prior, 0.5, 0.05).Faint().Named("first prior"))
		}
		return figure.Stage{Figure: panel.Figure(description), Keys: keys}
	}
	panel, _ := a.threeCurves()
	panel.Marks = []figure.Mark{panel.Marks[1].Faint().Named("first prior")}
	return figure.Stage{Figure: panel.Figure(description), Keys: keys}
}

const coarse = 60 // the side of a grid that is drawn at every step

func (a *analysis) stateAfter(step int) *state {
	f := a.given(a.between(0, step))
	if !a.flat() {
		table := a.table(f, coarse)
		best, words := slices.Index(table.Values, slices.Max(table.Values)), "The peak is off the plot"
		if col, row := best%table.Cols, best/table.Cols; min(col, row, table.Cols-1-col, table.Rows-1-row) > 0 {
			words = "The peak is near " + figure.Tuple(table.X(float64(col)), table.Y(float64(row)))
		}
		return &state{outline(figure.Truth, table, 0.5, 0.05), words + "; the outlines are at a half and a twentieth of the greatest height"}
	}
	height := 1.0
	if a.proper() {
		height = ceiling(trace(figure.Truth, &a.windows()[0], a.margin(0).Density)) / 3
	}
	curve, m := a.shaped(figure.Truth, f, height)
	return &state{curve, a.describe(f, m)}
}

func (a *analysis) describe(f logDensity, m exact.Marginal) string {
	if m == nil {
		return "The posterior cannot be normalised yet"
	}
	words := "The posterior has"
	if law := a.fitted(f, m); law != nil {
		words = "The posterior is " + spell(law) + ", with"
	}
	ends := equalTailed(m, a.level)
	return fmt.Sprintf("%s median %s and %s interval %s", words, figure.Number(median(m)), figure.Percent(a.level), figure.Tuple(ends...))
}

type updater struct {
	*analysis
	after func(step int) *state
	stage func() figure.Stage
	step  int
}

func (u *updater) Step(row []float64) method.Outcome {
	u.step++
	row[0] = float64(u.seenBy(u.step))
	return method.Kept
}

func (u *updater) Frame(v view) (frame figure.Frame) {
	if v.Brief {
		return frame
	}
	data, units := u.m.Observations(), u.between(u.step-1, u.step)
	before, now := u.after(u.step-1).mark, u.after(u.step)
	before.Role = figure.Prior
	frame.Phase(1, before)
	if likelihood := u.likelihoodOf(units); u.flat() {
		frame.Phase(2, scaled(figure.Likelihood, &u.windows()[0], u.along(likelihood), u.stage().Figure.Panels[0].Y.Max/2))
		frame.Phase(3, now.mark.Filled())
	} else {
		frame.Phase(2, outline(figure.Likelihood, u.table(likelihood, coarse), 0.5))
		frame.Phase(3, now.mark)
	}
	seen := fmt.Sprintf("Observation %d of %d", units[0]+1, data.Units)
	if len(units) > 1 {
		seen = fmt.Sprintf("Observations %d to %d of %d", units[0]+1, units[0]+len(units), data.Units)
	} else if k := units[0]; data.Units == len(data.Values) {
		group := data.Groups[slices.IndexFunc(data.Groups, func(g model.Observed) bool { return k < g.Offset+g.Size })]
		seen += ": " + group.Name + " = " + figure.Digits(data.Values[k], 6)
	}
	frame.Line, frame.Sentence = 3, seen+". "+now.words+"."
	return frame
}

// updates overlays the posteriors from a few growing parts of the data.
func (a *analysis) updates() figure.Figure {
	const mostCurves = 5
	panel, _ := a.threeCurves()
	final, description := panel.Marks[0], "The posterior as the data arrive."
	panel.Marks = panel.Marks[1:2]
	count := min(a.steps(), mostCurves)
	for k := 1; k < count; k++ {
		step := max(k, int(math.Round(math.Pow(float64(a.steps()), float64(k-1)/float64(count-1)))))
		state, label := a.stateAfter(step), "after "+figure.Count(a.seenBy(step))
		state.mark.Role = figure.Series(k - 1)
		panel.Add(state.mark.Named(label))
		if k == 1 {
			description += " " + state.words + ", " + label + "."
		}
	}
	panel.Add(final.Named("after all " + figure.Count(a.m.Observations().Units)))
	return panel.Figure(description)
}
