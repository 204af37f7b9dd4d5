package bayes

import (
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/conjugate"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/model/terms"
)

var posterior = &method.Method{
	ID: "posterior", Title: "Bayes' rule", Family: method.Bayes, Kind: method.Exact,
	Summary: "Multiplies the prior by the likelihood of one observation after another, and normalises by numerical integration. " +
		"Each posterior is the prior for the next observation.",
	Formula: `\pi(\theta \mid y) = \frac{\pi(\theta) \prod_i f(y_i \mid \theta)}{\int \pi(t) \prod_i f(y_i \mid t) \, dt}`,
	Steps:   []string{"take the last posterior as the prior", "find the likelihood of the next observation", "multiply the two, and rescale to area 1"},
	Settings: []method.Setting{
		levelSetting,
		{
			ID: "prior", Label: "Prior", Type: method.Choice, Default: "model", Choices: []string{"model", "jeffreys"},
			Help: "The prior in the text, or Jeffreys' prior: the square root of the expected information in the data.",
		},
		{
			ID: "transform", Label: "Another scale", Type: method.Code, Default: method.Unused, Example: "log(theta)",
			Help: "A monotone function of a single unknown, on whose scale the posterior is shown too.",
		},
		{
			ID: "slice", Label: "Slice through", Type: method.Code, Default: method.Unused, Example: "c(5, 1)",
			Help: "With two unknowns, the point through which each is shown with the other held fixed.",
		},
	},
	Needs:   []method.Need{method.Density, oneOrTwo},
	Prepare: preparePosterior,
}

// analysis is a belief with what the method posterior is asked about it.
type analysis struct {
	*belief
	estimates []*model.Function
	transform *model.Function
	through   []float64
	accounts  [2][2]*account // by tier and axis
}

func refusal(format string, args ...any) *fault.Error {
	return fault.New(fault.Method, format, args...).In("model")
}

func preparePosterior(job *method.Job) (*method.Plan, error) {
	a := &analysis{belief: newBelief(job)}
	a.level = job.Settings.Number("level")
	if job.Settings.Text("prior") == "jeffreys" {
		a.useJeffreys()
	}
	if job.Settings.Given("transform") {
		a.transform = a.readTransform()
	}
	if job.Settings.Given("slice") {
		if a.through = job.Constant("slice").Values; a.flat() || len(a.through) != 2 {
			return nil, method.Refuse("slice", "A slice needs two unknowns, and a value for each.").Hinting("For example: c(5, 1)")
		}
	}
	for i, text := range job.Estimate {
		var estimate *model.Function
		if strings.TrimSpace(text) != "" {
			var err error
			if estimate, err = job.Model.Function(text); err != nil {
				return nil, fault.InField("estimate["+figure.Count(i)+"]", err)
			}
		}
		a.estimates = append(a.estimates, estimate)
	}
	plan := &method.Plan{Stats: a.stats, Report: a.report}
	plan.Check = func(_ *method.Output, report *method.Report) {
		if a.tier() == exact.Quick {
			a.summarise(report, exact.Accurate)
		}
	}
	a.animate(plan)
	return plan, nil
}

func (a *analysis) stats(_ *method.Output, report *method.Report) {
	if name := a.name(); name != "" {
		report.Stat("posterior", "Posterior", name)
	}
	a.summarise(report, a.tier())
	if mode := a.mode(); !a.flat() && a.proper() && !mode.Unbounded {
		report.Stat("jointMode", "Joint mode", a.byName(mode.X))
	}
	if a.m.HasData() && a.mle().X != nil && !a.mle().Unbounded && a.mleExists() {
		report.Stat("mle", "Maximum likelihood", a.byName(a.mle().X))
	}
	if a.m.HasData() && a.flat() {
		if interval := a.likelihoodInterval(); interval != nil {
			report.Stat("likelihoodInterval", "", []float64(interval))
			report.Fact(figure.Percent(a.level)+" likelihood interval", interval.String())
		}
	}
	if a.transform != nil && a.proper() {
		a.transformedStats(report)
	}
	if a.through != nil {
		split, names := terms.Split(a.m), map[string]string{}
		for k, name := range a.names {
			if c := conjugate.Recognise(a.m, split, a.axes[k]); c != nil && a.simplex == nil && c.Law(a.through) != nil {
				names[name] = spell(c.Law(a.through))
				report.Fact(name+" given "+a.names[1-k]+" = "+figure.Number(a.through[1-k]), names[name])
			}
		}
		report.Stat("slices", "", names)
	}
}

// mleExists is false for a likelihood that only levels off at infinity.
func (b *belief) mleExists() bool {
	for k, x := range b.mle().X {
		further, window := slices.Clone(b.mle().X), b.windows()[k]
		far := 100 * max(window.High-window.Low, 1)
		for _, further[k] = range []float64{x - far, x + far} {
			if further[k] > b.box[k].Lower && further[k] < b.box[k].Upper && b.likely(b.point(further...)) > b.mle().Value-1e-9 {
				return false
			}
		}
	}
	return true
}

func (a *analysis) name() string {
	if a.job.Settings.Text("prior") == "model" {
		if named := conjugate.Posterior(a.m); named != nil {
			return spell(named)
		}
	}
	if law := a.fitted(a.together, a.margin(0)); law != nil {
		return spell(law)
	}
	return ""
}

