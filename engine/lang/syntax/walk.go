package syntax

import "slices"

// Children lists the nodes directly inside a node, in the order of the text.
func Children(node Node) []Node {
	var all []Node
	switch n := node.(type) {
	case *Unary:
		all = []Node{n.X}
	case *Binary:
		all = []Node{n.X, n.Y}
	case *Call:
		all = appendArgs([]Node{n.Fun}, n.Args)
	case *Index:
		all = appendArgs([]Node{n.X}, n.Args)
	case *Field:
		all = []Node{n.X}
	case *Function:
		for _, param := range n.Params {
			all = append(all, param.Default)
		}
		all = append(all, n.Body)
	case *Block:
		all = slices.Clone(n.Statements)
	case *If:
		all = []Node{n.Cond, n.Then, n.Else}
	case *For:
		all = []Node{n.Var, n.Seq, n.Body}
	case *While:
		all = []Node{n.Cond, n.Body}
	case *Return:
		all = []Node{n.Value}
	case *Assign:
		all = []Node{n.Target, n.Value}
	case *Tilde:
		all = []Node{n.Left, n.Dist}
	case *Support:
		all = []Node{n.Target, n.Lower, n.Upper, n.Set}
	case *Increment:
		all = []Node{n.Value}
	}
	return slices.DeleteFunc(all, func(child Node) bool { return child == nil })
}

func appendArgs(nodes []Node, args []Arg) []Node {
	for _, arg := range args {
		nodes = append(nodes, arg.Value)
	}
	return nodes
}

// Walk visits a node and then, if visit returns true, everything inside it in the order of the text.
func Walk(node Node, visit func(Node) bool) {
	if node == nil || !visit(node) {
		return
	}
	for _, child := range Children(node) {
		Walk(child, visit)
	}
}

// Start is the position of the first token of a node, brackets aside.
func Start(node Node) Pos {
	for {
		switch n := node.(type) {
		case *Binary:
			node = n.X
		case *Field:
			node = n.X
		case *Assign:
			node = n.Target
		case *Tilde:
			node = n.Left
		case *Support:
			node = n.Target
		default:
			return node.Position()
		}
	}
}

// Root is the variable that an assignment to target changes, or nil if target cannot be assigned to.
func Root(target Node) *Name {
	for {
		switch n := target.(type) {
		case *Name:
			return n
		case *Index:
			target = n.X
		case *Field:
			target = n.X
		case *Call:
			if n.Callee() == "" || len(n.Args) == 0 {
				return nil
			}
			target = n.Args[0].Value
		default:
			return nil
		}
	}
}

// FreeNames gives the first use of each name that the nodes read as a value without having bound it, in the order
// of the text. Assignments, loops and parameters bind; the left of ~ and of in is a use. Names in call position are
// left out, but built-in constants (pi) and functions passed as values (sapply(x, exp)) are not. A function's body
// runs later, so it also sees what is assigned after its definition.
func FreeNames(nodes ...Node) []*Name {
	finder := &freeFinder{seen: map[string]bool{}}
	finder.scan(nodes, map[string]bool{}, nil)
	return finder.free
}

// Assigned lists the variables that the nodes assign or loop over, outside any function they define, each once.
func Assigned(nodes ...Node) []string {
	var names []string
	seen := map[string]bool{}
	for _, node := range nodes {
		Walk(node, func(node Node) bool {
			var name *Name
			switch n := node.(type) {
			case *Function:
				return false
			case *Assign:
				name = Root(n.Target)
			case *For:
				name = n.Var
			}
			if name != nil && !seen[name.Name] {
				seen[name.Name] = true
				names = append(names, name.Name)
			}
			return true
		})
	}
	return names
}

type freeFinder struct {
	free []*Name
	seen map[string]bool
}

// scan reads one scope. Enclosing scopes are given by everything they ever bind.
func (f *freeFinder) scan(nodes []Node, bound map[string]bool, enclosing []map[string]bool) {
	var ever map[string]bool
	var visit func(Node) bool
	visit = func(node Node) bool {
		switch n := node.(type) {
		case *Name:
			known := bound[n.Name] || f.seen[n.Name] ||
				slices.ContainsFunc(enclosing, func(scope map[string]bool) bool { return scope[n.Name] })
			if !known {
				f.seen[n.Name] = true
				f.free = append(f.free, n)
			}
		case *Call:
			if n.Callee() == "" {
				return true
			}
			for _, arg := range n.Args {
				Walk(arg.Value, visit)
			}
		case *Assign:
			Walk(n.Value, visit)
			if name, plain := n.Target.(*Name); plain {
				bound[name.Name] = true
			} else {
				Walk(n.Target, visit)
			}
		case *For:
			Walk(n.Seq, visit)
			bound[n.Var.Name] = true
			Walk(n.Body, visit)
		case *Function:
			if ever == nil {
				ever = map[string]bool{}
				for _, name := range Assigned(nodes...) {
					ever[name] = true
				}
			}
			params := map[string]bool{}
			for _, param := range n.Params {
				params[param.Name] = true
			}
			f.scan(Children(n), params, append(slices.Clone(enclosing), bound, ever))
		default:
			return true
		}
		return false
	}
	for _, node := range nodes {
		Walk(node, visit)
	}
}
