package model

import (
	"maps"
	"math"
	"slices"

	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/syntax"
)

// openBlanks reads x <- numeric(n), before x[i] ~ ..., as room for unknowns and not as n observed zeros.
func (s *script) openBlanks() {
	subjects := set{}
	for _, line := range s.statements {
		subjects.add(line.subjects...)
	}
	for k, line := range s.statements {
		n, is := line.node.(*syntax.Assign)
		if !is || !isA[*syntax.Name](n.Target) || !subjects[syntax.Root(n.Target).Name] || !isZeros(n.Value) {
			continue
		}
		name := syntax.Root(n.Target).Name
		if !slices.ContainsFunc(s.statements, func(other *statement) bool {
			return other != line && slices.Contains(other.writes, name) && !setsElement(other.node, name)
		}) {
			missing := &syntax.Binary{Pos: n.Pos, Op: "+", X: n.Value, Y: &syntax.Number{Pos: n.Pos, Value: math.NaN()}}
			s.statements[k] = readStatement(&syntax.Assign{Pos: n.Pos, Target: n.Target, Value: missing})
			s.blank.add(name)
		}
	}
}

func isZeros(node syntax.Node) bool {
	call, is := node.(*syntax.Call)
	if !is || len(call.Args) == 0 {
		return false
	}
	first, literal := call.Args[0].Value.(*syntax.Number)
	return call.Callee() == "numeric" || call.Callee() == "integer" || call.Callee() == "matrix" && literal && first.Value == 0
}

// setsElement reports whether a line is name[k] <- value, with a literal index and a value that does not use name.
func setsElement(node syntax.Node, name string) bool {
	n, is := node.(*syntax.Assign)
	if !is || slices.Contains(readStatement(n.Value).reads, name) {
		return false
	}
	index, is := n.Target.(*syntax.Index)
	return is && len(index.Args) > 0 && isA[*syntax.Number](index.Args[0].Value)
}

// exposeLogits turns Bernoulli(plogis(eta)) into Bernoulli(logit = eta), also where plogis(eta) has been given a name.
// That is quicker, and stays finite where the probability rounds to 1.
func (s *script) exposeLogits() {
	if s.functions["plogis"] || s.functions["Bernoulli"] || s.functions["Binomial"] {
		return
	}
	for k := 0; k < len(s.statements); k++ {
		line, changed := s.statements[k], false
		each(func(n *syntax.Tilde) {
			if arg := probabilityOf(n.Dist); arg != nil {
				if logit := s.logitOf(arg.Value, line); logit != nil {
					arg.Name, arg.Value, changed = "logit", logit, true
				}
			}
		}, line.node)
		if changed {
			k = slices.Index(s.statements, line)
			s.statements[k] = readStatement(line.node)
		}
	}
}

func probabilityOf(law syntax.Node) *syntax.Arg {
	call, is := law.(*syntax.Call)
	if !is || !(call.Callee() == "Bernoulli" && len(call.Args) == 1 || call.Callee() == "Binomial" && len(call.Args) == 2) {
		return nil
	}
	if last := &call.Args[len(call.Args)-1]; last.Name == "prob" || last.Name == "" && call.Args[0].Name != "prob" && call.Args[0].Name != "logit" {
		return last
	}
	return nil
}

// logitOf gives the log odds that a probability is written in, or nil. It may split the line that defines a name.
func (s *script) logitOf(probability syntax.Node, user *statement) syntax.Node {
	if call, is := probability.(*syntax.Call); is && call.Callee() == "plogis" && len(call.Args) == 1 && call.Args[0].Name == "" {
		return call.Args[0].Value
	}
	name, is := probability.(*syntax.Name)
	if !is || s.lastWriter(name.Name) == nil {
		return nil
	}
	at := slices.Index(s.statements, s.lastWriter(name.Name))
	n, is := s.statements[at].node.(*syntax.Assign)
	if !is || at >= slices.Index(s.statements, user) || !isA[*syntax.Name](n.Target) || !isA[*syntax.Call](n.Value) ||
		syntax.Root(n.Target).Name != name.Name || s.logitOf(n.Value, user) == nil {
		return nil
	}
	logit, arg := &syntax.Name{Pos: name.Pos, Name: "logit of " + name.Name}, &n.Value.(*syntax.Call).Args[0]
	if !s.assigned[logit.Name] {
		definition := &syntax.Assign{Pos: n.Pos, Target: logit, Value: arg.Value}
		arg.Value = logit
		s.statements = slices.Replace(s.statements, at, at+1, readStatement(definition), readStatement(n))
		s.assigned.add(logit.Name)
	}
	return logit
}

// simulateData runs, once, the lines that draw without depending on an unknown, and makes data of what they assign.
func (s *script) simulateData(sliders map[string]float64) {
	random, dependent := spread(set{}, s.isDraw, nodesOf(s.statements)), s.dependents()
	simulated := func(line *statement) bool {
		return !line.statistical && random.hasAny(line.writes) && !s.functions.hasAny(line.writes) && !dependent.hasAny(line.writes)
	}
	if !slices.ContainsFunc(s.statements, simulated) {
		return
	}
	lines, _ := needed(s.definitions(), func(line *statement) bool { return simulated(line) || isSeed(line.node) }, nil, s.unknown)
	env, machine := s.environment(), &eval.Machine{Sliders: sliders}
	for _, line := range lines {
		machine.Eval(line.node, env)
	}
	s.data = maps.Clone(s.data)
	s.statements = slices.DeleteFunc(s.statements, func(line *statement) bool {
		if !simulated(line) {
			return isSeed(line.node)
		}
		for _, name := range line.writes {
			if array, is := env.Get(name).(*eval.Array); is {
				s.data[name] = array
			}
		}
		return true
	})
}

// definitions gives the text without its statistical lines.
func (s *script) definitions() []*statement {
	if s.form == Recipe {
		return s.statements
	}
	return pruneAll(s.statements, func(syntax.Node) bool { return false }, nil)
}

func (s *script) dataNames() []string { return slices.Sorted(maps.Keys(s.data)) }

// environment holds the data, for the evaluator.
func (s *script) environment() *eval.Env {
	env := eval.NewEnv(nil)
	for _, name := range s.dataNames() {
		env.Set(name, s.data[name])
	}
	return env
}
