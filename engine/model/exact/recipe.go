package exact

import (
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/model"
)

// twin is a recipe rewritten as a statistical model: each draw is an unknown, and each output a function of them.
type twin struct {
	truth   *Truth
	outputs []*model.Function // one for each element of the recipe's point
}

// maxOutputs is the longest point of a recipe that gets a twin.
const maxOutputs = 16

// newTwin gives nil for a recipe that cannot be rewritten, such as one that draws inside a loop.
func newTwin(m *model.Model, tier Tier) *twin {
	program, err := syntax.Parse(m.Text())
	if err != nil || m.Dim() > maxOutputs {
		return nil
	}
	r := rewriter{}
	for _, statement := range program.Statements {
		if call, ok := statement.(*syntax.Call); !ok || call.Callee() != "set.seed" {
			r.declareDraws(statement)
			r.lines = append(r.lines, syntax.Format(statement))
		}
	}
	redefined := slices.ContainsFunc(syntax.Assigned(program.Statements...), func(name string) bool { return slices.Contains(r.callees, name) })
	rewritten, err := m.WithText(strings.Join(r.lines, "\n"))
	if err != nil {
		return nil
	}
	w := &twin{truth: New(rewritten, tier)}
	for _, name := range m.Names() {
		if f, err := rewritten.Function(name); err == nil && !f.Random() && f.Size() == 1 {
			w.outputs = append(w.outputs, f)
		}
	}
	if redefined || rewritten.Form() != model.Statistical || len(w.outputs) < m.Dim() {
		rewritten.Release()
		return nil
	}
	return w
}

type rewriter struct {
	lines   []string
	callees []string
}

// declareDraws gives a line of ~ to each draw that a statement makes exactly once, and puts a name in its place.
func (r *rewriter) declareDraws(node syntax.Node) {
	switch node.(type) {
	case *syntax.Function, *syntax.For, *syntax.While, *syntax.If:
		return
	}
	call, isCall := node.(*syntax.Call)
	if isCall && slices.Contains([]string{"replicate", "switch"}, call.Callee()) {
		return
	}
	for _, child := range syntax.Children(node) {
		r.declareDraws(child)
	}
	if !isCall {
		return
	}
	family, kind := dist.LookupR(call.Callee())
	// The third argument of rt is not that of StudentT.
	if kind != 'r' || len(call.Args) == 0 || call.Args[0].Name != "" && call.Args[0].Name != "n" || family == dist.StudentT && len(call.Args) > 2 {
		return
	}
	count, ok := call.Args[0].Value.(*syntax.Number)
	if !ok || !(count.Value >= 1 && count.Value <= maxOutputs) {
		return
	}
	r.callees = append(r.callees, call.Callee())
	name := "recipe.draw." + strconv.Itoa(len(r.callees))
	law := syntax.Format(&syntax.Call{Fun: &syntax.Name{Name: family.Name}, Args: call.Args[1:]})
	r.lines = append(r.lines, name+"[1:"+strconv.Itoa(int(count.Value))+"] ~ "+law)
	*call = syntax.Call{Fun: &syntax.Name{Name: "c"}, Args: []syntax.Arg{{Value: &syntax.Name{Name: name}}}}
}

func (w *twin) expect(f func(x []float64) float64, uses []int) Value {
	draws := []int{}
	for k := range w.truth.model.Dim() {
		if slices.ContainsFunc(uses, func(i int) bool { return w.outputs[i].Uses(k) }) {
			draws = append(draws, k)
		}
	}
	point := make([]float64, len(w.outputs))
	return w.truth.ExpectFunc(func(x []float64) float64 {
		for _, i := range uses {
			point[i] = w.outputs[i].Value(x)
		}
		return f(point)
	}, draws)
}

// expectOfRecipe compiles the twin afresh for each question, so that a Truth holds no kernel that needs releasing.
func (t *Truth) expectOfRecipe(f func(x []float64) float64, uses []int) Value {
	w := newTwin(t.model, t.tier)
	if w == nil {
		return unknown("The recipe is more than a formula in one or two draws.")
	}
	defer w.truth.model.Release()
	return w.expect(f, uses)
}
