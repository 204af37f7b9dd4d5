package markov

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

var finiteHastings = &method.Method{
	ID: "finite-hastings", Title: "Metropolis-Hastings on a finite set", Family: method.FiniteChains, Kind: method.Markov,
	Summary: "Turns a matrix of proposals into a chain that has the target as its stationary law, and works out that chain's matrix.",
	Formula: `P_{ij} = Q_{ij} \min\left(1, \frac{\pi_j Q_{ji}}{\pi_i Q_{ij}}\right), \quad j \ne i`,
	Steps:   hastingsSteps("propose y from row x of Q", "π(y) Q(y, x) / (π(x) Q(x, y))"),
	Settings: append([]method.Setting{
		{ID: "proposal", Label: "Proposal matrix", Type: method.Code, Default: method.Auto, Example: "matrix(1/4, 4, 4)",
			Help: "Row i holds the chances of each proposal from state i. Left on auto, it is either neighbour on a ring."},
		{ID: "hastings", Label: "Hastings factor", Type: method.Boolean, Default: true, Help: "Switch it off to see the chain settle on the wrong law."},
		{ID: "repeats", Label: "Keep repeats", Type: method.Boolean, Default: true,
			Help: "A rejection repeats the state. Switch this off to see the bias of dropping those draws."},
	}, finiteSettings...),
	Defaults: onePath,
	Needs:    []method.Need{method.Density, method.AtMost(1), method.Discrete, fewStates},
	Prepare:  prepareHastings,
}

func fewStates(target *model.Model) string {
	if support := target.Support(0); support.Upper-support.Lower >= mostStates {
		return fmt.Sprintf("It needs an unknown with at most %d values, as in x in 1:4.", mostStates)
	}
	return ""
}

type hastings struct {
	*token
	q, ratios       matrix
	proposed        int
	moved, repeats  bool
	steps, accepted int
}

func prepareHastings(job *method.Job) (*method.Plan, error) {
	values := job.Model.Values(0)
	if support := job.Model.Support(0); values == nil {
		values = counting(int(support.Lower), int(support.Upper-support.Lower)+1)
	}
	n, repeats := len(values), job.Settings.Bool("repeats")
	logs := tabulate(n, func(i int) float64 { return job.Model.LogDensity(values[i : i+1]) })
	if !figure.Finite(slices.Max(logs)) {
		return nil, fault.New(fault.Model, "The target is zero in every state, or infinite in one.").In("model").Hinting("Give each state a finite weight, and one a positive weight.")
	}
	q := readProposal(job, n)
	ratios := newMatrix(n, func(i, j int) float64 {
		if !figure.Finite(logs[i]) || q[i][j] == 0 {
			return 1
		}
		return math.Exp(logs[j] - logs[i] + either(job.Settings.Bool("hastings"), math.Log(q[j][i]/q[i][j]), 0))
	})
	p, accepts := hastingsMatrix(q, ratios, repeats)
	f := newFinite(job, p, job.Model.Names()[0], values, slices.IndexFunc(logs, figure.Finite))
	f.truth = fromLogs(logs)
	plan := f.plan(func(t *token) method.Sampler { return &hastings{token: t, q: q, ratios: ratios, repeats: repeats} })
	plan.OpenEnded, plan.StallHint = !repeats, "No proposal from this state is ever accepted. Keep the repeats, or change the proposal."
	plan.Stage = func(view method.View) figure.Stage {
		stage := f.stageOf(view, q)
		if stage.Keys = verdictKeys; n <= mostNodes {
			stage.Figure.Panels[0].Title = "proposals Q"
		}
		return stage
	}
	plan.Stats = func(out *method.Output, report *method.Report) {
		report.Stat("acceptRate", "Acceptance rate", out.Sum(noteAccepted)/float64(out.Steps()))
		if f.home != nil && repeats {
			report.Stat("exactAcceptRate", "Exact acceptance rate", elementary.Dot(f.home.law, accepts))
		}
		report.Stat("matrix", "", tabulate(n, func(i int) any { return p[i] }))
		f.stats(out, report)
	}
	plan.Report = func(out *method.Output, report *method.Report) {
		if f.home != nil && distance(f.home.law, f.truth) > 1e-6 {
			report.Warn("wrong-law", "This chain settles on %s, not on the target %s. It needs the Hastings factor, its repeats, "+
				"and proposals that can be undone and that connect all the states.", spell(f.home.law), spell(f.truth))
		}
		report.Picture("proposed-flows", "Flows before rejection", method.Featured, func(method.View) figure.Figure { return f.flowFigure(figure.Proposal, q, f.truth) })
		f.report(out, report)
	}
	return plan, nil
}

func readProposal(job *method.Job, n int) matrix {
	if !job.Settings.Given("proposal") {
		return newMatrix(n, func(i, j int) float64 { return either((i+1)%n == j, 0.5, 0) + either((j+1)%n == i, 0.5, 0) })
	}
	q := readMatrix(job.Constant("proposal"), method.Field("proposal"))
	if len(q) != n {
		panic(method.Refuse("proposal", "The proposal has %d rows, but the target has %d states.", len(q), n).Hinting("Give a row and a column for each state."))
	}
	return q
}

// hastingsMatrix gives the chain of the kept draws, and the chance of accepting at each state.
func hastingsMatrix(q, ratios matrix, repeats bool) (p matrix, accepts []float64) {
	p = newMatrix(len(q), func(i, j int) float64 { return q[i][j] * min(1, ratios[i][j]) })
	for i, row := range p {
		accepts = append(accepts, sum(row))
		if rejects := sum(q[i]) - accepts[i]; !repeats && accepts[i] > 0 {
			normalise(row)
		} else if rejects > roundOff {
			row[i] += rejects
		}
	}
	return p, accepts
}

func (h *hastings) Step(row []float64) method.Outcome {
	h.from = h.at
	h.proposed, _ = pick(h.q[h.from], h.stream.Uniform())
	h.steps, h.u = h.steps+1, h.stream.Uniform()
	if h.moved = h.u < h.ratios[h.from][h.proposed]; h.moved {
		if h.at = h.proposed; h.steps > h.job.Warmup {
			h.accepted++
		}
	}
	row[0] = h.values[h.at]
	return either(h.moved || h.repeats, method.Kept, method.Skipped)
}

func (h *hastings) Notes() method.Notes { return method.Notes{noteAccepted: {float64(h.accepted)}} }

func (h *hastings) Frame(view method.View) figure.Frame {
	frame := figure.Frame{Token: h.place(h.at)}
	if h.moved || h.repeats {
		frame.Add(0, float64(h.at), 0)
	}
	if !view.Brief {
		role, line, words := verdict(h.ratios[h.from][h.proposed], h.u, h.moved)
		to := h.place(h.proposed)
		ring := either(len(h.p) > mostNodes, figure.Point(role, to[0], 0), halo(role, to[:1], to[1:]))
		frame.Line, frame.Sentence = line, "At "+h.labels[h.from]+", proposed "+h.labels[h.proposed]+". "+words
		frame.Phase(line, ring)
	}
	return frame
}
