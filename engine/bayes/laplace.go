package bayes

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

var laplace = &method.Method{
	ID: "laplace", Title: "Laplace approximation", Family: method.Bayes, Kind: method.Exact,
	Summary:  "Fits a normal density at the mode, with the same curvature. Its area approximates the integral of the density.",
	Formula:  `\int f \approx \frac{(2\pi)^{d/2} f(\hat\theta)}{\sqrt{\det Q}}, \quad Q = -\nabla^2 \log f(\hat\theta)`,
	Steps:    []string{"find the mode", "measure the curvature Q of the log density there", "take the normal with that mean and precision Q"},
	Settings: []method.Setting{levelSetting},
	Needs:    []method.Need{method.Density, method.Continuous, oneOrTwo},
	Prepare:  prepareLaplace,
}

type approximation struct {
	*belief
	precision   []float64
	normal      *dist.MVNormal
	logIntegral float64
}

func prepareLaplace(job *method.Job) (*method.Plan, error) {
	a := &approximation{belief: newBelief(job)}
	a.level = job.Settings.Number("level")
	a.requireProper()
	mode := a.mode()
	a.precision = a.curvature(0.002)
	normal, err := dist.NewMVNormalPrecision(mode.X, a.precision)
	if err != nil || mode.Unbounded || !(math.Abs(a.curvature(0.004)[0]/a.precision[0]-1) < 0.01) {
		return nil, refusal("The density has no smooth, curved peak: it is highest at %s, which is an edge, a corner or a level stretch.", figure.Tuple(mode.X...)).
			Hinting("Write the model in the log or the logit of a bounded unknown, or pick the method posterior.")
	}
	a.normal, a.logIntegral = normal, mode.Value-normal.LogDensity(mode.X)
	return &method.Plan{Stats: a.stats, Check: a.check, Report: func(_ *method.Output, report *method.Report) {
		report.Assurance = "An approximation: its error comes from the shape of the density, and more computing would not shrink it."
		report.Picture("laplace", "The normal at the mode", method.Overview, func(view) figure.Figure { return a.overlay() })
		report.Picture("laplace-margins", "On the log scale", method.Featured, func(view) figure.Figure { return a.margins() })
	}}, nil
}

// curvature differences the log density at the mode, by the five-point rule, with steps that are a share of each
// unknown's spread. Unlike the model's Hessian, it keeps to a simplex.
func (a *approximation) curvature(share float64) []float64 {
	mode, n := a.mode().X, len(a.axes)
	steps, precision := make([]float64, n), make([]float64, n*n)
	for k := range steps {
		steps[k] = share * (a.margin(k).Quantile(0.84) - a.margin(k).Quantile(0.16))
	}
	bend := func(i, j int, sign float64) (sum float64) {
		for k, weight := range []float64{1, -16, 30, -16, 1} {
			at := slices.Clone(mode)
			at[i] += float64(k-2) * steps[i]
			at[j] += float64(k-2) * steps[j] * sign
			sum += weight * a.together(a.point(at...)) / 12
		}
		return sum
	}
	for i := range n {
		for j := range i + 1 {
			precision[i*n+j] = (bend(i, j, 1) - bend(i, j, -1)) / (4 * steps[i] * steps[j])
			precision[j*n+i] = precision[i*n+j]
		}
	}
	return precision
}

func (a *approximation) stats(_ *method.Output, report *method.Report) {
	var sds []float64
	level := figure.Percent(a.level)
	table := method.Table{Title: "The approximation", Header: []string{"", "mode", "sd", level + " interval", "exact " + level + " interval"}}
	for k, name := range a.names {
		law := a.normal.Marginal(k)
		sds = append(sds, math.Sqrt(law.Variance().Value))
		table.Rows = append(table.Rows, []string{
			name, figure.Digits(a.mode().X[k], 4), figure.Digits(sds[k], 4),
			equalTailed(method.LawMarginal{Law: law}, a.level).String(), equalTailed(a.margin(k), a.level).String(),
		})
	}
	report.Tables = append(report.Tables, table)
	report.Stat("mode", "", a.byName(a.mode().X))
	report.Stat("sd", "", a.byName(sds))
	report.Stat("precision", "", a.precision)
	report.Stat("logIntegral", "Log of the integral", a.logIntegral)
}

func (a *approximation) check(_ *method.Output, report *method.Report) {
	if total := a.truth(exact.Accurate).LogNormaliser(); total.Known() {
		ratio := math.Exp(a.logIntegral - total.X)
		report.Stat("exactLogIntegral", "Its exact value", total.X)
		if report.Stat("ratio", "Approximate over exact", ratio); math.Abs(ratio-1) > 0.2 {
			report.Caution("poor-approximation", "The approximate integral is %s times the exact one, so the density is far from normal. "+
				"Try another scale, or a sampler.", figure.Number(ratio))
		}
	}
}

func (a *approximation) overlay() figure.Figure {
	mode := a.mode().X
	description := "The exact density, under the normal that has the same curvature at the mode, " + figure.Tuple(mode...) + "."
	if a.flat() {
		return a.beside(0, func(y float64) float64 { return y }).Figure(description)
	}
	// A normal's contour that holds a share p of its mass lies at 1 - p of its greatest height.
	panel := a.plane()
	ellipses := a.rings(figure.Proposal, func(x []float64) float64 { return a.normal.LogDensity(figure.Pick(x, a.axes)) }, 0.5, 0.2, 0.05)
	panel.Add(ellipses.Named("normal: 50, 80 and 95%"), figure.Point(figure.Proposal, mode[0], mode[1]))
	return panel.Figure(description)
}

// beside draws a function of the exact and the approximate marginal densities.
func (a *approximation) beside(k int, of func(float64) float64) figure.Panel {
	v, law := plots.NewVariable(a.names[k], nil, nil, a.margin(k)), a.normal.Marginal(k)
	v.Low, v.High = min(v.Low, law.Quantile(0.001, dist.Lower)), max(v.High, law.Quantile(0.999, dist.Lower))
	curve := func(role figure.Role, density func(float64) float64) figure.Mark {
		return trace(role, &v, func(x float64) float64 { return of(density(x)) })
	}
	return densityPanel(&v, 0, curve(figure.Truth, v.Truth.Density).Named("exact"), curve(figure.Proposal, densityOf(law)).Named("normal"))
}

func (a *approximation) margins() figure.Figure {
	var panels []figure.Panel
	description := "The log of each marginal density. That of the normal is a parabola."
	for k, name := range a.names {
		panel, top := a.beside(k, math.Log), a.normal.Marginal(k).LogDensity(a.mode().X[k])
		panel.Y = figure.Axis{Label: "log density", Min: top - 7, Max: top + 1}
		panels = append(panels, panel)
		description += fmt.Sprintf(" %s of the exact mass of %s lies below the mode.", figure.Percent(a.margin(k).CDF(a.mode().X[k])), name)
	}
	return figure.Grid(description, 0, panels...)
}
