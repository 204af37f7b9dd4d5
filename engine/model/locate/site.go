// Package locate finds where a target's mass lies: a point of positive density, the modes with their curvature,
// starting points for chains, and the supremum of a function. Its answers depend on its arguments alone.
package locate

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
	"montelab/internal/engine/rng"
)

// Site is where a model's mass lies.
type Site struct {
	Point []float64 // has positive, finite density
	Modes []Mode    // at least one, the most massive first

	surface   *surface
	constrain func(z []float64) []float64
}

// Find searches a model that has a density. If it is zero wherever tried, the error names the line to blame.
func Find(m *model.Model) (site *Site, err error) {
	defer fault.Catch(&err)
	if !m.HasDensity() {
		return nil, fault.New(fault.Model, "The text has no density to explore.").
			Hinting("Write a formula such as exp(-x^2), or a line such as x ~ Normal(0, 1).")
	}
	free := m.Free()
	constrain := func(z []float64) []float64 {
		x := make([]float64, m.Dim())
		free.Constrain(z, x)
		return x
	}
	s := surfaceOf(m)
	if site = s.survey(constrain); site == nil {
		return nil, blame(m, s, constrain)
	}
	return site, nil
}

func (s *surface) survey(constrain func(z []float64) []float64) *Site {
	modes := s.modes()
	if len(modes) == 0 {
		return nil
	}
	for i := range modes {
		modes[i].X = constrain(modes[i].Z)
	}
	return &Site{constrain(modes[0].anchor.z), modes, s, constrain}
}

// Hints lists the X of each mode.
func (s *Site) Hints() [][]float64 {
	hints := make([][]float64, len(s.Modes))
	for i, mode := range s.Modes {
		hints[i] = mode.X
	}
	return hints
}

// Start draws a starting point of positive density, on the unknowns' own scale, more dispersed than the target.
// Every mode that holds a fair share of the mass is as likely as another, so that chains which cannot cross disagree.
func (s *Site) Start(stream *rng.Stream) []float64 {
	return s.startNear(s.Modes[stream.Index(s.fairModes())], stream)
}

// StartInTurn is Start for one of several chains, which take the modes in turn, so that chance leaves none out.
func (s *Site) StartInTurn(stream *rng.Stream, turn int) []float64 {
	count := s.fairModes()
	if chosen := stream.Index(count); turn >= count {
		turn = chosen
	}
	return s.startNear(s.Modes[turn], stream)
}

func (s *Site) fairModes() int {
	count := 1
	for count < len(s.Modes) && s.Modes[count].LogMass > s.Modes[0].LogMass-5 {
		count++
	}
	return count
}

func (s *Site) startNear(mode Mode, stream *rng.Stream) []float64 {
	z := make([]float64, len(mode.Z))
	lowest := mode.anchor.value - 8 - 4*float64(len(z))
	for spread := 2.0; spread > 1e-4; spread *= 0.85 {
		stream.FillNormal(z)
		if mode.root != nil {
			solveTransposed(mode.root, z)
		}
		for j, a := range s.surface.axes {
			if mode.root == nil {
				z[j] *= a.startWidth(mode.widths[j])
			} else {
				z[j] *= a.startWidth(mode.Scale[j]) / mode.Scale[j]
			}
			z[j] = a.nearest(mode.anchor.z[j] + spread*z[j])
		}
		if s.surface.at(z) > lowest {
			return s.constrain(z)
		}
	}
	return s.constrain(mode.anchor.z)
}

// Box lists the supports of a model's elements.
func Box(m *model.Model) []model.Support {
	box := make([]model.Support, m.Dim())
	for i := range box {
		box[i] = m.Support(i)
	}
	return box
}

