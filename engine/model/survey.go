package model

import (
	"cmp"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/laws"
	"montelab/internal/engine/lang/lower"
	"montelab/internal/engine/lang/syntax"
)

// survey finds the unknowns by lowering the lines that declare them, with their loops written out.
type survey struct {
	*pass
	drafts     map[string]*draft
	shapes     map[string][]int // found by an earlier survey
	regrown    bool             // a variable grew after a line had used it whole
	count      int
	simplexes  [][]*element
	observedAt map[syntax.Node]bool
}

// draft is a variable whose shape may still grow.
type draft struct {
	name       string
	rows, cols int // cols is 0 for a vector
	indexed    bool
	usedWhole  bool
	base       *eval.Array // what it holds, if it is observed with gaps
	cells      map[cell]*element
	either     map[cell]Support // the union of the supports on the sides of an if
}

type cell struct{ row, col int }

func (d *draft) dims() []int {
	switch {
	case d.cols > 0:
		return []int{d.rows, d.cols}
	case d.rows == 1 && !d.indexed:
		return nil
	}
	return []int{d.rows}
}

func (d *draft) cell(position int) cell { return cell{position % d.rows, position / d.rows} }

// known gives the value of a cell that is observed, or else NaN.
func (d *draft) known(at cell) float64 {
	if position := at.row + at.col*d.rows; d.base != nil && position < len(d.base.Data) {
		return d.base.Data[position]
	}
	return math.NaN()
}

func (m *Model) surveyUnknowns() *layout {
	script := m.script
	mayDeclare := func(node syntax.Node) bool {
		name := subject(node)
		if name == nil || !script.unknown[name.Name] && !script.settled(name.Name) {
			return false
		}
		data := script.data[name.Name]
		return data == nil || script.assigned[name.Name] || hasMissing(data) || isA[*syntax.Support](node)
	}
	lines := pruneAll(script.statements, mayDeclare, script.ancestral(func(name string) bool { return script.unknown[name] }))
	lines, _ = needed(lines, func(line *statement) bool { return line.statistical }, nil, nil)
	s := m.surveyOnce(lines, nil)
	if s.regrown {
		shapes := map[string][]int{}
		for name, d := range s.drafts {
			shapes[name] = d.dims()
		}
		s = m.surveyOnce(lines, shapes)
	}
	l := s.layout()
	for _, line := range script.statements {
		for _, name := range line.subjects {
			if line.seesMissing && l.has(name) && l.byName[name].given {
				panic(syntax.Start(line.node).Errorf(fault.Model, "This line both imputes the missing values of %s and tests for missing values.", name).
					Hinting("Make the test on a line of its own, as in gaps <- is.na(%s).", name))
			}
		}
	}
	return l
}

func hasMissing(a *eval.Array) bool { return slices.ContainsFunc(a.Data, math.IsNaN) }

func (m *Model) surveyOnce(lines []*statement, shapes map[string][]int) (s *survey) {
	options := m.options(func() visitor { return s })
	options.Unroll, options.Density = true, true
	options.Hooks.Undefined = func(c *lower.Compiler, name *syntax.Name) *lower.Value {
		if !m.script.unknown[name.Name] {
			return m.undefined(c, name)
		}
		return lower.Scalar(c.B.Load(ir.NewArray(name.Name, 1), ir.I(0))) // the declarations form a circle
	}
	pruned := map[*statement]syntax.Node{} // every attempt must meet the same nodes
	lower.Explore(options, func(c *lower.Compiler) {
		s = &survey{pass: m.newPass(c), drafts: map[string]*draft{}, shapes: shapes, observedAt: map[syntax.Node]bool{}}
		for _, name := range m.script.free {
			s.declareFree(name)
		}
		for _, line := range lines {
			if line.statistical && pruned[line] == nil {
				pruned[line] = prune(line.node, s.declares, nil)
			}
			if !line.statistical {
				c.Eval(line.node)
			} else if pruned[line] != nil {
				c.Eval(pruned[line])
			}
		}
	})
	return s
}

// declares reports whether a line has unknowns or missing values on its left.
func (s *survey) declares(node syntax.Node) bool {
	name := subject(node)
	if s.script.unknown[name.Name] || s.drafts[name.Name] != nil {
		return true
	}
	base, _ := s.c.Eval(name).Current().(*eval.Array)
	if base != nil && (hasMissing(base) || s.script.onlyIndexed(name.Name)) {
		return true
	}
	if isA[*syntax.Support](node) {
		panic(name.Errorf(fault.Model, "%s already has a value, so it cannot be given a support.", name.Name).
			Hinting("Only an unknown can stand before in; choose another name for it."))
	}
	return false
}

// onlyIndexed reports whether a name gets its value element by element, as x[1] <- 0 does before x[t] ~ ....
func (s *script) onlyIndexed(name string) bool {
	return s.data[name] == nil && !slices.ContainsFunc(s.statements, func(line *statement) bool {
		return slices.Contains(line.writes, name) && !setsElement(line.node, name)
	})
}

