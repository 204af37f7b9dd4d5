// Package terms splits a model's log density into its terms, so that a sampler can visit only those that involve one
// unknown. It runs the density's program on symbols, which writes out every loop as a graph of scalar expressions.
// Sums of those expressions are compiled back to loops, one for each shape of expression.
package terms

import (
	"encoding/binary"
	"math"

	"montelab/internal/engine/lang/ir"
)

// Operations that only a graph has. It also uses those of package ir up to OpSelect, and OpCall.
const (
	OpUnknown = ir.OpFor + 1 + iota // element Value of the point
	OpPick                          // Args[1 + Args[0]]
	opOutput                        // value number Value among all that the call Args[0] writes
)

// Node is an expression in the unknowns. Equal expressions are the same node. Integers are held as floats.
type Node struct {
	Op    ir.Op
	Args  []*Node // of a call: its scalars, then the contents of the arrays that it reads
	Value float64
	Call  *ir.Call

	// Low and High bound the value inside the unknowns' supports, overflow and underflow aside. They are NaN if the
	// value may be.
	Low, High float64
	Whole     bool

	id, size, depth int32 // size counts a shared part each time, up to a cap
	visit, place    int32 // the last walk that came here, and what it noted
}

// Graph makes nodes. It folds constants and the comparisons that the supports settle.
type Graph struct {
	constants map[uint64]*Node
	small     map[smallKey]*Node
	wide      map[string]*Node
	hosts     map[*ir.Host]int32
	count     int32
	visits    int32
	room      int // for further work
}

type smallKey struct{ op, x, y, z int32 }

// untraceable is the panic that gives up on a graph.
type untraceable struct{}

// Try reports whether work could be done within the limits on a graph's size and depth.
func Try(work func()) (done bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (untraceable{}) {
			panic(cause)
		}
	}()
	work()
	return true
}

// What a node, and a visit to one, take from a graph's room.
const nodeCost, visitCost = 16, 1

func (g *Graph) spend(cost int) {
	if g.room -= cost; g.room < 0 {
		panic(untraceable{})
	}
}

func (g *Graph) add(n *Node) *Node {
	const largest = 1 << 20
	g.spend(nodeCost + len(n.Args))
	g.count++
	n.id, n.size = g.count, 1
	for _, arg := range n.Args {
		n.size, n.depth = min(n.size+arg.size, largest), max(n.depth, arg.depth+1)
	}
	return n
}

// Const gives a number, or a truth value as 0 or 1.
func (g *Graph) Const(x float64) *Node {
	bits := math.Float64bits(x)
	n := g.constants[bits]
	if n == nil {
		n = g.add(&Node{Op: ir.OpConst, Value: x, Low: x, High: x, Whole: x == math.Floor(x)})
		g.constants[bits] = n
	}
	return n
}

// IsConst reports whether the node is a constant.
func (n *Node) IsConst() bool { return n.Op == ir.OpConst }

// Is reports whether the node is the constant x.
func (n *Node) Is(x float64) bool { return n.Op == ir.OpConst && n.Value == x }

// Calls reports whether the node is a call of the host with this name.
func (n *Node) Calls(name string) bool { return n.Op == ir.OpCall && n.Call.Host.Name == name }

// Before orders nodes by age, which gives a product one spelling.
func (n *Node) Before(other *Node) bool { return n.id < other.id }

func (n *Node) isTruth() bool { return n.Op >= ir.OpLess && n.Op <= ir.OpNot }

func keyOf(op ir.Op, args []*Node) smallKey {
	var ids [3]int32
	for k, arg := range args {
		ids[k] = arg.id
	}
	return smallKey{int32(op), ids[0], ids[1], ids[2]}
}

// Apply gives an operation up to OpSelect. OpSoftplus and OpLogistic take both of their arguments.
func (g *Graph) Apply(op ir.Op, args ...*Node) *Node {
	if simpler := g.simplify(op, args); simpler != nil {
		return simpler
	}
	key := keyOf(op, args)
	n := g.small[key]
	if n == nil {
		n = g.add(&Node{Op: op, Args: append([]*Node(nil), args...)})
		n.bound()
		g.small[key] = n
	}
	return n
}

// Select is x if c holds, otherwise y.
func (g *Graph) Select(c, x, y *Node) *Node { return g.Apply(ir.OpSelect, c, x, y) }

