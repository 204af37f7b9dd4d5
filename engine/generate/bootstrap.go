package generate

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/plots"
	"montelab/internal/engine/rng"
)

var bootstrap = &method.Method{
	ID: "bootstrap", Title: "Bootstrap", Family: method.Generating, Kind: method.Independent,
	Summary: "Resamples the data with replacement and works out a statistic each time. Its spread estimates that of the statistic over new data.",
	Formula: `y_1^*, \dots, y_n^* \sim \hat F_n, \quad t^* = T(y^*)`,
	Steps:   []string{"draw n of the n observations, with replacement", "work out the statistic on them"},
	Settings: []method.Setting{
		{ID: "statistic", Label: "Statistic", Type: method.Program, Default: method.Auto, Example: "median(y)",
			Help: "An expression in the data, or lines that assign several names. On auto it is the mean."},
		{ID: "resample", Label: "Resample", Type: method.Code, Default: method.Auto, Example: "x, y",
			Help: "The data whose rows are drawn together. On auto they are the longest of those that the statistic names."},
		{ID: "block", Label: "Block length", Type: method.Integer, Default: 1, Min: 1, Max: 1e6, Log: true,
			Help: "Draws runs of this many neighbouring rows, wrapping round at the end, to keep some of a time series' dependence."},
		levelSetting,
	},
	Defaults: method.Defaults{N: 2000},
	Needs:    []method.Need{someData},
	Prepare:  prepareBootstrap,
}

var levelSetting = method.Setting{
	ID: "level", Label: "Level", Type: method.Number, Default: 0.95, Min: 0.5, Max: 0.999, Help: "Of the intervals.",
}

func someData(target *model.Model) string {
	if target.Form() == model.Definitions || target.HasData() {
		return ""
	}
	return "It needs data to resample, such as y <- c(4.3, 5.1, 3.6), in place of a density or a recipe."
}

// resampling is the set-up of the bootstrap of a statistic.
type resampling struct {
	job       *method.Job
	inputs    []model.Variable
	data      []float64 // the inputs one after another, so in columns of rows values
	rows      int
	block     int
	skipped   int // places before the data in the statistic's input
	statistic func(stream *rng.Stream, in, out []float64)
	observed  []float64
}

func prepareBootstrap(job *method.Job) (*method.Plan, error) {
	r := &resampling{job: job, block: job.Settings.Int("block")}
	r.readData()
	if r.block >= r.rows {
		return nil, method.Refuse("block", "A block must be shorter than the %d rows of the data.", r.rows).Hinting("Use 1 for independent observations.")
	}
	plan := &method.Plan{NoUnknowns: true, Extra: r.compile()}
	for _, variable := range plan.Extra {
		r.observed = append(r.observed, make([]float64, variable.Size())...)
	}
	r.statistic(job.Stream(method.PurposeSetUp, 0), append(make([]float64, r.skipped), r.data...), r.observed)
	scenes := &plots.Scenes{Job: job, Single: true, Adorn: r.adorn}
	plan.Start = func(chain *method.Chain) method.Sampler {
		return &resampler{resampling: r, stream: chain.Stream, scenes: scenes, picks: make([]int, r.rows), in: make([]float64, r.skipped+len(r.data))}
	}
	plan.Stage = scenes.Stage
	plan.Stats = func(out *method.Output, report *method.Report) { bootstrapStats(out, report, r.observed) }
	plan.Report = func(out *method.Output, report *method.Report) {
		r.warnOfDependence(report)
		bootstrapReport(out, report, r.observed)
	}
	return plan, nil
}

func rowsOf(array model.Array) int {
	if array.Rows > 0 {
		return array.Rows
	}
	return len(array.Values)
}