func (s *survey) declareFree(name *syntax.Name) {
	d, length := s.draft(name), s.script.impliedLength(name.Name)
	d.indexed = length > 0
	s.grow(d, max(length, 1), 0, name.Pos)
	s.elementsAt(d, d.all(), name.Pos)
}

func (s *survey) draft(name *syntax.Name) *draft {
	d := s.drafts[name.Name]
	if d != nil {
		return d
	}
	d = &draft{name: name.Name, cells: map[cell]*element{}, either: map[cell]Support{}}
	s.drafts[name.Name] = d
	dims, found := s.shapes[name.Name]
	if !s.script.unknown[name.Name] {
		d.base = s.c.Eval(name).Current().(*eval.Array)
		if !found {
			dims, found = dimsOf(len(d.base.Data), d.base.Rows, d.base.Cols), true
		}
	}
	if found {
		d.rows, d.indexed = sizeOf(dims), len(dims) > 0
		if len(dims) == 2 {
			d.rows, d.cols = dims[0], dims[1]
		}
		if d.base == nil || sizeOf(dims) > len(d.base.Data) {
			s.rebind(d)
		}
	}
	return d
}

func (s *survey) rebind(d *draft) {
	s.c.SetGlobal(d.name, view(s.c, ir.NewArray(d.name, sizeOf(d.dims())), 0, d.dims()))
}

// grow makes a variable at least so large. Observed values stay as they are, so that indexing reports a slip.
func (s *survey) grow(d *draft, rows, cols float64, at syntax.Pos) {
	if rows <= float64(d.rows) && cols <= float64(d.cols) || d.base != nil && (d.cols > 0 || !s.script.onlyIndexed(d.name)) {
		return
	}
	rows, cols = max(rows, float64(d.rows)), max(cols, float64(d.cols))
	if rows*max(cols, 1) > MaxUnknowns {
		panic(tooManyUnknowns(at))
	}
	d.rows, d.cols, s.regrown = int(rows), int(cols), s.regrown || d.usedWhole
	s.rebind(d)
}

func tooManyUnknowns(at syntax.Pos) *fault.Error {
	return at.Errorf(fault.Limit, "There are too many unknowns: the limit is 20,000.").Hinting("Use shorter vectors.")
}

func (d *draft) all() []cell {
	cells := make([]cell, d.rows*max(d.cols, 1))
	for position := range cells {
		cells[position] = d.cell(position)
	}
	return cells
}

// cover gives the cells on the left of a line. The right side is asked for its shape only where the left leaves that open.
func (s *survey) cover(d *draft, left syntax.Node, right func() (n, rows, cols int)) []cell {
	index, indexed := left.(*syntax.Index)
	if !indexed {
		if n, rows, cols := right(); d.rows == 0 || d.dims() == nil && d.base == nil {
			s.grow(d, float64(cmp.Or(rows, n)), float64(cols), left.Position())
		}
		d.usedWhole = true
		return d.all()
	}
	args := s.c.Args(index.Args)
	if len(args) == 0 || len(args) > 2 || d.indexed && d.base == nil && d.cols == 0 && len(args) == 2 {
		panic(index.Errorf(fault.Type, "%s must have one index throughout, or two.", d.name).Hinting("An unknown is a number, a vector or a matrix."))
	}
	d.indexed = true
	var extents [2]float64
	plain := len(args) == 2 || d.cols == 0
	for k, arg := range args {
		if arg.Value == nil {
			if plain, d.usedWhole = false, true; []int{d.rows, d.cols}[k] == 0 {
				n, _, cols := right()
				extents[k] = float64(cmp.Or(cols, n))
			}
			continue
		}
		numbers, is := s.c.Known(arg.Value, arg.At, "An index of an unknown on the left").(*eval.Array)
		if is && hasMissing(numbers) {
			panic(arg.At.Errorf(fault.Value, "An index of %s is missing.", d.name).Hinting("Remove the rows in which it is missing."))
		}
		if is && !numbers.Logical && d.base == nil && slices.Contains(numbers.Data, 0) {
			panic(arg.At.Errorf(fault.Value, "There is no element 0 in %s.", d.name).Hinting("Positions count from 1. Note that 1:n-1 means (1:n) - 1."))
		}
		if plain = plain && is && !numbers.Logical && len(numbers.Data) == 1 && numbers.Data[0] >= 1; is && len(numbers.Data) > 0 {
			if extents[k] = math.Floor(slices.Max(numbers.Data)); numbers.Logical {
				extents[k] = float64(len(numbers.Data))
			}
		}
	}
	if len(args) == 2 || d.cols == 0 {
		s.grow(d, extents[0], extents[1], index.Pos)
	}
	if plain && extents[0] <= float64(d.rows) && extents[1] <= float64(d.cols) {
		return []cell{{int(extents[0]) - 1, max(int(extents[1])-1, 0)}}
	}
	return s.selected(d, index, args)
}

