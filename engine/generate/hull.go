package generate

import (
	"math"
	"slices"
	"sort"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/special"
)

// tangent touches the log density at x.
type tangent struct{ x, height, slope float64 }

func (t tangent) at(x float64) float64 {
	if t.slope == 0 {
		return t.height
	}
	return t.height + t.slope*(x-t.x)
}

// covers tells whether another point of the log density is under this tangent, as concavity demands.
func (t tangent) covers(other tangent) bool {
	return other.height <= t.at(other.x)+1e-9*(1+math.Abs(t.height)+math.Abs(other.height))
}

// hull holds a concave log density between its tangents above and its chords below.
type hull struct {
	lower, upper float64
	tangents     []tangent // by ascending x
	edges        []float64 // tangent i is the roof from edges[i] to edges[i+1]
	upTo         []float64 // the share of the roof's area as far as each edge but the first
	logArea      float64
}

func (h *hull) clone(room int) *hull {
	c := *h
	c.tangents = slices.Grow(slices.Clone(h.tangents), room)
	c.edges, c.upTo = slices.Grow(slices.Clone(h.edges), room), slices.Grow(slices.Clone(h.upTo), room)
	return &c
}

func (h *hull) after(x float64) int {
	return sort.Search(len(h.tangents), func(i int) bool { return h.tangents[i].x >= x })
}

// add takes in a tangent, unless it shows that the log density is not concave.
func (h *hull) add(t tangent) (concave bool) {
	i := h.after(t.x)
	for _, neighbour := range h.tangents[max(i-1, 0):min(i+1, len(h.tangents))] {
		if neighbour.x == t.x {
			return true
		}
		if !neighbour.covers(t) || !t.covers(neighbour) {
			return false
		}
	}
	h.tangents = slices.Insert(h.tangents, i, t)
	h.build()
	return true
}

func (h *hull) build() {
	h.edges, h.upTo = append(h.edges[:0], h.lower), h.upTo[:0]
	for i, right := range h.tangents[1:] {
		left := h.tangents[i]
		crossing := left.x + (right.at(left.x)-left.height)/(left.slope-right.slope)
		if !(crossing >= left.x && crossing <= right.x) { // parallel, as far as rounding can tell
			crossing = (left.x + right.x) / 2
		}
		h.edges = append(h.edges, crossing)
	}
	h.edges = append(h.edges, h.upper)
	for i, t := range h.tangents {
		h.upTo = append(h.upTo, logAreaUnder(t, h.edges[i], h.edges[i+1]))
	}
	h.logArea = special.LogSumExp(h.upTo)
	total := 0.0
	for i, logArea := range h.upTo {
		total += elementary.Exp(logArea - h.logArea)
		h.upTo[i] = total
	}
	h.upTo[len(h.upTo)-1] = 1
}

// logAreaUnder integrates the exponential of a line.
func logAreaUnder(t tangent, from, to float64) float64 {
	top := max(t.at(from), t.at(to))
	if math.IsInf(top, 1) {
		return top
	}
	if drop := math.Abs(t.slope) * (to - from); drop > 1e-12 {
		return top + special.Log1mExp(-drop) - elementary.Log(math.Abs(t.slope))
	}
	return top + elementary.Log(to-from)
}

// draw inverts the roof, with one uniform number to pick a piece and one to place the draw within it.
func (h *hull) draw(pick, u float64) (x, roof float64) {
	i := sort.SearchFloat64s(h.upTo, pick)
	t, from, to := h.tangents[i], h.edges[i], h.edges[i+1]
	drop := math.Abs(t.slope) * (to - from)
	switch {
	case drop <= 1e-12:
		x = from + u*(to-from)
	case t.slope < 0:
		x = from + elementary.Log1p(u*math.Expm1(-drop))/t.slope
	default:
		x = to + elementary.Log1p(u*math.Expm1(-drop))/t.slope
	}
	return x, t.at(x)
}

func (h *hull) chord(i int) tangent {
	left, right := h.tangents[i-1], h.tangents[i]
	return tangent{left.x, left.height, (right.height - left.height) / (right.x - left.x)}
}

func (h *hull) floor(x float64) float64 {
	if i := h.after(x); i > 0 && i < len(h.tangents) {
		return h.chord(i).at(x)
	}
	return math.Inf(-1)
}

// squeezeChance is the share of the roof's area that lies under the chords.
func (h *hull) squeezeChance() (chance float64) {
	for i := 1; i < len(h.tangents); i++ {
		chance += math.Exp(logAreaUnder(h.chord(i), h.tangents[i-1].x, h.tangents[i].x) - h.logArea)
	}
	return chance
}
