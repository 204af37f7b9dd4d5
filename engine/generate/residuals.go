package generate

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var residualBootstrap = &method.Method{
	ID: "residual-bootstrap", Title: "Bootstrap of residuals", Family: method.Generating, Kind: method.Independent,
	Summary: "Fits a linear regression by least squares, adds resampled residuals to the fitted values, and fits again.",
	Formula: `y^* = X\hat\beta + e^*, \quad \beta^* = (X^\top X)^{-1} X^\top y^*`,
	Steps:   []string{"draw n of the n residuals, with replacement", "add them to the fitted values", "fit again by least squares"},
	Settings: []method.Setting{
		{ID: "response", Label: "Response", Type: method.Code, Default: method.Auto, Example: "log(y)", Help: "A vector of data. On auto it is the observed name, or y."},
		{ID: "predictors", Label: "Predictors", Type: method.Code, Default: "x", Example: "cbind(x, x^2)", Help: "A vector, or a matrix with a column for each."},
		{ID: "intercept", Label: "Intercept", Type: method.Boolean, Default: true, Help: "Whether the fit has a constant term."},
		{ID: "rescale", Label: "Rescale residuals", Type: method.Boolean, Default: false,
			Help: "Multiplies them by √(n / (n − p)), since residuals are smaller than the errors that they stand for."},
		levelSetting,
	},
	Defaults: method.Defaults{N: 2000},
	Needs:    []method.Need{someData},
	Prepare:  prepareResiduals,
}

// regression is a least-squares fit.
type regression struct {
	job                          *method.Job
	response                     string
	y                            []float64
	columns                      [][]float64 // of the design
	solver                       [][]float64 // coefficient j is solver[j] · y
	coefficients, fit, residuals []float64
	sigma                        float64
	slopes                       int
}

func prepareResiduals(job *method.Job) (*method.Plan, error) {
	r := &regression{job: job, response: job.Settings.Text("response")}
	plan := &method.Plan{NoUnknowns: true, Extra: r.readDesign()}
	r.solve()
	scenes := &plots.Scenes{Job: job, Single: true, Adorn: func(scene *plots.Scene) {
		scene.Main().Add(figure.VRule(figure.Truth, r.coefficients[scene.I]).Named("on the data"))
		beside(scene, r.panel(), "Resampled residuals make new data around the fit, and each set gives a new fit.")
	}}
	plan.Start = func(chain *method.Chain) method.Sampler {
		return &refitter{regression: r, stream: chain.Stream, scenes: scenes, made: make([]float64, len(r.y))}
	}
	plan.Stage, plan.Stats, plan.Report = scenes.Stage, r.stats, r.report
	// Centred residuals leave least squares unbiased.
	plan.ExactMean = func(name string) (float64, bool) {
		var names []string
		for _, variable := range plan.Extra {
			names = append(names, variable.Names()...)
		}
		i := slices.Index(names, name)
		return r.coefficients[max(i, 0)], i >= 0
	}
	return plan, nil
}

func (r *regression) readDesign() (reported []model.Variable) {
	if !r.job.Settings.Given("response") {
		if r.response = "y"; r.job.Model.HasData() {
			r.response = r.job.Model.Observations().Groups[0].Name
		}
	}
	r.y = complete(r.job, "response", r.response).Values
	n, predictors := len(r.y), complete(r.job, "predictors", r.job.Settings.Text("predictors"))
	if rowsOf(predictors) != n || n == 0 {
		panic(method.Refuse("predictors", "The predictors have %d rows, but the response has %d.", rowsOf(predictors), n).Hinting("Join several with cbind(a, b)."))
	}
	if r.job.Settings.Bool("intercept") {
		r.columns, reported = [][]float64{slices.Repeat([]float64{1}, n)}, []model.Variable{{Name: "intercept"}}
	}
	r.columns, r.slopes = slices.AppendSeq(r.columns, slices.Chunk(predictors.Values, n)), len(predictors.Values)/n
	if len(r.columns) >= n {
		panic(method.Refuse("predictors", "With %d coefficients for %d rows the fit is perfect, and leaves no residuals.", len(r.columns), n).Hinting("Use fewer predictors."))
	}
	if r.slopes == 1 {
		return append(reported, model.Variable{Name: "slope"})
	}
	return append(reported, model.Variable{Name: "slope", Dims: []int{r.slopes}})
}

// solve factors the design as Q R by Gram-Schmidt, twice over for accuracy, so that the solver is R⁻¹ Q'.
func (r *regression) solve() {
	n, p := len(r.y), len(r.columns)
	subtract := func(from []float64, amount float64, of []float64) {
		for i, value := range of {
			from[i] -= amount * value
		}
	}
	basis, lower := make([][]float64, p), newMatrix(p, func(int, int) float64 { return 0 })
	for j, column := range r.columns {
		rest := slices.Clone(column)
		for pass := range 2 * j {
			overlap := elementary.Dot(basis[pass%j], rest)
			lower[j][pass%j] += overlap
			subtract(rest, overlap, basis[pass%j])
		}
		if lower[j][j] = math.Sqrt(elementary.Dot(rest, rest)); lower[j][j] <= 1e-10*math.Sqrt(elementary.Dot(column, column)) {
			panic(method.Refuse("predictors", "Predictor %d is a combination of the intercept and those before it, so the fit is not unique.", j+1-(p-r.slopes)).
				Hinting("Leave it out."))
		}
		basis[j] = make([]float64, n)
		subtract(basis[j], -1/lower[j][j], rest)
	}
	r.fit, r.residuals = make([]float64, n), slices.Clone(r.y)
	for j, weights := range lower.inverseOfLower().transposed() {
		row := make([]float64, n)
		for k, weight := range weights {
			subtract(row, -weight, basis[k])
		}
		r.solver, r.coefficients = append(r.solver, row), append(r.coefficients, elementary.Dot(row, r.y))
		subtract(r.fit, -r.coefficients[j], r.columns[j])
	}
	subtract(r.residuals, 1, r.fit)
	r.sigma = math.Sqrt(elementary.Dot(r.residuals, r.residuals) / float64(n-p))
	mean, _ := diag.MeanSD(r.residuals)
	for i := range r.residuals {
		if r.residuals[i] -= mean; r.job.Settings.Bool("rescale") {
			r.residuals[i] *= math.Sqrt(float64(n) / float64(n-p))
		}
	}
}