// Not is the opposite of c.
func (g *Graph) Not(c *Node) *Node { return g.Apply(ir.OpNot, c) }

// And holds if both do.
func (g *Graph) And(c, d *Node) *Node { return g.Apply(ir.OpAnd, c, d) }

func (g *Graph) hostID(call *ir.Call) int32 {
	if call == nil {
		return 0
	}
	if g.hosts[call.Host] == 0 {
		g.hosts[call.Host] = int32(len(g.hosts) + 1)
	}
	return g.hosts[call.Host]
}

func (g *Graph) intern(n *Node) *Node {
	key := binary.AppendUvarint([]byte{byte(n.Op)}, uint64(g.hostID(n.Call)))
	key = binary.AppendUvarint(key, uint64(n.Value))
	for _, arg := range n.Args {
		key = binary.AppendUvarint(key, uint64(arg.id))
	}
	if earlier := g.wide[string(key)]; earlier != nil {
		g.spend(len(n.Args))
		return earlier
	}
	g.add(n).bound()
	g.wide[string(key)] = n
	return n
}

// Pick is the option at a position from 0, or the nearest one.
func (g *Graph) Pick(position *Node, options []*Node) *Node {
	if position.IsConst() || len(options) == 1 {
		if !(position.Value > 0) {
			return options[0]
		}
		return options[int(min(position.Value, float64(len(options)-1)))]
	}
	return g.intern(&Node{Op: OpPick, Args: append([]*Node{position}, options...)})
}

func (g *Graph) call(call *ir.Call, args []*Node) *Node {
	values := make([]float64, len(args))
	for k, arg := range args {
		if values[k] = arg.Value; !arg.IsConst() || takesArrays(call) {
			return g.intern(&Node{Op: ir.OpCall, Call: call, Args: args})
		}
	}
	return g.Const(call.Host.Run(&ir.Frame{Args: values}))
}

func takesArrays(call *ir.Call) bool { return call != nil && len(call.In)+len(call.Out) > 0 }

// Rewrite rebuilds n from the leaves up. Where change gives a node, that stands for the one that it was given.
func (g *Graph) Rewrite(n *Node, change func(*Node) *Node) *Node {
	done := map[*Node]*Node{}
	var rewrite func(*Node) *Node
	rewrite = func(n *Node) *Node {
		if g.spend(visitCost); n.IsConst() {
			return n
		}
		if done[n] != nil {
			return done[n]
		}
		next := change(n)
		if next == nil {
			args := make([]*Node, len(n.Args))
			for k, arg := range n.Args {
				args[k] = rewrite(arg)
			}
			next = g.withArgs(n, args)
		}
		done[n] = next
		return next
	}
	return rewrite(n)
}

func (g *Graph) withArgs(n *Node, args []*Node) *Node {
	switch n.Op {
	case OpUnknown:
		return n
	case OpPick:
		return g.Pick(args[0], args[1:])
	case ir.OpCall:
		return g.call(n.Call, args)
	case opOutput:
		return g.intern(&Node{Op: opOutput, Value: n.Value, Args: args})
	default:
		return g.Apply(n.Op, args...)
	}
}

// deepest is the most levels that a walk descends, since the browser's stack is small.
const deepest = 1000

// Unknowns lists the unknowns in n in order of first appearance, and counts its distinct nodes.
func (g *Graph) Unknowns(n *Node) (unknowns []*Node, size int) {
	if n.depth > deepest {
		panic(untraceable{})
	}
	g.visits++
	var walk func(*Node)
	walk = func(n *Node) {
		if n.visit == g.visits {
			return
		}
		if n.visit, size = g.visits, size+1; n.Op == OpUnknown {
			unknowns = append(unknowns, n)
		}
		for _, arg := range n.Args {
			walk(arg)
		}
	}
	walk(n)
	g.spend(size * visitCost)
	return unknowns, size
}

// Dependence gives a test of whether a node involves x. It is quickest while no other walk comes between its uses.
func (g *Graph) Dependence(x *Node) func(*Node) bool {
	g.visits++
	visit := g.visits
	var depends func(*Node) bool
	depends = func(n *Node) bool {
		if len(n.Args) == 0 {
			return n == x
		}
		if n.visit != visit {
			g.spend(visitCost)
			n.visit, n.place = visit, 0
			for _, arg := range n.Args {
				if depends(arg) {
					n.place = 1
					break
				}
			}
		}
		return n.place == 1
	}
	return depends
}
