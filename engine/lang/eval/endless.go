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

// unapproached reports whether a loop with no way out leaves its condition alone, or only steps away from its end.
func unapproached(loop *syntax.While, env *Env) bool {
	plain := true
	syntax.Walk(loop, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Break, *syntax.Return, *syntax.Function, *syntax.String, *syntax.Tilde:
			plain = false
		case *syntax.Call:
			plain = plain && n.Callee() != "" && env.peek(n.Callee()) == nil
		case *syntax.Binary:
			plain = plain && env.peek(n.Op) == nil
		case *syntax.Assign:
			plain = plain && !n.Super
		case *syntax.Name:
			_, isArray := env.peek(n.Name).(*Array)
			plain = plain && (isArray || env.peek(n.Name) == nil)
		}
		return plain
	})
	changed, moving := syntax.Assigned(loop), 0
	syntax.Walk(loop.Cond, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Call:
			plain = plain && Lookup(n.Callee()) != nil && !Lookup(n.Callee()).Random
		case *syntax.Name:
			plain = plain && (Lookup(n.Name) == nil || env.peek(n.Name) != nil)
			if slices.Contains(changed, n.Name) {
				moving++
			}
		}
		return plain
	})
	return plain && (moving == 0 || moving == 1 && recedes(loop))
}

// recedes reports whether the condition is x > a and the body only adds numbers to x, or the reverse of that.
func recedes(loop *syntax.While) bool {
	test, is := loop.Cond.(*syntax.Binary)
	if !is {
		return false
	}
	away := map[string]string{">": "+", ">=": "+", "<": "-", "<=": "-"}[test.Op]
	x, is := test.X.(*syntax.Name)
	if !is || !slices.Contains(syntax.Assigned(loop), x.Name) {
		return false
	}
	receding := true
	syntax.Walk(loop.Body, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.For:
			receding = receding && n.Var.Name != x.Name
		case *syntax.Assign:
			if slices.Contains(syntax.Assigned(n), x.Name) {
				step, is := n.Value.(*syntax.Binary)
				receding = receding && is && step.Op == away && syntax.Format(n.Target) == x.Name && syntax.Format(step.X) == x.Name && isStep(step.Y)
			}
		}
		return receding
	})
	return receding
}

func isStep(node syntax.Node) bool {
	if number, is := node.(*syntax.Number); is {
		return number.Value >= 0
	}
	return slices.Contains([]string{"runif(1)", "rexp(1)"}, syntax.Format(node))
}
