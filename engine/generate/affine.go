package generate

import (
	"fmt"
	"math"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var affine = &method.Method{
	ID: "affine", Title: "Multivariate normal and t", Family: method.Generating, Kind: method.Independent,
	Summary: "Stretches and shifts independent standard normals, which turns circles into the target's ellipses. For a t it also divides by one random scale.",
	Formula: `x = \mu + A z / \sqrt{w}, \quad A A^\top = \Sigma, \quad w = 1 \text{ or } w \sim \chi^2_\nu / \nu`,
	Steps:   []string{"draw independent standard normals z", "for a t, divide them by √w", "x ← μ + A z"},
	Settings: []method.Setting{
		{ID: "factor", Label: "Factor A", Type: method.Choice, Default: "cholesky",
			Choices: []string{"cholesky", "symmetric", "precision", "precision-solve", "transposed"},
			Help: "The Cholesky or symmetric root of Σ; or, with precision Q = B B', solving B' y = z or Q y = B z. " +
				"Transposed is the slip of using R's chol as it comes."},
		{ID: "sharedScale", Label: "One scale for all", Type: method.Boolean, Default: true,
			Help: "For a t. Switched off, each element of z has its own w, which gives the right covariance but another distribution."},
	},
	Needs:   []method.Need{method.Density, method.Continuous, method.AtMost(200), severalUnbounded},
	Prepare: prepareAffine,
}

func severalUnbounded(target *model.Model) string {
	if target.Dim() < 2 {
		return "It needs at least two unknowns."
	}
	for i, name := range target.Names() {
		if support := target.Support(i); !math.IsInf(support.Lower, -1) || !math.IsInf(support.Upper, 1) {
			return "It needs a normal or t target, and " + name + " is bounded."
		}
	}
	return ""
}

// linearMap is an elliptical target with its chosen factor.
type linearMap struct {
	*elliptical
	job    *method.Job
	a      matrix
	mixing dist.Law // nil for a normal
	shared bool
}

func prepareAffine(job *method.Job) (*method.Plan, error) {
	e := readElliptical(job)
	m := &linearMap{elliptical: e, job: job, a: e.factor(job.Settings.Text("factor")), shared: job.Settings.Bool("sharedScale")}
	if !math.IsInf(e.df, 1) {
		m.mixing = dist.Gamma.Must(e.df/2, e.df/2)
	}
	scenes := &plots.Scenes{Job: job}
	return &method.Plan{
		Start: func(chain *method.Chain) method.Sampler {
			return &stretcher{linearMap: m, stream: chain.Stream, scenes: scenes, z: make([]float64, len(m.a))}
		},
		Stage: scenes.Stage, Stats: m.stats, Report: m.report,
	}, nil
}

type stretcher struct {
	*linearMap
	stream *rng.Stream
	scenes *plots.Scenes
	z, row []float64 // z is already divided by √w
	w      float64
}

func (s *stretcher) Step(row []float64) method.Outcome {
	s.stream.FillNormal(s.z)
	for i := 0; s.mixing != nil && i < len(s.z); i++ {
		if i == 0 || !s.shared {
			s.w = s.mixing.Draw(s.stream)
		}
		s.z[i] /= math.Sqrt(s.w)
	}
	for i, centre := range s.centre {
		row[i] = centre + elementary.Dot(s.a[i], s.z)
	}
	s.row = row
	return method.Kept
}

func (s *stretcher) Frame(view method.View) (frame figure.Frame) {
	scene := s.scenes.For(view)
	if scene.Visit(&frame, s.row, 1); view.Brief {
		return frame
	}
	// The draw is reached from the centre by one step along each column of the factor.
	for k, x, y := 0, s.centre[scene.I], s.centre[max(scene.J, 0)]; !scene.Flat() && k < len(s.z) && len(s.z) <= 5; k++ {
		toX, toY := x+s.a[scene.I][k]*s.z[k], y+s.a[scene.J][k]*s.z[k]
		frame.Phase(3, figure.Arrow(figure.Proposal, x, y, toX, toY))
		x, y = toX, toY
	}
	x, y := scene.At(s.row)
	frame.Phase(3, figure.Point(figure.Accepted, x, y))
	drew := "Drew z = "
	if s.mixing != nil && s.shared {
		drew = "Drew w = " + figure.Number(s.w) + ", and z / √w = "
	} else if s.mixing != nil {
		drew = "Drew independent t values "
	}
	frame.Line, frame.Sentence = 3, drew+figure.Tuple(s.z...)+". These steps along the columns of A lead from the centre to "+scene.Spell(s.row)+"."
	return frame
}

const mostRowsListed = 6

func (m *linearMap) stats(_ *method.Output, report *method.Report) {
	if report.Stat("centre", "", m.centre); m.mixing != nil {
		report.Stat("df", "Degrees of freedom", m.df)
	}
	if len(m.a) <= mostRowsListed {
		report.Stat("factor", "", [][]float64(m.a))
	}
}

func (m *linearMap) report(out *method.Output, report *method.Report) {
	if m.job.Settings.Text("factor") == "transposed" && !m.reproducesScale() {
		report.Warn("wrong-factor", "The transposed factor gives A A' ≠ Σ, so the draws have the wrong covariance. R's chol is upper triangular: use t(chol(Sigma)).")
	}
	if m.mixing != nil && !m.shared {
		report.Warn("separate-scales", "With a scale for each element the draws are not multivariate t: their extremes come one at a time, in a star. "+
			"Share one scale to make them come together.")
	}
	if len(m.a) <= mostRowsListed {
		table := method.Table{Title: "The factor A", Header: []string{""}}
		for i, row := range m.a {
			cells := []string{out.Names[i]}
			for _, entry := range row {
				cells = append(cells, figure.Digits(rounded(entry, 1e-6*math.Sqrt(elementary.Dot(row, row))), 4))
			}
			table.Header, table.Rows = append(table.Header, fmt.Sprintf("z[%d]", i+1)), append(table.Rows, cells)
		}
		report.Tables = append(report.Tables, table)
	}
	report.Picture("ellipse", "From circle to ellipse", method.Overview, func(view method.View) figure.Figure { return m.figure(out, view) })
}

func (m *linearMap) reproducesScale() bool {
	made, scale := m.a.times(m.a.transposed()), m.scale()
	for i, row := range scale {
		for j, entry := range row {
			if math.Abs(made[i][j]-entry) > 1e-6*math.Sqrt(scale[i][i]*scale[j][j]) {
				return false
			}
		}
	}
	return true
}

// figure colours the draws by the quadrant of z that they came from, which shows how the factors differ.
func (m *linearMap) figure(out *method.Output, view method.View) figure.Figure {
	i, j := view.X, view.Y
	if j < 0 || max(i, j) >= len(m.a) || i == j {
		i, j = 0, 1
	}
	radius := math.Sqrt(-2 * math.Log(0.05))
	if m.mixing != nil {
		radius = math.Sqrt(m.df * (math.Pow(0.05, -2/m.df) - 1))
	}
	scale := m.scale()
	pair := matrix{{scale[i][i], scale[i][j]}, {scale[j][i], scale[j][j]}}.cholesky()
	var points [5][4][]float64 // by quadrant and then for the outline: z across and up, x across and up
	add := func(group int, values ...float64) {
		for k, value := range values {
			points[group][k] = append(points[group][k], value)
		}
	}
	for _, angle := range figure.Span(0, 2*math.Pi, 121) {
		z := []float64{radius * math.Cos(angle), radius * math.Sin(angle)}
		add(4, z[0], z[1], m.centre[i]+elementary.Dot(pair[0], z), m.centre[j]+elementary.Dot(pair[1], z))
	}
	rerun(out, 1500, func(s *stretcher) {
		add(int(math.Atan2(s.z[j], s.z[i])/math.Pi*2+2)%4, s.z[i], s.z[j], s.row[i], s.row[j])
	})
	reach := 1.5 * radius
	around := func(k int) (float64, float64) {
		return m.centre[k] - reach*math.Sqrt(scale[k][k]), m.centre[k] + reach*math.Sqrt(scale[k][k])
	}
	panels := []figure.Panel{
		figure.Plot(fmt.Sprintf("z[%d]", i+1), fmt.Sprintf("z[%d]", j+1)).XRange(-reach, reach).YRange(-reach, reach),
		figure.Plot(out.Names[i], out.Names[j]).XRange(around(i)).YRange(around(j)),
	}
	panels[0].Equal = true
	for p := range panels {
		for group, columns := range points[:4] {
			panels[p].Add(figure.Points(figure.Series(group), columns[2*p], columns[2*p+1]))
		}
		panels[p].Add(figure.Line(figure.Truth, points[4][2*p], points[4][2*p+1]).Named("holds 95% of the target"))
	}
	return figure.Grid(fmt.Sprintf("Standard draws around a circle of radius %s, and what they become around the ellipse that holds 95%% of %s and %s, centred on %s. "+
		"Each quadrant keeps its colour.", figure.Number(radius), out.Names[i], out.Names[j], figure.Tuple(m.centre[i], m.centre[j])), 2, panels...)
}
