package irtest

import (
	"fmt"
	"strings"

	"montelab/internal/engine/lang/ir"
)

var opNames = strings.Fields(`const add sub mul min max div neg abs sqrt floor ceil trunc round exp log log1p strongmul
	softplus logistic sin cos less lesseq equal and or not tofloat toint select len get load call pop set inc store addat
	push if return spend for`)

// Listing gives a program as text, an instruction to a line.
func Listing(p *ir.Program) string {
	var text strings.Builder
	list(&text, p.Body, "")
	return text.String()
}

func list(text *strings.Builder, block *ir.Block, indent string) {
	for _, n := range block.Nodes {
		fmt.Fprintln(text, indent+line(n))
		if n.Body != nil {
			list(text, n.Body, indent+"  ")
		}
		if n.Else != nil && len(n.Else.Nodes) > 0 {
			fmt.Fprintln(text, indent+"else")
			list(text, n.Else, indent+"  ")
		}
	}
}

func line(n *ir.Node) string {
	var words []string
	add := func(format string, args ...any) { words = append(words, fmt.Sprintf(format, args...)) }
	if n.Type != ir.Void {
		add("%%%d =", n.ID)
	}
	add("%s", opNames[n.Op])
	switch {
	case n.Var != nil:
		add("v%d", n.Var.ID)
	case n.Call != nil:
		add("%q", n.Call.Host.Name)
	case n.Array != nil && n.Safe:
		add("%q", n.Array.Name)
	case n.Array != nil:
		add("%q checked", n.Array.Name)
	case n.Paired:
		add("paired")
	}
	for _, arg := range n.Args {
		if arg.Op == ir.OpConst {
			add("%v", arg.Value)
		} else {
			add("%%%d", arg.ID)
		}
	}
	return strings.Join(words, " ")
}
