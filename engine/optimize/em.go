package optimize

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

var (
	mStepSetting = method.Setting{ID: "mStep", Label: "M step", Type: method.Program, Default: method.Unused, Example: "theta <- (z + 34) / (z + 72)",
		Help: "Assigns the unknowns their new values, from the names of the E step. Left out, the complete log-likelihood is maximised numerically."}
	completeSetting = method.Setting{ID: "complete", Label: "Complete log-likelihood", Type: method.Code, Default: method.Unused,
		Example: "(z + 34) * log(theta) + 38 * log(1 - theta)",
		Help:    "Written in the unknowns and the names of the E step, whose average it then is: Q. With one unknown it is drawn under the likelihood."}
)

var em = &method.Method{
	ID: "em", Title: "EM", Family: method.Optimisation, Kind: method.Search,
	Summary: "Fills in what is missing by its expectation, then maximises as if the data were complete. The model is the likelihood of what was observed, which a correct step never lowers.",
	Formula: `\theta \leftarrow \arg\max_{\theta'} \; \mathrm{E}_\theta\!\left[\log L^c(\theta' \mid x, Z) \mid x\right]`,
	Steps:   []string{"E: find what the missing data are expected to be, at the present θ", "M: maximise the completed likelihood over θ"},
	Settings: []method.Setting{
		{ID: "eStep", Label: "E step", Type: method.Program, Default: method.Unused, Example: "z <- 125 * theta / (2 + theta)",
			Help: "Assigns the expectations that the M step needs, from the present unknowns."},
		mStepSetting, completeSetting, toleranceSetting(1e-8, stepTolerance),
	},
	Defaults: method.Defaults{N: 1000}, Needs: []method.Need{hasObjective, method.Continuous}, Prepare: prepareEM,
}

// steps are the typed parts of EM. The E step reads the unknowns and any latent state; the M step and the complete
// log-likelihood read the unknowns and what the E step assigned.
type steps struct {
	*problem
	e, m      *model.Program // m may be nil
	complete  *model.Function
	filled    []model.Variable // assigned by the E step, beginning with the latent state
	size      int              // of filled
	chained   bool             // the E step carries a latent state
	tolerance float64
}

func compileSteps(job *method.Job, eExample string) (s *steps, latent *model.Program) {
	s = &steps{problem: newProblem(job, goalMax), tolerance: job.Settings.Number("tolerance")}
	s.stops, s.trouble = true, "Check the two steps, and start well inside the support."
	if job.Model.Form() == model.Formula {
		s.label = "log-likelihood"
	}
	job.Require("eStep", eExample)
	var unknowns []model.Variable
	for _, unknown := range job.Model.Unknowns() {
		if unknown.Elements != nil {
			panic(fault.New(fault.Method, "Only some elements of %s are unknown, so an M step cannot assign it.", unknown.Name).In("model").
				Hinting("Write the likelihood of what was observed, and leave the missing values to the E step."))
		}
		unknowns = append(unknowns, model.Variable{Name: unknown.Name, Dims: unknown.Dims})
	}
	if _, declared := job.Settings["latent"]; declared && job.Settings.Given("latent") {
		latent = job.Program("latent", unknowns...)
		s.fill("latent", latent, unknowns)
		latent, s.chained = selecting("latent", latent, s.filled), true
	}
	s.e = job.Program("eStep", slices.Concat(unknowns, s.filled)...)
	s.fill("eStep", s.e, unknowns)
	s.e = selecting("eStep", s.e, s.filled)
	s.size = s.e.Size()
	if job.Settings.Given("complete") {
		if s.complete = job.Function("complete", s.filled...); s.complete.Size() != 1 || s.complete.Random() {
			panic(method.Refuse("complete", "The complete log-likelihood must be one number, and draw nothing.").Hinting("Add up its terms with sum()."))
		}
	}
	if s.complete != nil && s.dim == 1 {
		s.keys = []figure.Key{{Kind: figure.KindLine, Role: figure.Proposal, Label: "Q, moved to touch it"}}
	}
	if s.complete == nil || job.Settings.Given("mStep") || s.dim > mostCurved {
		job.Require("mStep", mStepSetting.Example)
		s.m = job.Program("mStep", slices.Concat(unknowns, s.filled)...)
		if s.m.Random() || !slices.ContainsFunc(s.m.Outputs(), func(v model.Variable) bool { return find(unknowns, v.Name) >= 0 }) {
			panic(method.Refuse("mStep", "The M step must assign an unknown, such as %s, and draw nothing.", unknowns[0].Name).Hinting("For example: %s", mStepSetting.Example))
		}
		s.m = selecting("mStep", s.m, unknowns)
	}
	return s, latent
}

