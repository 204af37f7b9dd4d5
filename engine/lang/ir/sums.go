package ir

import "slices"

// findSums turns s = s + x - y into s += x - y, in each innermost loop that reads s for nothing else. Such a loop can
// then be paired, and its passes differentiated in any order.
func findSums(b *Builder) {
	uses := make([]int, b.size)
	b.root.walk(func(n *Node) {
		for _, arg := range n.Args {
			if arg.Op != OpConst {
				uses[arg.ID]++
			}
		}
	})
	b.root.walk(func(n *Node) {
		if n.Op == OpFor && !n.Body.loops {
			rewriteSums(n.Body, uses)
		}
	})
}

func rewriteSums(body *Block, uses []int) {
	type sum struct {
		set   *Node
		start **Node // the operand that reads the variable
	}
	var sums []sum
	latest, otherReads := map[*Variable]*Node{}, map[*Variable]int{}
	body.walk(func(n *Node) {
		switch n.Op {
		case OpGet:
			latest[n.Var] = n
			otherReads[n.Var]++
		case OpSet, OpInc:
			if get := latest[n.Var]; n.Op == OpSet && get != nil && get.Type == FloatType && get.block == n.block {
				if start := addend(&n.Args[0], get, uses); start != nil {
					sums = append(sums, sum{n, start})
					otherReads[n.Var]--
				}
			}
			delete(latest, n.Var)
		default:
		}
	})
	for _, s := range sums {
		if otherReads[s.set.Var] == 0 {
			get := *s.start
			get.block.Nodes = slices.DeleteFunc(get.block.Nodes, func(n *Node) bool { return n == get })
			s.set.Op, *s.start = OpInc, F(0).n
		}
	}
}

// addend finds where x is added into a sum, if nothing else uses x or the partial sums.
func addend(operand **Node, x *Node, uses []int) **Node {
	switch n := *operand; {
	case n.Op == OpConst || n.ID < x.ID || uses[n.ID] != 1:
	case n == x:
		return operand
	case n.Op == OpAdd || n.Op == OpSub:
		if found := addend(&n.Args[0], x, uses); found != nil || n.Op == OpSub {
			return found
		}
		return addend(&n.Args[1], x, uses)
	}
	return nil
}
