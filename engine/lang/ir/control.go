package ir

import (
	"math"
	"slices"

	"montelab/internal/engine/fault"
)

// loopPassCost is what a pass of an open-ended loop takes from the budget, so that an endless one stops soon.
const loopPassCost = 20

// Loops of at most this many passes are not charged, if they are innermost or outermost.
const freeInnerPasses, freeOuterPasses = 64, 1e6

// scope is a body under construction. Jumps never reach the program: a jump sets a flag, and whatever it would skip
// is built inside a branch on that flag. That keeps differentiation and pairing simple.
type scope struct {
	loop    *Node       // set for the body of a loop
	skip    *Variable   // set once a jump to the end of this body is built
	leaving []*Variable // the flags of the jumps that leave this body for an outer one
}

// Label names the end of a Scope.
type Label struct{ s *scope }

// If builds then, to run if c, and otherwise, to run if not. Either may be nil. When c is a constant, only the
// branch taken is built.
func (b *Builder) If(c Bool, then, otherwise func()) {
	if truth, known := c.Const(); known {
		if !truth {
			then = otherwise
		}
		if then != nil {
			then()
		}
		return
	}
	n := &Node{Op: OpIf, Args: []*Node{c.n}}
	s := &scope{}
	n.Body = b.body(n, s, then)
	n.Else = b.body(n, s, otherwise)
	b.emit(n)
	b.guard(s)
}

// For builds a loop over lo <= i < hi. The body is built once, or not at all if the loop is known to be empty.
func (b *Builder) For(lo, hi Int, body func(i Int)) {
	if lo.n.span.lo >= hi.n.span.hi {
		return
	}
	n, s := b.loopBody(lo, hi, body)
	most := float64(hi.n.span.hi) - float64(lo.n.span.lo)
	if short := most <= freeInnerPasses && !n.Body.loops || most <= freeOuterPasses && b.loopScope() == nil; !short {
		b.spend(b.Max(b.Sub(b.ToFloat(hi), b.ToFloat(lo)), F(0)), nil)
	}
	b.endLoop(n, s)
}

// Loop repeats body until Break. When the budget is spent it fails with endless, or a general message if that is nil.
func (b *Builder) Loop(endless *fault.Error, body func()) {
	b.loop(I(0), I(math.MaxInt32), func(Int) {
		b.spend(F(loopPassCost), endless).Value = 1
		body()
	})
}

// While is a Loop that ends when cond is false.
func (b *Builder) While(endless *fault.Error, cond func() Bool, body func()) {
	b.Loop(endless, func() { b.If(cond(), body, b.Break) })
}

// Break leaves the innermost loop.
func (b *Builder) Break() {
	s := b.innermostLoop()
	b.stop(s.loop)
	b.Exit(Label{s})
}

// Continue goes on to the next pass of the innermost loop.
func (b *Builder) Continue() { b.Exit(Label{b.innermostLoop()}) }

// Scope builds a body that Exit can leave from any depth, as an inlined function's return does. If it holds no
// jump, the values built inside stay visible after it.
func (b *Builder) Scope(body func(end Label)) {
	s := &scope{}
	start, at := b.block, len(b.block.Nodes)
	b.scopes = append(b.scopes, s)
	body(Label{s})
	b.scopes = b.scopes[:len(b.scopes)-1]
	b.closeTo(start)
	b.resetFlag(s, start, at)
	b.guard(s)
}

// Exit jumps to the end of an enclosing Scope.
func (b *Builder) Exit(end Label) {
	if end.s.skip == nil {
		end.s.skip = &Variable{Type: IntType}
	}
	b.set(end.s.skip, I(1).n)
	for k := len(b.scopes) - 1; b.scopes[k] != end.s; k-- {
		s := b.scopes[k]
		s.leaving = append(s.leaving, end.s.skip)
		if s.loop != nil {
			b.stop(s.loop)
		}
	}
	b.openBranch(B(false))
}

// Return ends the run at once with the result x in place of the sum of terms. Its gradient is zero.
func (b *Builder) Return(x Float) { b.emit(&Node{Op: OpReturn, Args: []*Node{x.n}}) }

// ReturnIf is Return when c holds.
func (b *Builder) ReturnIf(c Bool, x Float) { b.If(c, func() { b.Return(x) }, nil) }