func (s *survey) selected(d *draft, index *syntax.Index, args []lower.Arg) []cell {
	positions := make([]float64, sizeOf(d.dims()))
	for k := range positions {
		positions[k] = float64(k)
	}
	chosen := s.c.Index(lower.Constant(shaped(positions, d.dims())), args, index.Double, index.Pos).Current().(*eval.Array).Data
	cells := make([]cell, len(chosen))
	for k, position := range chosen {
		if math.IsNaN(position) {
			panic(index.Errorf(fault.Value, "An index of %s is too large.", d.name).Hinting("Check it against the length of %s.", d.name))
		}
		cells[k] = d.cell(int(position))
	}
	return cells
}

// elementsAt gives the unknown in each cell, or nil where the cell is observed.
func (s *survey) elementsAt(d *draft, cells []cell, at syntax.Pos) []*element {
	elements := make([]*element, len(cells))
	for k, where := range cells {
		if d.cells[where] == nil && math.IsNaN(d.known(where)) {
			if s.count++; s.count > MaxUnknowns {
				panic(tooManyUnknowns(at))
			}
			if d.cells[where] = (&element{Support: Support{Lower: -inf, Upper: inf}, line: at.Line}); len(d.cells) == 1 {
				s.rebind(d) // until now an observed variable showed its gaps
			}
		}
		elements[k] = d.cells[where]
	}
	return elements
}

func (s *survey) tilde(n *syntax.Tilde) {
	var law *laws.Law
	d := s.draft(subject(n))
	cells := s.cover(d, n.Left, func() (int, int, int) {
		law = laws.Eval(s.c, n.Dist)
		return law.Shape()
	})
	left, elements := s.c.Eval(n.Left), s.elementsAt(d, cells, n.Pos)
	if law == nil {
		law = laws.Eval(s.c, n.Dist)
	}
	law.Check(left, syntax.Format(n.Left), syntax.Start(n.Left))
	s.observedAt[n] = s.observedAt[n] || slices.Contains(elements, nil)
	s.applyPrior(n, law, d, cells, elements)
}

func (s *survey) support(n *syntax.Support) {
	d, limits := s.draft(subject(n)), s.limitsOf(n)
	cells := s.cover(d, n.Target, func() (int, int, int) { return max(limits.lower.Len(), limits.upper.Len()), 0, 0 })
	limits.check(len(cells), n)
	if elements := s.elementsAt(d, cells, n.Pos); !s.c.Conditional() {
		s.applyLimits(n, limits, elements)
	}
}

func (*survey) increment(*syntax.Increment) {}

func (s *survey) layout() *layout {
	var drafts []*draft
	for _, d := range s.drafts {
		if len(d.cells) > 0 {
			drafts = append(drafts, d)
		}
	}
	slices.SortFunc(drafts, func(a, b *draft) int { return s.script.compare(a.name, b.name) })
	l, slots := &layout{observedAt: s.observedAt}, map[*element]int{}
	for _, d := range drafts {
		l.add(s.finish(d, l))
	}
	for slot, e := range l.elements {
		if slots[e] = slot; e.Discrete {
			l.discrete = append(l.discrete, slot)
		}
	}
	for _, group := range s.simplexes {
		members := make([]int, len(group))
		for k, e := range group {
			members[k] = slots[e]
		}
		l.simplexes = append(l.simplexes, members)
	}
	return l
}

// compare orders names by their first appearance.
func (s *script) compare(a, b string) int {
	p, q := s.first[a], s.first[b]
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column), cmp.Compare(a, b))
}

// finish appends the elements of a draft to a layout.
func (s *survey) finish(d *draft, l *layout) *variable {
	v := &variable{given: d.base != nil, Unknown: Unknown{
		Name: d.name, Dims: d.dims(), Offset: len(l.elements), Size: len(d.cells), Discrete: true, Line: s.script.first[d.name].Line,
	}}
	for position, where := range d.all() {
		e, known := d.cells[where], d.known(where)
		if math.IsNaN(known) && s.script.blank[d.name] {
			known = 0
		}
		if v.slots, v.base = append(v.slots, -1), append(v.base, known); e == nil {
			continue
		}
		if union, found := d.either[where]; found {
			e.narrow(union.Lower, union.Upper)
		}
		e.name, v.slots[position], v.base[position] = elementName(d.name, v.Dims, position), float64(len(l.elements)), math.NaN()
		e.finish()
		l.elements, v.Elements, v.Discrete = append(l.elements, e), append(v.Elements, position), v.Discrete && e.Discrete
	}
	if v.Size == len(v.slots) {
		v.base, v.Elements = nil, nil
	}
	return v
}
