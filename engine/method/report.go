package method

import (
	"fmt"
	"slices"

	"montelab/internal/engine/figure"
)

// Report is what is said about a run besides its summaries.
type Report struct {
	Stats    map[string]any // numbers, texts, and slices and maps of them; NaN and infinities become null
	Facts    []Fact
	Tables   []Table
	Warnings []Warning
	Pictures []Picture
	// Assurance is the verdict on a run with no warnings, if there is something better to say than the lab's own.
	Assurance string
	// Judged says that the method knows what becomes of its chains, so R-hat and the like have nothing to add.
	Judged bool
	// Advice is what to try if the chains mix slowly, where the usual remedies do not apply.
	Advice string
}

// Fact is a stat as the page shows it.
type Fact struct {
	Label string `json:"label"`
	Value string `json:"value"`
}

// Table is a small table of formatted cells.
type Table struct {
	Title  string     `json:"title"`
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`
	Folded bool       `json:"folded"` // for reference: the page shows its title until the reader opens it
}

// Warning is something wrong with a run, and what to try. Programs match on its code.
type Warning struct {
	Code    string `json:"code"`
	Message string `json:"message"` // its first sentence may serve as the verdict, and the rest says what to try
	Mild    bool   `json:"-"`       // the estimates may still be used
}

// Picture is a figure that is built only when someone looks at it.
type Picture struct {
	ID, Title string
	Rank      Rank
	Build     func(View) figure.Figure // the lab fills in the figure's ID, and its title if it has none
}

// Rank says how prominent a picture is.
type Rank int

// The ranks. A method's pictures come before the standard ones of the same rank, and replace those with their ID.
const (
	Overview Rank = iota - 2 // the finished run, shown in the stage's place
	Featured                 // open by default
	Further                  // a click away
	Costly                   // a click away, and in a result's charts only if view.figures names it
)

// Stat records a figure under its key in `stats`, and shows it under label unless that is "".
func (r *Report) Stat(key, label string, value any) {
	if r.Stats == nil {
		r.Stats = map[string]any{}
	}
	r.Stats[key] = value
	if label != "" {
		r.Fact(label, spell(value))
	}
}

// Fact shows a value that is already in words.
func (r *Report) Fact(label, value string) { r.Facts = append(r.Facts, Fact{label, value}) }

// Warn says that the estimates should not be trusted.
func (r *Report) Warn(code, format string, args ...any) {
	r.add(Warning{code, fmt.Sprintf(format, args...), false})
}

// Caution adds a warning that leaves the estimates usable.
func (r *Report) Caution(code, format string, args ...any) {
	r.add(Warning{code, fmt.Sprintf(format, args...), true})
}

func (r *Report) add(warning Warning) {
	if !slices.Contains(r.Warnings, warning) {
		r.Warnings = append(r.Warnings, warning)
	}
}

// Warned tells whether there is a warning with this code.
func (r *Report) Warned(code string) bool {
	return slices.ContainsFunc(r.Warnings, func(w Warning) bool { return w.Code == code })
}

// Picture offers a figure, unless one with that ID is on offer.
func (r *Report) Picture(id, title string, rank Rank, build func(View) figure.Figure) {
	if !slices.ContainsFunc(r.Pictures, func(p Picture) bool { return p.ID == id }) {
		r.Pictures = append(r.Pictures, Picture{id, title, rank, build})
	}
}