// Fail ends the run by panicking with the error that explain makes from the values of args.
func (b *Builder) Fail(explain func(args []float64) *fault.Error, args ...Float) {
	b.Call(&Host{Name: "fail", Impure: true, Run: func(f *Frame) float64 { panic(explain(f.Args)) }}, args...)
	b.Return(F(math.NaN()))
}

// FailIf is Fail when c holds.
func (b *Builder) FailIf(c Bool, explain func(args []float64) *fault.Error, args ...Float) {
	b.If(c, func() { b.Fail(explain, args...) }, nil)
}

func (b *Builder) spend(passes Float, endless *fault.Error) *Node {
	n := &Node{Op: OpSpend, Args: []*Node{passes.n}}
	n.Body = b.body(n, &scope{}, func() {
		b.Fail(func([]float64) *fault.Error {
			if endless != nil {
				placed := *endless
				return &placed
			}
			return fault.New(fault.Limit, "A loop passed the limit on the work of one evaluation, and may never end.").
				Hinting("Check that its condition can become false, or make it shorter.")
		})
	})
	return b.emit(n)
}

// loop is For without the charge to the budget.
func (b *Builder) loop(lo, hi Int, body func(i Int)) { b.endLoop(b.loopBody(lo, hi, body)) }

// loopBody builds a loop but does not place it, so whatever is added to the current block comes before it.
func (b *Builder) loopBody(lo, hi Int, body func(i Int)) (*Node, *scope) {
	for block := b.block; block != nil && !block.loops; block = block.parent {
		block.loops = true
	}
	n := b.number(&Node{Op: OpFor, Type: IntType, Args: []*Node{lo.n, hi.n}})
	n.span = span{lo.n.span.lo, max(lo.n.span.lo, hi.n.span.hi-1)}
	s := &scope{loop: n}
	n.Body = b.body(n, s, func() {
		n.block = b.block
		body(Int{n})
	})
	b.resetFlag(s, n.Body, 0)
	return n, s
}

func (b *Builder) endLoop(n *Node, s *scope) {
	if n.Var != nil {
		b.set(n.Var, I(0).n)
	}
	b.block.Nodes = append(b.block.Nodes, n)
	b.guard(s)
}

func (b *Builder) body(owner *Node, s *scope, build func()) *Block {
	outer := b.block
	block := &Block{owner: owner, parent: outer, depth: outer.depth + 1}
	b.block, b.scopes = block, append(b.scopes, s)
	if build != nil {
		build()
	}
	b.scopes = b.scopes[:len(b.scopes)-1]
	b.closeTo(outer)
	return block
}

func (b *Builder) closeTo(outer *Block) {
	for ; b.block != outer; b.block = b.block.parent {
		b.block.closed = true
	}
}

// guard makes the rest of the current body conditional on no jump having left s.
func (b *Builder) guard(s *scope) {
	if len(s.leaving) == 0 {
		return
	}
	stayed := B(true)
	for _, flag := range s.leaving {
		stayed = b.And(stayed, b.EqualInt(Int{b.get(flag)}, I(0)))
	}
	b.openBranch(stayed)
}

// openBranch starts a branch that lasts to the end of the current body.
func (b *Builder) openBranch(c Bool) {
	n := b.emit(&Node{Op: OpIf, Args: []*Node{c.n}, Else: &Block{}})
	n.Body = &Block{owner: n, parent: b.block, depth: b.block.depth + 1}
	b.block = n.Body
}

func (b *Builder) stop(loop *Node) {
	if loop.Var == nil {
		loop.Var = &Variable{Type: IntType}
	}
	b.set(loop.Var, I(1).n)
}

func (b *Builder) innermostLoop() *scope {
	if s := b.loopScope(); s != nil {
		return s
	}
	panic("ir: Break or Continue outside a loop")
}

func (b *Builder) loopScope() *scope {
	for k := len(b.scopes) - 1; k >= 0; k-- {
		if b.scopes[k].loop != nil {
			return b.scopes[k]
		}
	}
	return nil
}

// resetFlag clears the scope's flag, if it has one, where the scope begins.
func (b *Builder) resetFlag(s *scope, block *Block, at int) {
	if s.skip != nil {
		reset := b.number(&Node{Op: OpSet, Var: s.skip, Args: []*Node{I(0).n}, block: block})
		block.Nodes = slices.Insert(block.Nodes, at, reset)
	}
}
