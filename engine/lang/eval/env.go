package eval

import "slices"

// Env is a scope of variables. Built-in functions and constants lie beyond the outermost one.
type Env struct {
	parent *Env
	names  []string
	values []Value
	index  map[string]int // only once a scan of names would be slow
}

const scannedNames = 12

// NewEnv makes a scope inside parent, which may be nil.
func NewEnv(parent *Env) *Env { return &Env{parent: parent} }

// Set binds a name in this scope.
func (e *Env) Set(name string, value Value) {
	if i := e.find(name); i >= 0 {
		e.values[i] = value
		return
	}
	e.names, e.values = append(e.names, name), append(e.values, value)
	if e.index != nil {
		e.index[name] = len(e.names) - 1
	} else if len(e.names) > scannedNames {
		e.index = map[string]int{}
		for i, known := range e.names {
			e.index[known] = i
		}
	}
}

// Get finds a name in this scope or one around it, or returns nil. It does not see built-in names.
func (e *Env) Get(name string) Value {
	value := e.peek(name)
	if array, ok := value.(*Array); ok && array.owned {
		array.owned = false
	}
	return value
}

// Names lists this scope's own variables, in the order in which they were first set.
func (e *Env) Names() []string { return slices.Clone(e.names) }

// peek is Get for a caller that keeps no hold on the value.
func (e *Env) peek(name string) Value {
	for ; e != nil; e = e.parent {
		if i := e.find(name); i >= 0 {
			return e.values[i]
		}
	}
	return nil
}

func (e *Env) find(name string) int {
	if e.index != nil {
		if i, ok := e.index[name]; ok {
			return i
		}
		return -1
	}
	for i, known := range e.names {
		if known == name {
			return i
		}
	}
	return -1
}
