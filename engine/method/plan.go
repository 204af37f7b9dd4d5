package method

import (
	"montelab/internal/engine/dist"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/rng"
)

// Plan is a method set up for one job. Only Start, or for a calculation Stats, is required.
//
// A sampler's row holds the model's unknowns (a recipe's outputs), then Extra, then Hidden. The lab appends the
// spec's estimates, which may use the unknowns and Extra.
type Plan struct {
	Extra      []model.Variable // further reported values
	NoUnknowns bool             // rows start with Extra
	Hidden     []string         // values kept per row for the method's own use, such as LogWeight
	Weighting  Weighting        // anything but Unweighted needs LogWeight among Hidden

	// Start begins one chain. Like a Sampler, it fails by panicking with a *fault.Error.
	Start func(*Chain) Sampler
	// OpenEnded says that a step may give no row, or that the sampler may finish early.
	OpenEnded bool
	// Budget, if not 0, ends a chain after that many steps even if it has fewer than N rows.
	Budget int
	// StallHint says what to try when nearly every step is Skipped.
	StallHint string

	// Estimator replaces the average of a column, for a method whose estimate or error is not the usual one.
	// It answers for the first counts[i] stored rows of every chain; counts ascend.
	Estimator func(out *Output, name string, counts []int) []Estimate
	// Unit, beside an Estimator, is how many rows in a row make one independent unit, so that a run can be cut up and
	// resampled for its bands. With 0 it cannot be.
	Unit int
	// Aims, if any, are the reported names that the run is for. Only they are headlines, and held against the truth.
	Aims []string
	// Estimands say what is estimated under a reported name, where that is not "mean of" the name.
	Estimands map[string]string
	// OffTarget says that the rows do not stand for the model's density, whose truth is then not shown with them.
	// A sampler that is merely biased leaves it false, since seeing the bias is the lesson.
	OffTarget bool
	// Laws are the known or claimed distributions of reported names. They come before the model's truth.
	Laws map[string]dist.Law
	// ExactMean gives the true mean of a reported name, for a method that knows it. It comes before Laws;
	// a known NaN says that their mean is not to be taken for the truth.
	ExactMean func(name string) (mean float64, known bool)
	// ExactSquare gives the true mean square of a reported name, which says whether its error bar means anything.
	ExactSquare func(name string) exact.Value

	// Stats records the method's own figures. It is cheap: it also runs for every replicate and for `sample`.
	Stats func(*Output, *Report)
	// Report adds warnings, tables and pictures, after Stats.
	Report func(*Output, *Report)
	// Check adds what takes exact integration to know. It runs after the first picture is on screen.
	Check func(*Output, *Report)

	// Stage is the backdrop of the animation. With it, samplers must be Narrators.
	Stage func(View) figure.Stage
}

// Weighting says how a column's mean uses the weights.
type Weighting int

// The weightings.
const (
	Unweighted     Weighting = iota
	Plain                    // the average of weight times value
	SelfNormalised           // the same, over the average weight
)

// LogWeight is the hidden column of a weighted method.
const LogWeight = "logWeight"

// Chain is what one sampler is given.
type Chain struct {
	Index     int         // from 0
	Replicate int         // 0 in the run itself
	Stream    *rng.Stream // all of the sampler's randomness

	Recording bool // Frame will be called, so details that cost time are worth keeping
}

// Outcome is what a step did.
type Outcome uint8

// The outcomes.
const (
	Kept    Outcome = iota // it filled the row; a chain that stays put keeps its state again
	Skipped                // it gave no row, as when a rejection method rejects
	Last                   // it filled the row, and the sampler has finished
	Done                   // the sampler had already finished
)

// Sampler is one chain at work. The first Job.Warmup steps are warm-up, which a sampler that tunes counts for itself.
type Sampler interface {
	// Step advances once, without allocating. The row is a fresh one each time, so every value must be written.
	Step(row []float64) Outcome
}

// Filler is a Sampler whose every step is Kept and that is quicker by the block.
type Filler interface {
	// Fill writes exactly what count calls of Step would, row after row, each of width values.
	Fill(rows []float64, count, width int)
}

// Narrator is a Sampler that can be animated.
type Narrator interface {
	// Frame describes the last step from its record. The result shares no memory with the sampler.
	Frame(View) figure.Frame
}

// Noter is a Sampler with something to tell the report, such as counts and tuned values.
type Noter interface {
	// Notes is called once, at the end of the chain.
	Notes() Notes
}

// Notes are a finished sampler's figures by name.
type Notes map[string][]float64

// Evaluations is the note that counts a chain's evaluations of the target or integrand, warm-up included.
// Without it each step counts as one.
const Evaluations = "evaluations"

// View is what the reader has chosen to see. X and Y index the reported names, unknowns first.
type View struct {
	X, Y   int  // Y is -1 when there is only one name to show
	Chosen bool // the reader or the example picked them
	Chain  int  // from 0
	Brief  bool // frames fly past, so a narrator may leave out the sentence and the phases
}
