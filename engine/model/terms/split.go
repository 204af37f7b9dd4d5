package terms

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/model"
)

// Doubt is what terms add up to at a point where the model would fail, or find its formula negative.
var Doubt = math.Inf(1)

// Term is a multiple of an expression.
type Term struct {
	Weight float64
	Node   *Node
}

// Sum is a constant and terms, of which no two have the same expression.
type Sum struct {
	Constant float64
	Terms    []Term
	places   map[*Node]int
}

func (s *Sum) add(weight float64, n *Node) {
	if n.IsConst() {
		s.Constant += weight * n.Value
		return
	}
	if k, found := s.places[n]; found {
		s.Terms[k].Weight += weight
		return
	}
	if s.places == nil {
		s.places = map[*Node]int{}
	}
	s.places[n], s.Terms = len(s.Terms), append(s.Terms, Term{weight, n})
}

// Guard gives the condition of a term that is 0 where that holds and -Inf elsewhere. For other terms it is nil.
func (g *Graph) Guard(t Term) *Node {
	switch n := t.Node; {
	case !n.isSwitch() || t.Weight <= 0:
		return nil
	case n.Args[1].Is(0) && n.Args[2].Is(math.Inf(-1)):
		return n.Args[0]
	case n.Args[2].Is(0) && n.Args[1].Is(math.Inf(-1)):
		return g.Not(n.Args[0])
	}
	return nil
}

// Expand adds a multiple of n to a sum, in as many separate terms as it can.
func (g *Graph) Expand(sum *Sum, weight float64, n *Node) {
	pending := []Term{{weight, n}}
	for len(pending) > 0 {
		g.spend(visitCost)
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch first, second := g.halves(t); {
		case first.Node == nil:
			sum.add(t.Weight, t.Node)
		case second.Node == nil:
			pending = append(pending, first)
		default:
			pending = append(pending, second, first)
		}
	}
}

// halves gives one or two terms that add up to t, or none if it is as plain as can be.
func (g *Graph) halves(t Term) (first, second Term) {
	w, n := t.Weight, t.Node
	switch n.Op {
	case ir.OpAdd:
		return Term{w, n.Args[0]}, Term{w, n.Args[1]}
	case ir.OpSub:
		return Term{w, n.Args[0]}, Term{-w, n.Args[1]}
	case ir.OpNeg:
		return Term{-w, n.Args[0]}, second
	case ir.OpMul, ir.OpDiv:
		return g.productHalves(w, n.Op, n.Args[0], n.Args[1])
	case ir.OpSelect:
		if w > 0 {
			return g.guardHalves(w, n.Args[0], n.Args[1], n.Args[2])
		}
	case ir.OpLog:
		if x := n.Args[0]; x.Op == ir.OpMul && x.Args[0].Low >= 0 && x.Args[1].Low >= 0 {
			return Term{w, g.Apply(ir.OpLog, x.Args[0])}, Term{w, g.Apply(ir.OpLog, x.Args[1])}
		}
	default:
	}
	return first, second
}

func (n *Node) isFactor() bool { return n.IsConst() && n.Value != 0 && n.finite() }

func (g *Graph) productHalves(w float64, op ir.Op, x, y *Node) (first, second Term) {
	// A short factor is worth repeating for each part of a long sum.
	const short, long = 8, 24
	if op == ir.OpMul && x.size < y.size || op == ir.OpMul && x.IsConst() {
		x, y = y, x
	}
	if y.isFactor() {
		return Term{ir.Apply(op, w, y.Value), x}, second
	}
	if y.size > short || x.size < long || !y.finite() || x.Op == ir.OpSelect {
		return first, second
	}
	if first, second = g.halves(Term{w, x}); first.Node != nil {
		first.Node = g.Apply(op, first.Node, y)
	}
	if second.Node != nil {
		second.Node = g.Apply(op, second.Node, y)
	}
	return first, second
}

// guardHalves takes apart a value that counts only under a condition, and conditions that must all hold.
func (g *Graph) guardHalves(w float64, c, x, y *Node) (first, second Term) {
	impossible := func(n *Node) bool { return n.IsConst() && !(n.Value > math.Inf(-1)) }
	guard := func(c *Node) Term { return Term{1, g.Select(c, g.Const(0), g.Const(math.Inf(-1)))} }
	if impossible(x) {
		c, x, y = g.Not(c), y, x
	}
	switch {
	case !impossible(y):
	case !x.Is(0) || math.IsNaN(y.Value):
		return guard(c), Term{w, x}
	case c.Op == ir.OpAnd:
		return guard(c.Args[0]), guard(c.Args[1])
	case c.Op == ir.OpNot && c.Args[0].Op == ir.OpOr:
		return guard(g.Not(c.Args[0].Args[0])), guard(g.Not(c.Args[0].Args[1]))
	}
	return first, second
}