func surfaceOf(m *model.Model) *surface {
	free, observed := m.Free(), m.Observations().Values
	s := &surface{logDensity: free.LogDensity, gradient: free.Gradient, hessian: free.Hessian}
	// Work is counted, not timed, so that the answer is the same on every machine.
	s.budget = min(max(20_000_000/(1+len(observed)+m.Dim()), 2000), 60000)
	s.axes = make([]axis, free.Dim())
	unknowns := m.Unknowns()
	for j := range s.axes {
		i := free.Element(j)
		for i >= unknowns[0].Offset+unknowns[0].Size {
			unknowns = unknowns[1:]
		}
		support := m.Support(i)
		s.axes[j] = axis{whole: support.Discrete, lower: support.Lower, upper: support.Upper, values: m.Values(i), like: j}
		s.axes[j].logarithmic = !support.Discrete && (elementary.Finite(support.Lower) || elementary.Finite(support.Upper))
		if len(s.axes) > 2*maxDense {
			s.axes[j].like -= (i - unknowns[0].Offset) % (1 + unknowns[0].Size/16)
		}
	}
	s.landmarks = landmarksOf(m, s.origin())
	for _, x := range append(priorDraws(m), dataGuesses(m, s.origin(), observed)...) {
		z := make([]float64, len(s.axes))
		free.Unconstrain(x, z)
		if !slices.ContainsFunc(z, func(v float64) bool { return !(math.Abs(v) < farthest) }) {
			s.guesses = append(s.guesses, z)
		}
	}
	return s
}

// priorDraws returns a few draws from the prior that have positive density, if there is a proper one.
func priorDraws(m *model.Model) [][]float64 {
	forward, err := m.Forward()
	if err != nil {
		return nil
	}
	var draws [][]float64
	stream := searchStream()
	draw := func() (err error) {
		defer fault.Catch(&err) // a vague prior may hand the next line an invalid parameter
		x := make([]float64, m.Dim())
		if forward.Attempt(stream, x, 1+2000/len(x)) && elementary.Finite(m.LogDensity(x)) {
			draws = append(draws, x)
		}
		return nil
	}
	for i := 0; i < 50 && len(draws) < 3; i++ {
		_ = draw() // a failed draw is only a guess lost
	}
	return draws
}

// dataGuesses puts the unknowns amid, above and below the data, which is where a support that moves must be.
func dataGuesses(m *model.Model, origin, observed []float64) [][]float64 {
	if len(observed) == 0 || m.Dim() > 20 {
		return nil
	}
	low, high := slices.Min(observed), slices.Max(observed)
	middle, above, below := (low+high)/2, high+(high-low)/10+1, low-(high-low)/10-1
	var guesses [][]float64
	for _, pair := range [][2]float64{{middle, middle}, {above, above}, {below, above}, {above, below}, {middle, above - low}} {
		x := make([]float64, m.Dim())
		m.Free().Constrain(origin, x)
		for i := range x {
			support, v := m.Support(i), pair[min(i, 1)]
			if support.Discrete {
				v = math.Round(v)
			}
			if v > support.Lower && v < support.Upper && !support.Simplex {
				x[i] = v
			}
		}
		guesses = append(guesses, x)
	}
	return guesses
}

// blame explains a density that is zero wherever tried. Of several trials it takes the one that got furthest down
// the text, since the lines before that can be satisfied.
func blame(m *model.Model, s *surface, constrain func(z []float64) []float64) *fault.Error {
	cause, stream := m.Explain(constrain(s.origin())), searchStream()
	for range 20 {
		other := m.Explain(constrain(s.scatter(stream, func() float64 { return 3 })))
		if other != nil && (cause == nil || other.Line > cause.Line) {
			cause = other
		}
	}
	if cause == nil {
		cause = fault.New(fault.Model, "The density is zero or infinite at every point tried.")
	}
	cause.Message = "No starting point was found. " + cause.Message
	if cause.Hint == "" {
		cause.Hint = "Check that line, or say where the density is positive with a line such as x in (0, 1)."
	}
	return cause.In("model")
}