// classical is the interval of normal theory for coefficient j.
func (r *regression) classical(j int) (lower, upper float64) {
	t := dist.StudentT.Must(float64(len(r.y)-len(r.columns)), 0, 1).Quantile((1+r.job.Settings.Number("level"))/2, dist.Lower)
	half := t * r.sigma * math.Sqrt(elementary.Dot(r.solver[j], r.solver[j]))
	return r.coefficients[j] - half, r.coefficients[j] + half
}

func (r *regression) stats(out *method.Output, report *method.Report) {
	bootstrapStats(out, report, r.coefficients)
	lower, upper := map[string]float64{}, map[string]float64{}
	for j, name := range out.Names[:out.Sampled] {
		lower[name], upper[name] = r.classical(j)
	}
	report.Stat("tLower", "", lower)
	report.Stat("tUpper", "", upper)
}

func (r *regression) report(out *method.Output, report *method.Report) {
	bootstrapReport(out, report, r.coefficients)
	table := &report.Tables[len(report.Tables)-1]
	table.Header = append(table.Header, "t interval")
	for j := range table.Rows {
		table.Rows[j] = append(table.Rows[j], interval(r.classical(j)))
	}
	n := float64(len(r.y))
	if shrinkage := math.Sqrt(1 - float64(len(r.columns))/n); shrinkage < 0.9 && !r.job.Settings.Bool("rescale") {
		report.Caution("small-residuals", "With %d coefficients for %d rows, the bootstrap's standard errors are only %s of what they should be. "+
			"Rescale the residuals, or use the t intervals.", len(r.columns), len(r.y), figure.Percent(shrinkage))
	}
	report.Picture("refits", "Refitted lines", method.Featured, func(method.View) figure.Figure {
		var lines []figure.Mark
		if r.slopes == 1 {
			rerun(out, 40, func(s *refitter) { lines = append(lines, r.line(figure.Draws, s.row).Faint().Named("refits")) })
		}
		return beneath(r.panel(), lines).Figure(fmt.Sprintf("The %d values of %s around their fit, with residual sd %s.", len(r.y), r.response, figure.Number(r.sigma)))
	})
}

// across is the only predictor, or else the fitted values.
func (r *regression) across() (values []float64, label string) {
	if r.slopes == 1 {
		return r.columns[len(r.columns)-1], r.job.Settings.Text("predictors")
	}
	return r.fit, "fitted value"
}

// line draws a fit with one predictor.
func (r *regression) line(role figure.Role, coefficients []float64) figure.Mark {
	x, _ := r.across()
	low, high, slope, intercept := slices.Min(x), slices.Max(x), coefficients[len(r.columns)-1], 0.0
	if len(r.columns) == 2 {
		intercept = coefficients[0]
	}
	return figure.Line(role, []float64{low, high}, []float64{intercept + slope*low, intercept + slope*high})
}

func (r *regression) panel() figure.Panel {
	x, label := r.across()
	fit := figure.Line(figure.Truth, []float64{slices.Min(x), slices.Max(x)}, []float64{slices.Min(x), slices.Max(x)})
	if r.slopes == 1 {
		fit = r.line(figure.Truth, r.coefficients)
	}
	return padded(figure.Plot(label, r.response, fit.Named("on the data"), figure.Points(figure.Neutral, x, r.y).Named("data")), x, slices.Concat(r.y, r.fit))
}

type refitter struct {
	*regression
	stream    *rng.Stream
	scenes    *plots.Scenes
	made, row []float64
}

func (s *refitter) Step(row []float64) method.Outcome {
	for i, fitted := range s.fit {
		s.made[i] = fitted + s.residuals[s.stream.Index(len(s.made))]
	}
	for j, weights := range s.solver {
		row[j] = elementary.Dot(weights, s.made)
	}
	s.row = row
	return method.Kept
}

func (s *refitter) Frame(view method.View) (frame figure.Frame) {
	scene := s.scenes.For(view)
	if scene.Visit(&frame, s.row, 1); view.Brief {
		return frame
	}
	x, _ := s.across()
	shown := figure.Evenly(len(x), 500)
	x, made := figure.Pick(x, shown), figure.Pick(s.made, shown)
	frame.Phase(2, figure.Segments(figure.Proposal, x, figure.Pick(s.fit, shown), x, made).Faint(), figure.Points(figure.Proposal, x, made))
	refit := []figure.Mark{figure.Point(figure.Accepted, s.row[scene.I], 0).On(1)}
	if s.slopes == 1 {
		refit = append(refit, s.line(figure.Accepted, s.row))
	}
	frame.Phase(3, refit...)
	frame.Line, frame.Sentence = 3, fmt.Sprintf("Added %d resampled residuals to the fit. Least squares now gives %s, against %s on the data.",
		len(s.made), figure.Tuple(s.row[:len(s.solver)]...), figure.Tuple(s.coefficients...))
	return frame
}
