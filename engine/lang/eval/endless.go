package eval

import (
	"slices"

	"montelab/internal/engine/lang/syntax"
)

// suspectRounds is when a loop is examined, so that one that can never end is refused long before MaxRounds.
const suspectRounds = 10_000

// inescapable reports whether a loop has a constant condition and no way out.
func inescapable(loop *syntax.While) bool {
	_, trapped := loop.Cond.(*syntax.Number)
	syntax.Walk(loop.Body, func(node syntax.Node) bool {
		switch node.(type) {
		case *syntax.Break, *syntax.Return:
			trapped = false
		}
		return trapped
	})
	return trapped
}

// snapshot copies all that a loop's next round depends on. It gives nil if calls or draws hide some of that.
func snapshot(loop *syntax.While, env *Env) []uint64 {
	state, plain := []uint64{}, true
	var seen []string
	syntax.Walk(loop, func(node syntax.Node) bool {
		if !plain {
			return false
		}
		switch n := node.(type) {
		case *syntax.Call, *syntax.Tilde:
			plain = false
		case *syntax.Assign:
			plain = !n.Super
		case *syntax.Binary:
			plain = env.peek(n.Op) == nil
		case *syntax.Name:
			a, ok := env.peek(n.Name).(*Array)
			if plain = ok && a.Names == nil && len(a.Data) <= 100; plain && !slices.Contains(seen, n.Name) {
				seen, state = append(seen, n.Name), append(state, uint64(len(a.Data)), uint64(a.Rows), uint64(bit(a.Logical)))
				for _, x := range a.Data {
					state = append(state, identity(x))
				}
			}
		}
		return plain
	})
	if !plain {
		return nil
	}
	return state
}