func find(variables []model.Variable, name string) int {
	return slices.IndexFunc(variables, func(v model.Variable) bool { return v.Name == name })
}

// fill adds the new names that a program assigns.
func (s *steps) fill(id string, program *model.Program, unknowns []model.Variable) {
	for _, output := range program.Outputs() {
		if find(unknowns, output.Name) >= 0 {
			panic(method.Refuse(id, "Only the M step may assign the unknown %s.", output.Name).Hinting("Move that line there, or use another name."))
		}
		if find(s.filled, output.Name) < 0 {
			s.filled = append(s.filled, output)
		}
	}
	if len(s.filled) == 0 {
		panic(method.Refuse(id, "The setting %s assigns no number.", id).Hinting("Give each value a name, as in z <- 125 * theta / (2 + theta)."))
	}
}

func selecting(id string, program *model.Program, wanted []model.Variable) *model.Program {
	for _, output := range program.Outputs() {
		if i := find(wanted, output.Name); i >= 0 && wanted[i].Size() != output.Size() {
			panic(method.Refuse(id, "The setting %s gives %s %d values, but it has %d.", id, output.Name, output.Size(), wanted[i].Size()))
		}
	}
	var names []string
	for _, variable := range wanted {
		names = append(names, variable.Name)
	}
	return method.In[*model.Program](id)(program.Select(names...))
}

// run places a program's failure in its setting.
func run(id string, program *model.Program, stream *rng.Stream, in, out []float64) {
	var err error
	defer func() { method.In[any](id)(nil, err) }()
	defer fault.Catch(&err)
	program.Run(stream, in, out)
}

func prepareEM(job *method.Job) (*method.Plan, error) {
	s, _ := compileSteps(job, "z <- 125 * theta / (2 + theta)")
	if s.e.Random() {
		return nil, method.Refuse("eStep", "This E step draws random numbers.").Hinting("Write its expectation, or choose Monte Carlo EM.")
	}
	s.local, s.climbs = true, true
	s.begin = func(w *walk) mover { return &exactEM{s.newAlternation(w), w.counter("fall"), w.counter("fallStep")} }
	s.stats = func(out *method.Output, report *method.Report) {
		if rate := s.rate(out.Chains[s.winner(s.outcomes(out))]); elementary.Finite(rate) {
			report.Stat("rate", "Ratio of successive steps", rate)
		}
	}
	s.report = func(out *method.Output, report *method.Report) {
		for _, track := range out.Chains {
			if fall := track.Notes["fall"][0]; fall > 0 && !report.Warned("likelihood-fell") {
				report.Warn("likelihood-fell", "Step %d lowered the %s by %s, which EM never does. The E step, the M step and the model do not agree: check each.",
					int(track.Notes["fallStep"][0]), s.label, figure.Number(fall))
			}
		}
		s.offerEM(out, report)
	}
	return s.plan(), nil
}

// rate is the ratio of one step's length to the last, taken late but before rounding error shows.
func (s *steps) rate(track *method.Track) float64 {
	length := func(row int) float64 {
		sum := 0.0
		for _, column := range track.Columns[:s.dim] {
			change := (column[row] - column[row-1]) / (1 + math.Abs(column[row]))
			sum += change * change
		}
		return math.Sqrt(sum)
	}
	for row := track.Len() - 1; row >= 2 && s.job.Thin == 1; row-- {
		if length(row) > 1e-9 {
			return length(row) / length(row-1)
		}
	}
	return math.NaN()
}

// alternation is what EM and Monte Carlo EM share.
type alternation struct {
	*walk
	steps  *steps
	in     []float64 // the unknowns before the step, then the E step's values, or their averages
	trial  []float64
	expect *expectation
}

func (s *steps) newAlternation(w *walk) alternation {
	a := alternation{walk: w, steps: s, in: make([]float64, s.dim+s.size), trial: make([]float64, s.dim)}
	if s.complete != nil {
		a.expect = newExpectation(s)
	}
	return a
}

// maximise takes the M step.
func (a *alternation) maximise() {
	if a.steps.m != nil {
		run("mStep", a.steps.m, nil, a.in, a.trial)
	} else {
		a.expect.maximise(a.now.x, a.trial)
	}
	a.stepTo(a.trial, a.steps.tolerance)
}

