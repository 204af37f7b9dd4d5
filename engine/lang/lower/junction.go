package lower

import (
	"slices"

	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// junction is a place where paths meet: after an if, at the head of a loop, where a jump lands. Each path saves the
// variables that may differ, and they are loaded where the paths meet.
type junction struct {
	c      *Compiler
	scope  *scope
	names  []string
	slots  []slot
	result slot
	loop   syntax.Node // if it is the head of a loop
}

// slot carries one value through a junction.
type slot struct {
	first                  *Value // the first value saved
	varies                 bool   // another was saved too
	broken                 bool   // values of different shapes were saved
	blame                  syntax.Node
	skipped                bool // some path leaves it without a value
	used                   bool // it was read at the head of the loop
	logical, entersLogical bool
	whole                  bool
	scaled                 bool
	product                bool
	assigned               ir.IntVar
	count                  ir.IntVar
	parts                  []slot // of a list
	array                  *ir.Array
	value, mantissa, scale ir.Var
}

func (c *Compiler) newJunction(names []string) *junction {
	return &junction{c: c, scope: c.scope, names: names, slots: make([]slot, len(names))}
}

// save ends a path, whose value is result unless that is nil.
func (j *junction) save(result *Value) {
	if result != nil && result.opaque != (never{}) {
		j.put(&j.result, &binding{value: result})
	}
	for k, name := range j.names {
		found, home := j.scope.find(name)
		s := &j.slots[k]
		switch {
		case found == nil || found.absent && found.value == nil && found.fallback == nil:
			s.skipped = true
		case found.fallback != nil:
			j.put(s, &binding{value: j.c.force(name, found, home)})
		case home != j.scope:
			outer := *found
			outer.owner = false
			j.put(s, &outer)
		default:
			j.put(s, found)
		}
	}
}

func (j *junction) put(s *slot, from *binding) {
	b, v := j.c.B, from.value
	if v == nil {
		s.broken, s.blame = true, from.blame
		return
	}
	if from.used != nil && from.used != &s.used {
		*from.used = true
	}
	assigned := ir.I(1)
	if from.unset.Valid() {
		s.skipped, assigned = true, b.SelectInt(from.unset, ir.I(0), ir.I(1))
	}
	if s.first == nil {
		j.open(s, from)
		s.assigned = b.NewIntVar(assigned)
	} else {
		b.SetInt(s.assigned, assigned)
	}
	s.varies = s.varies || !same(v, s.first)
	if items := j.c.items(v); items != nil && s.parts != nil {
		j.putList(s, items)
		return
	}
	if !storable(v) || !storable(s.first) || !sameShape(v.shape, s.first.shape) {
		s.broken = s.broken || s.varies || v.element != nil || v.list != nil
		return
	}
	s.logical = s.logical && v.logical
	if v.single() {
		j.putNumber(s, j.c.first(v))
		return
	}
	if v.dynamic() {
		b.SetInt(s.count, v.count)
	}
	if v.array != s.array {
		j.c.Write(s.array, 0, v)
	}
}

// open makes the slot's storage. A variable that owns an array keeps it, so that a loop does not copy it each pass.
func (j *junction) open(s *slot, from *binding) {
	b, v := j.c.B, from.value
	s.first, s.logical, s.whole = v, true, true
	switch items := j.c.items(v); {
	case items != nil:
		s.parts = make([]slot, len(items.values))
	case !storable(v):
	case v.single():
		s.value, s.mantissa, s.scale = b.NewVar(ir.F(0)), b.NewVar(ir.F(0)), b.NewVar(ir.F(0))
	case from.owner:
		s.array = v.array
	default:
		s.array = j.c.NewArray(v.n)
	}
	if v.dynamic() {
		s.count = b.NewIntVar(ir.I(0))
	}
}

func (j *junction) putList(s *slot, items *list) {
	first := j.c.items(s.first)
	if len(items.values) != len(s.parts) || !sameNames(items, first) {
		s.broken = true
		return
	}
	for k, item := range items.values {
		part := &s.parts[k]
		j.put(part, &binding{value: item})
		s.broken, s.scaled, s.product = s.broken || part.broken, s.scaled || part.scaled, s.product || part.product
	}
}

// takeList copies the parts, since a list is shared without a copy and the slots will be written again.
func (j *junction) takeList(s *slot, scaled bool) *Value {
	items := &list{names: j.c.items(s.first).names}
	for k := range s.parts {
		part := &s.parts[k]
		items.values = append(items.values, j.c.Store(j.take(part, j.loop != nil || part.varies || !part.first.stays(), scaled).value))
	}
	return &Value{list: items}
}

// settle stops a loop's head from assuming what only the first pass shows.
func (s *slot) settle(numeric bool) {
	s.whole, s.logical = false, s.logical && !numeric
	s.entersLogical = s.logical && s.parts == nil
	for k := range s.parts {
		s.parts[k].settle(numeric)
	}
}

func (s *slot) turnedNumeric() bool {
	return s.entersLogical && !s.logical || slices.ContainsFunc(s.parts, func(part slot) bool { return part.turnedNumeric() })
}

func (j *junction) putNumber(s *slot, x number) {
	b := j.c.B
	s.whole, s.scaled, s.product = s.whole && x.whole, s.scaled || x.scaled(), s.product || x.product
	b.Set(s.value, x.f)
	if j.c.options.Density {
		mantissa, scale := x.split()
		if j.loop != nil {
			mantissa, scale = j.c.normalised(x)
		}
		b.Set(s.mantissa, mantissa)
		b.Set(s.scale, scale)
	}
}

func storable(v *Value) bool { return v.Numeric() && v.n != unbounded }

func same(v, w *Value) bool {
	return v == w || allFixed(v, w) && v.step == w.step && v.logical == w.logical && alike(v.fixed, w.fixed, true)
}

func sameNames(l, m *list) bool {
	for k := range l.values {
		if l.name(k) != m.name(k) {
			return false
		}
	}
	return true
}

func sameShape(s, t shape) bool {
	return s.n == t.n && s.rows == t.rows && s.cols == t.cols && s.dynamic() == t.dynamic() && s.width == t.width
}

// load binds the variables where the paths have met, and gives the result.
func (j *junction) load() *Value {
	for k, name := range j.names {
		s := &j.slots[k]
		if s.first == nil && !s.broken {
			continue
		}
		found := j.take(s, s.varies || !s.first.stays(), s.scaled)
		if found.value == nil && found.blame == nil {
			found.blame = j.loop
		}
		j.scope.set(name, found)
	}
	if j.result.first == nil {
		return null()
	}
	if result := j.take(&j.result, j.result.varies || !j.result.first.stays(), j.result.scaled).value; result != nil {
		return result
	}
	return Wrap(unsettled{j.c.at})
}

// stays reports whether the value means the same outside the body where it was made.
func (v *Value) stays() bool { return v != nil && v.element == nil && v.list == nil }

// enter binds the variables at the head of a loop, before later passes have been seen.
func (j *junction) enter() {
	for k, name := range j.names {
		s := &j.slots[k]
		if s.first == nil {
			continue
		}
		s.settle(j.c.notes.numeric[carried{j.loop, name}])
		found := j.take(s, true, j.c.notes.scaled[carried{j.loop, name}])
		found.used = &s.used
		j.scope.set(name, found)
	}
}

// confirm checks what enter assumed.
func (j *junction) confirm() {
	notes := j.c.notes
	for k, name := range j.names {
		s, key := &j.slots[k], carried{j.loop, name}
		if s.used && s.broken {
			j.c.Unroll(j.loop.Position(), "The length or kind of %s changes from one pass of this loop to the next.", name)
		}
		if s.used && s.turnedNumeric() {
			notes.numeric[key], notes.again = true, true
		}
		if s.used && (s.scaled || s.product) && !notes.scaled[key] {
			notes.scaled[key], notes.again = true, true
		}
	}
}

func (j *junction) take(s *slot, reload, scaled bool) *binding {
	if s.broken {
		return &binding{blame: s.blame}
	}
	b, found := j.c.B, &binding{value: s.first}
	if s.skipped {
		found.unset = b.EqualInt(b.GetInt(s.assigned), ir.I(0))
	}
	if reload && s.parts != nil {
		found.value = j.takeList(s, scaled)
	}
	if !reload || !storable(s.first) {
		return found
	}
	layout := s.first.ofLogicals(s.logical)
	if layout.single() {
		x := number{f: b.Get(s.value), whole: s.whole, product: s.product}
		if scaled {
			x.mantissa, x.scale = b.Get(s.mantissa), b.Get(s.scale)
		}
		found.value = single(layout, x)
		return found
	}
	if layout.dynamic() {
		layout.count = b.GetInt(s.count)
	}
	found.value, found.owner = j.c.owned(layout, s.array), true
	return found
}

// unsettled is the result of an if whose branches give different shapes. That is harmless until it is used.
type unsettled struct{ at syntax.Pos }

func (u unsettled) Describe() string {
	panic(u.at.Errorf(NotStatic, "The length or kind of this value depends on which way an if goes.").
		Hinting("Give the if an else, and make both give the same length."))
}
