package model

import (
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
)

// checkArguments refuses a line whose parameter is its own left side, or a count that is a continuous unknown.
// Either would leave a sampler wandering, with nothing to say of the cause.
func (m *Model) checkArguments(n *syntax.Tilde) {
	call, is := n.Dist.(*syntax.Call)
	if !is {
		return
	}
	signature, left := dist.LookupSignature(call.Callee()), syntax.Format(n.Left)
	names := make([]string, len(call.Args))
	for k, arg := range call.Args {
		if names[k] = arg.Name; arg.Value != nil && syntax.Format(arg.Value) == left {
			panic(syntax.Start(arg.Value).Errorf(fault.Model, "%s is a parameter of its own distribution.", left).
				Hinting("Give the parameter another name. In a series, refer to the element before, as in x[t] ~ Normal(x[t - 1], 1)."))
		}
	}
	if signature == nil || signature.Name == "Mixture" || m.script.assigned[signature.Name] {
		return
	}
	bound, _ := signature.Bind(names, false) // lowering has reported any error
	for k, given := range bound {
		if param := signature.Params[k]; given.Index >= 0 && (param.Domain == dist.Count || param.Domain == dist.Integer) {
			name, is := call.Args[given.Index].Value.(*syntax.Name)
			if is && m.layout.has(name.Name) && m.isContinuous(m.layout.byName[name.Name]) {
				panic(name.Errorf(fault.Model, "The %s of %s must be a whole number, but %s is continuous.", param.Name, signature.Name, name.Name).
					Hinting("Give %[1]s a prior such as DiscreteUniform or Poisson, or write round(%[1]s).", name.Name))
			}
		}
	}
}

func (m *Model) isContinuous(v *variable) bool {
	return slices.ContainsFunc(m.layout.elements[v.Offset:v.Offset+v.Size], func(e *element) bool { return !e.Discrete })
}

// traceMissing is deferred. To a failure over a value that is not a number, it adds the row of data behind it.
func (m *Model) traceMissing() {
	failure := recover()
	if failure == nil {
		return
	}
	if err, is := failure.(*fault.Error); is && err.Code == fault.Value && strings.Contains(err.Message, "missing or not a number") {
		for _, name := range m.script.dataNames() {
			if data := m.script.data[name]; m.script.first[name].Line > 0 && hasMissing(data) {
				cell := slices.IndexFunc(data.Data, math.IsNaN)
				err.Message += " In the data, " + elementName(name, dimsOf(len(data.Data), data.Rows, data.Cols), cell) + " is missing."
				err.Hint = "Remove that row, or leave it out of a summary with na.rm = TRUE."
				break
			}
		}
	}
	panic(failure)
}

// Misnamed gives an unknown, and data that the text never mentions, whose names differ only in case; or two blanks.
func (m *Model) Misnamed() (unknown, data string) {
	for _, name := range m.script.dataNames() {
		for _, v := range m.layout.variables {
			if m.script.first[name].Line == 0 && !v.given && v.Name != name && strings.EqualFold(v.Name, name) {
				return v.Name, name
			}
		}
	}
	return "", ""
}