// bound is Q, moved to touch the objective at the point before the step. By Jensen's inequality it lies beneath it.
func (a *alternation) bound(s *scene) figure.Mark {
	shift := a.before.h - a.expect.value(a.before.x)
	xs := figure.Span(s.x.low, s.x.high, 101)
	heights := make([]float64, len(xs))
	for k, x := range xs {
		heights[k] = a.expect.value([]float64{a.inside(0, x)}) + shift
	}
	return figure.Line(figure.Proposal, xs, heights)
}

func (a *alternation) tell(s *scene, frame *figure.Frame, opening, errors string) {
	if a.expect != nil && a.dim == 1 {
		frame.Phase(1, a.bound(s))
	}
	// The last name is usually the result, unless the first is the state of a chain.
	told := a.steps.filled[len(a.steps.filled)-1]
	values := a.in[len(a.in)-told.Size():]
	if a.steps.chained {
		told = a.steps.filled[0]
		values = a.in[a.dim:][:told.Size()]
	}
	frame.Line, frame.Sentence = 2, fmt.Sprintf("%s %s = %s. The M step ", opening, told.Name, figure.Tuple(values...))
	if a.ending > converged {
		frame.Sentence += "gives " + s.spell(a.trial) + "."
		return
	}
	frame.Phase(2, s.arrow(figure.Accepted, a.before, a.now))
	frame.Sentence += "goes to " + s.spell(a.now.x) + errors + ", and " + a.change() + "."
}

type exactEM struct {
	alternation
	fall, fallStep []float64 // of the worst step, among the notes
}

func (e *exactEM) move() {
	copy(e.in, e.now.x)
	run("eStep", e.steps.e, nil, e.in, e.in[e.dim:])
	if e.expect != nil {
		e.expect.draws = e.in[e.dim:]
	}
	e.maximise()
	if fall := e.before.h - e.now.h; fall > 1e-9*(1+math.Abs(e.now.h)) && fall > e.fall[0] {
		e.fall[0], e.fallStep[0] = fall, float64(e.t)
	}
}

func (e *exactEM) narrate(s *scene, frame *figure.Frame) {
	if e.tell(s, frame, "The E step gives", ""); e.fallStep[0] == float64(e.t) {
		frame.Sentence += " A correct step cannot lower it."
	}
}

func (s *steps) offerEM(out *method.Output, report *method.Report) {
	if s.complete != nil && s.dim == 1 {
		report.Picture("bounds", "Each step maximises a lower bound", method.Featured, func(view method.View) figure.Figure { return s.bounds(out, view) })
	}
	data, offset := s.model.Observations(), s.size
	for _, variable := range slices.Backward(s.filled) {
		offset -= variable.Size()
		if from := offset; len(data.Groups) > 0 && variable.Size() == data.Groups[0].Size && variable.Size() > 4 {
			report.Picture("e-step", "What the E step fills in", method.Further, func(method.View) figure.Figure { return s.filling(out, variable, from) })
		}
	}
}

// bounds replays the first steps of a search.
func (s *steps) bounds(out *method.Output, view method.View) figure.Figure {
	const shown = 3
	scene, _ := s.finalScene(out, view)
	panel, w := scene.panel, s.start(s.job.NewChain(0, view.Chain))
	description := "Each curve Q touches the " + s.label + " at the present point and lies beneath it, so its top is a better point. From " + scene.spell(w.now.x)
	for w.t < shown && w.ending == outOfSteps {
		w.advance()
		role, bound := figure.Series(w.t-1), w.mover.(*exactEM).bound(scene)
		bound.Role = role
		panel.Add(bound.Dashed().Named(fmt.Sprintf("Q at step %d", w.t)), scene.point(role, w.before), figure.VRule(role, w.now.x[0]).Faint())
		description += " to " + scene.spell(w.now.x)
	}
	return panel.Figure(description + ".")
}

// filling plots a vector of the E step against the observations, at the first point and the best.
func (s *steps) filling(out *method.Output, variable model.Variable, offset int) figure.Figure {
	outcomes, data := s.outcomes(out), s.model.Observations()
	won, group := outcomes[s.winner(outcomes)], data.Groups[0]
	at := func(role figure.Role, point spot) figure.Mark {
		values := make([]float64, s.size)
		run("eStep", s.e, nil, point.x, values)
		return figure.Points(role, data.Values[group.Offset:][:group.Size], values[offset:][:group.Size])
	}
	return figure.Plot(group.Name, variable.Name, at(figure.Neutral, won.first).Faint().Named("at the start"), at(figure.Draws, won.best).Named("at the best point")).
		Figure(fmt.Sprintf("%s for each observed value of %s, at the start and at the best point, %s.", variable.Name, group.Name, spellPoint(won.best.x, 4)))
}
