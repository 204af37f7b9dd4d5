package lab

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// Sample is a finished run without its summaries. Arrays are given chain by chain.
type Sample struct {
	Names       []string `json:"names"`
	Stats       any      `json:"stats"`
	Fingerprint string   `json:"fingerprint"`
	Lengths     []int    `json:"lengths"`

	Draws      [][][]float64 `json:"-"` // in the order of Names
	LogWeights [][]float64   `json:"-"`
}

// Result is all that is said of a finished run.
type Result struct {
	Sample
	Summary    map[string]Summary `json:"summary"`
	Warnings   []method.Warning   `json:"warnings"`
	Verdict    Verdict            `json:"verdict"`
	Choice     *Choice            `json:"choice"`
	Reproduced *bool              `json:"reproduced"`
	Figures    []Offer            `json:"figures"`
	Facts      []method.Fact      `json:"facts"`
	Tables     []method.Table     `json:"tables"`
	Sweep      *SweepResult       `json:"sweep"`

	Replicates map[string][]float64 `json:"-"`
}

// Offer names a figure that can be asked for.
type Offer struct {
	ID       string `json:"id"`
	Title    string `json:"title"`
	Featured bool   `json:"featured"`
	Included bool   `json:"-"` // among a result's charts
}

// Number is a figure that JSON writes as null where it is undefined.
type Number float64

// MarshalJSON implements json.Marshaler.
func (x Number) MarshalJSON() ([]byte, error) {
	if !figure.Finite(float64(x)) {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(x), 'g', -1, 64), nil
}

// Summary describes the draws of one name.
type Summary struct {
	Mean      Number `json:"mean"`
	SD        Number `json:"sd"`
	MCSE      Number `json:"mcse"`
	Q025      Number `json:"q025"`
	Q50       Number `json:"q50"`
	Q975      Number `json:"q975"`
	Rhat      Number `json:"rhat"`
	ESSBulk   Number `json:"essBulk"`
	ESSTail   Number `json:"essTail"`
	Exact     Number `json:"exact"`
	ExactNote string `json:"exactNote,omitempty"`
	Note      string `json:"note,omitempty"`
	Coda      struct {
		ESS    Number   `json:"ess"`
		Geweke []Number `json:"geweke"`
		PSRF   Number   `json:"psrf"`
	} `json:"coda"`
}

func newSummary(s diag.Summary) Summary {
	summary := Summary{
		Mean: Number(s.Mean), SD: Number(s.SD), MCSE: Number(s.MCSE), Q025: Number(s.Q025), Q50: Number(s.Q50), Q975: Number(s.Q975),
		Rhat: Number(s.Rhat), ESSBulk: Number(s.ESSBulk), ESSTail: Number(s.ESSTail), Exact: Number(math.NaN()), Note: s.Note,
	}
	summary.Coda.ESS, summary.Coda.PSRF, summary.Coda.Geweke = Number(s.Coda.ESS), Number(s.Coda.PSRF), []Number{}
	for _, z := range s.Coda.Geweke {
		summary.Coda.Geweke = append(summary.Coda.Geweke, Number(z))
	}
	return summary
}

// Runs is 1 and the number of comparisons. The methods below take the index of one, once all tasks are done.
func (s *Study) Runs() int { return len(s.runs) }

// Sample gives the draws of a run.
func (s *Study) Sample(i int) Sample {
	r := s.runs[i]
	report := r.findings
	if report == nil {
		report = r.stats(r.out)
	}
	if r.fingerprint == "" {
		r.fingerprint = fingerprint(r.out, r.method.Kind, r.stats(r.out))
	}
	sample := Sample{Names: []string{}, Stats: method.Normalise(report.Stats), Fingerprint: r.fingerprint, Lengths: []int{}}
	if len(r.out.Chains) == 0 {
		return sample
	}
	sample.Names = list(r.names)
	for _, name := range r.names {
		sample.Draws = append(sample.Draws, r.out.Column(name))
	}
	for _, track := range r.out.Chains {
		sample.Lengths = append(sample.Lengths, track.Len())
	}
	if r.plan.Weighting != method.Unweighted {
		sample.LogWeights = r.out.Hidden(method.LogWeight)
	}
	return sample
}

const mostFeatured = 4

// Result reports on a run. Without truth it leaves out exact values, which can take a while.
func (s *Study) Result(i int, truth bool) Result {
	r, report := s.runs[i], s.report(i, truth)
	result := Result{
		Sample: s.Sample(i), Summary: map[string]Summary{}, Warnings: list(report.Warnings), Verdict: r.verdict(report),
		Choice: r.choice, Figures: []Offer{}, Facts: list(report.Facts), Tables: list(report.Tables), Replicates: map[string][]float64{},
	}
	if r.spec.Fingerprint != "" {
		same := r.spec.Fingerprint == result.Fingerprint
		result.Reproduced = &same
	}
	for _, name := range result.Names {
		if r.summarised() {
			summary, truth := newSummary(r.out.Summary(name)), r.out.Exact(name)
			summary.Exact, summary.ExactNote = Number(truth.X), truth.Reason
			result.Summary[name] = summary
		}
		if len(r.out.Replicates) > 0 {
			result.Replicates[name] = r.out.Finals(name)
		}
	}
	for k, picture := range report.Pictures {
		asked := r.spec.View != nil && (r.spec.View.Main == picture.ID || slices.Contains(r.spec.View.Figures, picture.ID))
		featured := picture.Rank <= method.Featured && k < mostFeatured
		result.Figures = append(result.Figures, Offer{picture.ID, picture.Title, featured, asked || picture.Rank < method.Costly})
	}
	if i == 0 && s.sweep != nil {
		result.Sweep = s.sweep.result()
	}
	return result
}

// report is a run's own findings and, for the first, those of its comparisons and sweep.
func (s *Study) report(i int, truth bool) *method.Report {
	var report method.Report
	asRun(i, func() { report = *s.runs[i].review(truth) })
	own := report.Pictures
	report.Pictures, report.Tables, report.Warnings = nil, slices.Clone(report.Tables), slices.Clone(report.Warnings)
	if i == 0 && s.sweep != nil {
		s.sweep.offer(&report)
	}
	if i == 0 && len(s.runs) > 1 {
		s.compare(&report, truth)
	}
	report.Pictures = append(report.Pictures, own...)
	slices.SortStableFunc(report.Pictures, func(a, b method.Picture) int { return cmp.Compare(a.Rank, b.Rank) })
	return &report
}

func (s *Study) compare(report *method.Report, truth bool) {
	rivals := make([]plots.Rival, len(s.runs))
	for i, r := range s.runs {
		rivals[i] = plots.Rival{Label: s.label(i), Out: r.out}
		asRun(i, func() { rivals[i].Report = r.review(truth) })
	}
	plots.Compare(rivals, report)
}

// Figure builds one of the figures that a run's result offers.
func (s *Study) Figure(i int, id string, view *View) figure.Figure {
	r, pictures := s.runs[i], s.report(i, false).Pictures
	at := slices.IndexFunc(pictures, func(p method.Picture) bool { return p.ID == id })
	if at < 0 {
		panic(fault.New(fault.Spec, "This run has no figure \"%s\".", id).In("view.figures"))
	}
	built := pictures[at].Build(r.view(view, len(r.names)))
	built.ID, built.Title = id, cmp.Or(built.Title, pictures[at].Title)
	return built
}

// Output gives the finished rows and replicates of a run.
func (s *Study) Output(i int) *method.Output { return s.runs[i].out }
