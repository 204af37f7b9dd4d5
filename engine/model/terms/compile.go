package terms

import (
	"cmp"
	"encoding/binary"
	"slices"

	"montelab/internal/engine/kernel"
	"montelab/internal/engine/lang/ir"
)

// Limits on the generated code of one density: kernels, and the bytes that describe one.
const mostKernels, longestKey = 200, 1 << 15

// Output is a value to compute: a sum, or if Greatest is set the greatest of its constant and its terms.
type Output struct {
	Sum
	Greatest bool
}

// Evaluator computes some outputs at a point. Evaluators whose terms have the same shapes share one kernel, and differ
// in the table that gives it their constants and the places of their unknowns.
type Evaluator struct {
	instance *kernel.Instance
	table    []float64
	code     *compiled
}

// Run writes the outputs at x, and returns the first.
func (e *Evaluator) Run(x, out []float64) float64 { return e.instance.Run(x, e.table, out) }

// compiled is the code for one list of shapes: a kernel for one table, and one for many in a row.
type compiled struct {
	outputs   []Output
	groups    []*group
	one, many *kernel.Instance
}

func instantiate(p *ir.Program) *kernel.Instance {
	return kernel.Compile(p).Instantiate(ir.NewMemory())
}

// Joins reports whether two evaluators can be joined.
func (e *Evaluator) Joins(other *Evaluator) bool {
	return e != nil && other != nil && e.code == other.code && !slices.ContainsFunc(e.code.groups, func(g *group) bool { return g.risky })
}

// Join gives an evaluator that writes the outputs of several, one after another, for the price of one call.
func (d *Density) Join(evaluators []*Evaluator) *Evaluator {
	code, table := evaluators[0].code, []float64{float64(len(evaluators))}
	if code.many == nil {
		code.many = instantiate(d.generate(code, true))
	}
	for _, e := range evaluators {
		table = append(table, e.table...)
	}
	return &Evaluator{instance: code.many, table: table}
}

// group is the terms of one output that have one shape.
type group struct {
	shape   string
	output  int
	example *Node
	risky   bool      // it calls a function of arrays
	rows    []float64 // for each term its weight, then its leaves
	count   int
}

// Compile gives nil if the outputs would take too much code.
func (d *Density) Compile(outputs ...Output) (e *Evaluator) {
	Try(func() {
		var key []byte
		var table []float64
		for _, output := range outputs {
			key, table = append(key, flag(output.Greatest)), append(table, output.Constant)
		}
		groups := d.groups(outputs)
		for _, g := range groups {
			key = append(append(key, 0xff, byte(g.output), flag(g.count > 1)), g.shape...)
			if g.count > 1 {
				table = append(table, float64(g.count))
			}
			table = append(table, g.rows...)
		}
		code := d.compiled[string(key)]
		if code == nil {
			if len(d.compiled) >= mostKernels || len(key) > longestKey {
				return
			}
			code = &compiled{outputs: outputs, groups: groups}
			code.one = instantiate(d.generate(code, false))
			d.compiled[string(key)] = code
		}
		e = &Evaluator{code.one, table, code}
	})
	return e
}

func flag(set bool) byte {
	if set {
		return 1
	}
	return 0
}

// groups puts last those that could fail at a point which the others rule out.
func (d *Density) groups(outputs []Output) (groups []*group) {
	s := shaper{Graph: d.Graph}
	for k, output := range outputs {
		byShape := map[string]*group{}
		for _, t := range output.Terms {
			s.read(t)
			g := byShape[string(s.shape)]
			if g == nil {
				g = &group{shape: string(s.shape), output: k, example: t.Node, risky: s.risky}
				byShape[g.shape], groups = g, append(groups, g)
			}
			g.rows, g.count = append(g.rows, s.row...), g.count+1
		}
	}
	slices.SortStableFunc(groups, func(a, b *group) int {
		return cmp.Or(cmp.Compare(flag(a.risky), flag(b.risky)), cmp.Compare(a.output, b.output), cmp.Compare(a.shape, b.shape))
	})
	return groups
}

// shaper separates a term into its shape and the row of its leaves, in the order in which a writer reads them.
type shaper struct {
	*Graph
	shape []byte
	row   []float64
	inner int32
	risky bool
}

func (s *shaper) read(t Term) {
	if t.Node.depth > 2*deepest {
		panic(untraceable{})
	}
	s.visits++
	s.shape, s.row, s.inner, s.risky = s.shape[:0], append(s.row[:0], t.Weight), 0, false
	s.walk(t.Node)
	s.spend(len(s.shape) * visitCost)
}

func (s *shaper) walk(n *Node) {
	const again = 0xfe
	switch {
	case n.isLeaf():
		s.shape, s.row = append(s.shape, byte(n.Op)), append(s.row, n.Value)
		return
	case n.visit == s.visits:
		s.shape = binary.AppendUvarint(append(s.shape, again), uint64(n.place))
		return
	}
	s.inner++
	n.visit, n.place, s.shape = s.visits, s.inner, append(s.shape, byte(n.Op))
	if n.Op > ir.OpSelect {
		s.risky = s.risky || takesArrays(n.Call)
		for _, detail := range [...]int{len(n.Args), int(n.Value), int(s.hostID(n.Call))} {
			s.shape = binary.AppendUvarint(s.shape, uint64(detail))
		}
	}
	for _, arg := range n.Args {
		s.walk(arg)
	}
}

func (n *Node) isLeaf() bool { return n.Op == ir.OpConst || n.Op == OpUnknown }