// likelyData names what is resampled on auto: the longest data in the statistic, else what is observed, else y or x.
func likelyData(job *method.Job, statistic string) (names []string) {
	candidates := strings.FieldsFunc(statistic, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.' })
	if statistic == method.Auto {
		candidates = []string{"y", "x"}
		if job.Model.HasData() {
			candidates = []string{job.Model.Observations().Groups[0].Name}
		}
	}
	longest := 2
	for _, name := range candidates {
		array, err := job.Model.Constant(name)
		if err != nil || rowsOf(array) < longest || slices.Contains(names, name) {
			continue
		}
		if rowsOf(array) > longest {
			names, longest = nil, rowsOf(array)
		}
		if names = append(names, name); statistic == method.Auto {
			break
		}
	}
	return names
}

// complete evaluates a text that must have no missing value.
func complete(job *method.Job, id, text string) model.Array {
	array := method.In[model.Array](id)(job.Model.Constant(text))
	if i := slices.IndexFunc(array.Values, func(x float64) bool { return !figure.Finite(x) }); i >= 0 {
		panic(method.Refuse(id, "Row %d of %s is missing or infinite.", i%rowsOf(array)+1, text).Hinting("Leave such rows out of the data."))
	}
	return array
}

func (r *resampling) readData() {
	names := splitNames(r.job.Settings.Text("resample"))
	if !r.job.Settings.Given("resample") {
		names = likelyData(r.job, r.job.Settings.Text("statistic"))
	}
	if len(names) == 0 {
		if r.job.Settings.Given("statistic") {
			r.job.Program("statistic") // a misspelt name is the likelier cause
		}
		panic(method.Refuse("statistic", "The lab cannot tell which data to resample.").
			Hinting("Name them in the statistic, as in mean(y), with y <- c(4.3, 5.1, 3.6) in the text or y among the data."))
	}
	for _, name := range names {
		array := complete(r.job, "resample", name)
		if r.inputs != nil && rowsOf(array) != r.rows {
			panic(method.Refuse("resample", "%s has %d rows and %s has %d, so they cannot be resampled together.", names[0], r.rows, name, rowsOf(array)).
				Hinting("Resample one of them."))
		}
		r.inputs, r.data, r.rows = append(r.inputs, model.Variable{Name: name, Dims: array.Dims()}), append(r.data, array.Values...), rowsOf(array)
	}
}

// compile sets the statistic, and gives the names that it reports.
func (r *resampling) compile() []model.Variable {
	text := strings.TrimSpace(r.job.Settings.Text("statistic"))
	if !r.job.Settings.Given("statistic") {
		text = "mean(" + r.inputs[0].Name + ")"
	}
	if program, err := r.job.Model.Program(text, r.inputs...); err == nil && endsByAssigning(text, program.Outputs()) {
		r.statistic = program.Run
		return program.Outputs()
	}
	f := method.In[*model.Function]("statistic")(r.job.Model.Function(text, r.inputs...))
	r.statistic, r.skipped = f.Eval, r.job.Model.Dim()
	for i, name := range r.job.Model.Names() {
		if f.Uses(i) {
			panic(method.Refuse("statistic", "The statistic uses %s, which is unknown.", name).Hinting("Write it in the data alone."))
		}
	}
	return []model.Variable{{Name: "statistic", Dims: f.Dims()}}
}

func endsByAssigning(text string, outputs []model.Variable) bool {
	last := strings.TrimSpace(text[strings.LastIndexAny(text, "\n;")+1:])
	return slices.ContainsFunc(outputs, func(v model.Variable) bool {
		rest, begins := strings.CutPrefix(last, v.Name)
		rest = strings.TrimSpace(rest)
		return begins && (strings.HasPrefix(rest, "<-") || strings.HasPrefix(rest, "=") && !strings.HasPrefix(rest, "=="))
	})
}

func (r *resampling) warnOfDependence(report *method.Report) {
	series := r.data[:r.rows]
	if lagged := diag.Autocorrelation(series, 1)[1]; r.block == 1 && math.Abs(lagged) > 3/math.Sqrt(float64(r.rows)) {
		report.Caution("dependent-data", "Neighbouring values of %s have correlation %s, and resampling destroys their order. "+
			"If they are a time series, the spread shown is not the statistic's error: raise the block length.", r.inputs[0].Name, figure.Number(lagged))
	}
}

// spots places the rows: by their first two columns, or by their number and their only one.
func (r *resampling) spots() (x, y []float64, panel figure.Panel) {
	if len(r.inputs) > 1 && r.inputs[0].Size() == r.rows {
		return r.data[:r.rows], r.data[r.rows : 2*r.rows], figure.Plot(r.inputs[0].Name, r.inputs[1].Name)
	}
	panel = figure.Plot("row", r.inputs[0].Name)
	panel.X.Integer = true
	return figure.Span(1, float64(r.rows), r.rows), r.data[:r.rows], panel
}

func (r *resampling) adorn(scene *plots.Scene) {
	x, y, panel := r.spots()
	panel.Add(figure.Points(figure.Neutral, x, y).Hollow().Named("data"))
	scene.Main().Add(figure.VRule(figure.Truth, r.observed[scene.I]).Named("on the data"))
	beside(scene, padded(panel, x, y), "Each resample marks the observations that it drew, larger if it drew them more often.")
}

// padded fixes a panel's ranges a little beyond some points.
func padded(panel figure.Panel, x, y []float64) figure.Panel {
	around := func(values []float64) (float64, float64) {
		low, high := slices.Min(values), slices.Max(values)
		return low - cmp.Or(high-low, 1)/10, high + cmp.Or(high-low, 1)/10
	}
	return panel.XRange(around(x)).YRange(around(y))
}

type resampler struct {
	*resampling
	stream  *rng.Stream
	scenes  *plots.Scenes
	picks   []int
	in, row []float64
}

func (s *resampler) Step(row []float64) method.Outcome {
	for i := range s.picks {
		if i%s.block == 0 {
			s.picks[i] = s.stream.Index(s.rows)
		} else {
			s.picks[i] = (s.picks[i-1] + 1) % s.rows
		}
	}
	for first := 0; first < len(s.data); first += s.rows {
		column, resampled := s.data[first:], s.in[s.skipped+first:]
		for i, pick := range s.picks {
			resampled[i] = column[pick]
		}
	}
	s.row = row
	s.statistic(s.stream, s.in, row[:len(s.observed)])
	return method.Kept
}

func (s *resampler) Frame(view method.View) (frame figure.Frame) {
	scene := s.scenes.For(view)
	if scene.Visit(&frame, s.row, 1); view.Brief {
		return frame
	}
	times := make([]float64, s.rows)
	for _, pick := range s.picks {
		times[pick]++
	}
	drawn := slices.Compact(slices.Sorted(slices.Values(s.picks)))
	x, y, _ := s.spots()
	marks := []figure.Mark{figure.Points(figure.Accepted, figure.Pick(x, drawn), figure.Pick(y, drawn)).Sized(figure.Pick(times, drawn))}
	for _, i := range drawn {
		if s.rows <= 30 {
			marks = append(marks, figure.Text(figure.Accepted, x[i], y[i], "×"+figure.Number(times[i])))
		}
	}
	frame.Phase(1, marks...)
	frame.Phase(2, figure.Point(figure.Accepted, s.row[scene.I], 0).On(1))
	frame.Line, frame.Sentence = 2, fmt.Sprintf("Drew %d of the %d rows, none more than %s times. They give %s = %s, against %s on the data.",
		len(drawn), s.rows, figure.Number(slices.Max(times)), scene.X.Name, figure.Digits(s.row[scene.I], 4), figure.Digits(s.observed[scene.I], 4))
	return frame
}