// Density is a log density as a sum of terms. It holds inside the outer bounds of the unknowns, at whole numbers for
// those that are discrete, and where each simplex sums to one.
type Density struct {
	*Graph
	Sum
	Point []*Node // the unknowns

	touching [][]int // for each unknown, the terms that involve it
	involved [][]*Node
	sizes    []int
	size     int
	compiled map[string]*compiled
}

// Split finds the terms of a model's density. It gives nil if they are too many, or if the flow of the program depends
// on the unknowns in a way that cannot be written out.
func Split(m *model.Model) *Density {
	g := &Graph{
		constants: map[uint64]*Node{}, small: map[smallKey]*Node{}, wide: map[string]*Node{}, hosts: map[*ir.Host]int32{},
		room: (200_000 + 60*m.Dim()) * nodeCost,
	}
	d := &Density{Graph: g, touching: make([][]int, m.Dim()), compiled: map[string]*compiled{}}
	if !Try(func() { d.read(m) }) {
		return nil
	}
	g.room = (400_000 + 100*m.Dim()) * nodeCost
	return d
}

func (d *Density) read(m *model.Model) {
	for i := range m.Dim() {
		support := m.Support(i)
		low, high := max(support.Lower, -math.MaxFloat64), min(support.Upper, math.MaxFloat64)
		if !support.Discrete {
			low, high = math.Nextafter(low, high), math.Nextafter(high, low)
		}
		d.Point = append(d.Point, d.Graph.add(&Node{Op: OpUnknown, Value: float64(i), Low: low, High: high, Whole: support.Discrete}))
	}
	for _, shares := range m.Simplexes() {
		total, last := d.Const(0), d.Point[shares[len(shares)-1]]
		for _, i := range shares[:len(shares)-1] {
			total = d.Apply(ir.OpAdd, total, d.Point[i])
		}
		d.small[keyOf(ir.OpAdd, []*Node{total, last})] = d.Const(1)
	}
	program, memory := m.DensityProgram()
	for _, n := range d.trace(program, memory, d.Point) {
		d.Expand(&d.Sum, 1, n)
	}
	d.Terms = slices.DeleteFunc(d.Terms, func(t Term) bool { return t.Weight == 0 && t.Node.finite() })
	for k, t := range d.Terms {
		unknowns, size := d.Unknowns(t.Node)
		d.involved, d.sizes, d.size = append(d.involved, unknowns), append(d.sizes, size), d.size+size
		for _, x := range unknowns {
			d.touching[int(x.Value)] = append(d.touching[int(x.Value)], k)
		}
	}
}

func (d *Density) placesOf(elements []int) []int {
	var places []int
	for _, i := range elements {
		places = append(places, d.touching[i]...)
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// Touching lists the terms that involve any of some elements, and gives their size and its share of the whole.
func (d *Density) Touching(elements ...int) (terms []Term, size int, share float64) {
	for _, k := range d.placesOf(elements) {
		terms, size = append(terms, d.Terms[k]), size+d.sizes[k]
	}
	return terms, size, float64(size) / float64(max(d.size, 1))
}

// Neighbours lists, in order, the other elements that share a term with any of these.
func (d *Density) Neighbours(elements ...int) (others []int) {
	for _, k := range d.placesOf(elements) {
		for _, x := range d.involved[k] {
			if !slices.Contains(elements, int(x.Value)) {
				others = append(others, int(x.Value))
			}
		}
	}
	slices.Sort(others)
	return slices.Compact(others)
}

// Tie is a group of discrete elements whose sum, with these signs, cannot change. None of them can move alone.
type Tie struct {
	Elements []int
	Signs    []float64
}

// Ties finds the equations that the density imposes on discrete elements, as a multinomial does on its counts.
func (d *Density) Ties() (ties []Tie) {
	Try(func() {
		for _, t := range d.Terms {
			if c := d.Guard(t); c != nil && c.Op == ir.OpEqual {
				if tie := d.tieOf(c.Args[0], c.Args[1]); len(tie.Elements) > 1 {
					ties = append(ties, tie)
				}
			}
		}
	})
	return ties
}

func (d *Density) tieOf(left, right *Node) (tie Tie) {
	var gap Sum
	d.Expand(&gap, 1, left)
	d.Expand(&gap, -1, right)
	for _, t := range gap.Terms {
		if t.Node.Op == OpUnknown && t.Node.Whole && math.Abs(t.Weight) == 1 {
			tie.Elements, tie.Signs = append(tie.Elements, int(t.Node.Value)), append(tie.Signs, t.Weight)
		}
	}
	return tie
}