// account is the mode and the intervals of one unknown.
type account struct {
	mode, waterLine float64
	tails, highest  region
}

func (a *analysis) accountOf(k int, tier exact.Tier) *account {
	if a.accounts[tier][k] == nil {
		m := a.truth(tier).Marginal(a.axes[k])
		relief := reliefOf(m, a.box[k], m.Density)
		account := &account{mode: relief.summit(), tails: equalTailed(m, a.level)}
		account.highest, account.waterLine = relief.highest(m, a.level)
		a.accounts[tier][k] = account
	}
	return a.accounts[tier][k]
}

// summarise writes, or rewrites more accurately, the stats and tables that take integration.
func (a *analysis) summarise(report *method.Report, tier exact.Tier) {
	truth, level := a.truth(tier), figure.Percent(a.level)
	table := method.Table{Title: "The posterior", Header: []string{"", "mean", "sd", "median", "mode", level + " equal-tailed", level + " highest density"}}
	stats := map[string]map[string]any{}
	record := func(key, name string, value any) {
		if stats[key] == nil {
			stats[key] = map[string]any{}
		}
		stats[key][name] = value
		report.Stat(key, "", stats[key])
	}
	for k, i := range a.axes {
		m, name := truth.Marginal(i), a.names[k]
		if m == nil {
			return
		}
		// Moments about the median keep their digits when the posterior is narrow and far from zero.
		account, median := a.accountOf(k, tier), m.Quantile(0.5)
		mean := truth.ExpectFunc(func(x []float64) float64 { return x[i] - median }, []int{i})
		sd := truth.ExpectFunc(func(x []float64) float64 { return (x[i] - median) * (x[i] - median) }, []int{i})
		mean.X, sd.X = median+mean.X, math.Sqrt(sd.X-mean.X*mean.X)
		for _, value := range []*float64{&mean.X, &median, &account.mode} {
			if math.Abs(*value) < 1e-7*(m.Quantile(0.75)-m.Quantile(0.25)) && account.tails[0] < 0 {
				*value = 0 // what is left is rounding
			}
		}
		row := []string{name}
		for j, value := range []exact.Value{mean, sd, method.Known(median), method.Known(account.mode)} {
			record(table.Header[j+1], name, value.X)
			row = append(row, cell(value, account.tails.digits()))
		}
		record("equalTailed", name, []float64(account.tails))
		record("highestDensity", name, []float64(account.highest))
		table.Rows = append(table.Rows, append(row, account.tails.String(), account.highest.String()))
	}
	report.Tables = []method.Table{table}
	means := method.Table{Title: "Posterior means", Header: []string{"of", "exact"}}
	for i, estimate := range a.estimates {
		if estimate != nil {
			values := truth.Expect(estimate)
			for j, name := range (model.Variable{Name: a.job.Estimate[i], Dims: estimate.Dims()}).Names() {
				record("mean", name, values[j].X)
				means.Rows = append(means.Rows, []string{name, cell(values[j], 4)})
			}
		}
	}
	if means.Rows != nil {
		report.Tables = append(report.Tables, means)
	}
	if total := truth.LogNormaliser(); total.Known() && a.m.HasData() && a.m.PriorNormalised() && a.job.Settings.Text("prior") == "model" {
		report.Stat("logEvidence", map[bool]string{true: "Log evidence"}[tier == a.tier()], total.X)
	}
}

func cell(value exact.Value, digits int) string {
	switch {
	case value.Status == exact.DoesNotExist:
		return "does not exist"
	case math.IsNaN(value.X):
		return "–"
	}
	return figure.Digits(value.X, digits)
}

func (a *analysis) report(_ *method.Output, report *method.Report) {
	a.warn(report)
	offer := func(when bool, id, title string, rank method.Rank, build func() figure.Figure) {
		if when {
			report.Picture(id, title, rank, func(view) figure.Figure { return build() })
		}
	}
	flat, proper, data, smooth := a.flat(), a.proper(), a.m.HasData(), method.Continuous(a.m) == ""
	offer(true, "posterior", "The posterior", method.Overview, a.overview)
	offer(flat && smooth && report.Warned("improper"), "growing-mass", "Mass within wider limits", method.Featured, a.growingMass)
	offer(flat && proper && a.censored(), "lifelines", "Censored data", method.Featured, a.lifelines)
	offer(proper && a.transform != nil, "another-scale", "On another scale", method.Featured, a.anotherScale)
	offer(proper, "credible-intervals", "Credible intervals", method.Featured, a.intervals)
	offer(!flat && proper, "slices", "Marginals and slices", method.Featured, a.slices)
	offer(flat && proper && a.m.Observations().Units > 1, "updates", "One observation at a time", method.Featured, a.updates)
	offer(flat && data && a.likelihoodInterval() != nil, "likelihood", "Likelihood interval", method.Featured, a.likelihood)
	offer(flat && data && a.priorMargin() != nil, "prior", "The prior", method.Further, a.priorFigure)
	offer(!flat && proper && smooth, "relative-heights", "Contours by height", method.Further, a.relativeHeights)
	if proper && data {
		source := a.newSource()
		offerChecks(a.job, func(count int) [][]float64 { return source.points(count, a.display()) }, report)
	}
}
