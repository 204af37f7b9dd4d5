package figure

// Stage is the backdrop of an animation, and what piles up on it as the steps play. Fix the ranges of its panels,
// since they cannot know what is coming; only the height of a panel with a histogram may be left to fit, and then it
// grows as needed. A panel with no marks, piles or range fits each frame's marks, as suits an energy trace.
type Stage struct {
	Figure Figure
	Piles  []Pile
	Start  []float64 // where the token is before the first step: x and y on panel 0, or nil
	Keys   []Key     // legend entries for what only frames draw
	// Picks names the unknowns along x and, if there are two, y of panel 0. With it a click chooses a start.
	Picks []string
}

// Key is an entry in the legend.
type Key struct {
	Kind  Kind
	Role  Role
	Label string
}

// PileKind is the way in which a pile shows what is added to it. A Histogram fills up: its area grows with each value,
// and is whole from four values a bin.
type PileKind string

// The kinds of pile.
const (
	Dots      PileKind = "dots"      // a point for each Add, for good
	Trail     PileKind = "trail"     // a line through the last few dozen, fading
	Path      PileKind = "path"      // a line through them all, such as a trace or a search; NaN breaks it
	Histogram PileKind = "histogram" // of X by weight, as a density: weight outside the edges counts in the total
	Shares    PileKind = "shares"    // the same as separate bars whose heights sum to one, for visits to states
	Lattice   PileKind = "lattice"   // cells at whole coordinates, as in Matrix; an Add sets cell (X, Y) to Weight
)

// Pile is something that accumulates.
type Pile struct {
	Kind  PileKind
	Panel int
	Role  Role
	Label string

	Edges []float64 // of a Histogram or Shares, ascending
	Scale float64   // multiplies their heights, to match a curve that is not normalised; 0 means 1

	Rows, Cols int     // of a Lattice, up to 256 each
	Cells      []uint8 // its first state, row by row: 0 is blank and 1 is filled; higher values take series colours
}

// Pile adds a pile and returns its index, which is what an Add names.
func (s *Stage) Pile(pile Pile) int {
	s.Piles = append(s.Piles, pile)
	return len(s.Piles) - 1
}

// Frame is one step of an animation.
type Frame struct {
	Sentence string // with the actual numbers: "Proposed 1.32. Ratio 0.41, u = 0.63: stay."
	Line     int    // of the method's pseudo-code at which the step ends, from 1; 0 for none
	Warmup   bool   // its dots are drawn as warm-up, and histograms ignore it

	// Phases appear one after another, and stay until the next step. Lines and arrows grow; the rest fades in.
	Phases []Phase
	// Token is where the state is after the step: x and y on panel 0, or nil for no token. It glides there in the
	// last phase, by way of Via (x, y, x, y, ...) if the move is a staircase or a leapfrog path.
	Token, Via []float64
	Adds       []Add
	Cells      []uint8 // the whole of the stage's lattice, for a step that changes too many cells to list
}

// Phase is a moment within a step, such as the proposal or the verdict.
type Phase struct {
	Line    int // of the pseudo-code, from 1; 0 for the frame's
	Marks   []Mark
	Passing bool // its marks go when the next phase begins, like a bracket that then shrinks
}

// Add is one value put on a pile when its step ends.
type Add struct {
	Pile   int
	X, Y   float64
	Weight float64 // in a histogram; of a dot, its area relative to the usual
}

// Phase appends a phase.
func (f *Frame) Phase(line int, marks ...Mark) {
	f.Phases = append(f.Phases, Phase{Line: line, Marks: marks})
}

// Passing appends a phase whose marks go when the next begins.
func (f *Frame) Passing(line int, marks ...Mark) {
	f.Phases = append(f.Phases, Phase{Line: line, Marks: marks, Passing: true})
}

// Add puts a point on a pile. A histogram ignores y.
func (f *Frame) Add(pile int, x, y float64) { f.AddWeighted(pile, x, y, 1) }

// AddWeighted is Add with a weight, or with the new value of a lattice's cell.
func (f *Frame) AddWeighted(pile int, x, y, weight float64) {
	f.Adds = append(f.Adds, Add{pile, x, y, weight})
}
