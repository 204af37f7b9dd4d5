package lower

import (
	"math"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/ir"
)

// maxCost bounds how much is built again at each use of a lazy vector.
const maxCost = 100

// lazy makes a run-time value. A single number is computed at once.
func (c *Compiler) lazy(s shape, cost int, element func(i ir.Int) number) *Value {
	if s.single() {
		return single(s, element(ir.I(0)))
	}
	v := &Value{shape: s, element: element, cost: cost}
	if cost > maxCost && s.n != unbounded {
		return c.Store(v)
	}
	return v
}

// Store computes v here, so that it is cheap to use many times and is not changed by later assignments.
func (c *Compiler) Store(v *Value) *Value {
	switch {
	case v.fixed != nil || v.element == nil || v.stable:
		return v
	case !v.dynamic() && v.n <= tiny:
		elements := make([]number, v.n)
		for i := range elements {
			elements[i] = v.element(ir.I(i))
		}
		return c.listed(v.shape, elements)
	}
	cells := c.newCells(v.shape)
	c.Each(v.length(), func(i ir.Int) { cells.put(i, v.element(i)) })
	return cells.value()
}

// listed makes a vector of numbers already computed. Its array costs nothing unless a run-time index reads it.
func (c *Compiler) listed(s shape, elements []number) *Value {
	if len(elements) == 1 {
		return single(s, elements[0])
	}
	cells := c.newCells(s)
	for _, x := range elements {
		if x.scaled() {
			cells.keepScales()
		}
	}
	for i, x := range elements {
		cells.put(ir.I(i), x)
	}
	v := cells.value()
	load := v.element
	v.element = func(i ir.Int) number {
		if k, known := i.Const(); known && k >= 0 && k < len(elements) {
			return elements[k]
		}
		return load(i)
	}
	return v
}

// cells is an array being filled, with the mantissas and scales of its numbers if the first has them.
type cells struct {
	c                       *Compiler
	shape                   shape
	values, mantissa, scale *ir.Array
	whole, varied, started  bool  // varied: some mantissa is not 1
	link                    *Link // if every number is a chance by it
	linked                  *ir.Array
}

func (c *Compiler) newCells(s shape) *cells {
	s = c.bounded(s)
	return &cells{c: c, shape: s, values: c.NewArray(s.n), whole: true}
}

// roomInDensity is the most elements that a density may keep of a vector whose length has no known bound.
const roomInDensity = 10_000

// bounded gives a shape that can be stored. Anything but a density is better left to eval than limited.
func (c *Compiler) bounded(s shape) shape {
	if s.n != unbounded {
		return s
	}
	if !c.options.Density {
		s.static()
	}
	c.B.FailIf(c.B.GreaterInt(s.count, ir.I(roomInDensity)), func([]float64) *fault.Error {
		return s.origin.Errorf(fault.Limit, "The length of this vector depends on unknowns, and has passed the limit of 10,000.").
			Hinting("Bound the unknown, or add up the terms in a for loop.")
	})
	s.n = roomInDensity
	return s
}

func (s *cells) keepScales() {
	if s.scale == nil {
		s.mantissa, s.scale = ir.NewScratch("mantissa", s.shape.n), ir.NewScratch("scale", s.shape.n)
	}
}

func (s *cells) put(i ir.Int, x number) {
	b := s.c.B
	if x.scaled() && !s.started {
		s.keepScales()
	}
	if x.chance.positive() && !s.started {
		s.link, s.linked = x.chance.link, ir.NewScratch("linked", s.shape.n)
	}
	if x.chance.positive() && x.chance.link == s.link {
		b.Store(s.linked, i, x.chance.z)
	} else {
		s.link = nil
	}
	s.started, s.whole = true, s.whole && x.whole
	b.Store(s.values, i, x.f)
	if s.scale != nil {
		mantissa, scale := x.split()
		s.varied = s.varied || !isConst(mantissa, 1)
		b.Store(s.mantissa, i, mantissa)
		b.Store(s.scale, i, scale)
	}
}

func (s *cells) value() *Value {
	b := s.c.B
	return &Value{shape: s.shape, stable: true, array: s.values, element: func(i ir.Int) number {
		x := number{f: b.Load(s.values, i), whole: s.whole}
		if s.link != nil {
			x.chance = chance{link: s.link, z: b.Load(s.linked, i)}
		}
		if s.scale != nil {
			x.mantissa, x.scale = ir.F(1), b.Load(s.scale, i)
			if s.varied {
				x.mantissa = b.Load(s.mantissa, i)
			}
		}
		return x
	}}
}

// NewArray makes a working array, within the limit on memory.
func (c *Compiler) NewArray(n int) *ir.Array {
	c.reserve(n)
	c.cells += n
	return ir.NewScratch("work", n)
}

// reserve fails unless there is room for n more numbers.
func (c *Compiler) reserve(n int) {
	if c.cells+n > maxCells {
		panic(c.at.Errorf(fault.Limit, "This needs more than the limit of 50 million numbers in memory.").
			Hinting("Use shorter vectors or smaller matrices."))
	}
}

// Array gives an array that starts with the elements of v, for a host call to read.
func (c *Compiler) Array(v *Value) *ir.Array {
	if v.fixed != nil {
		return c.table(v).array
	}
	if v.array != nil {
		return v.array
	}
	array := c.newCells(v.shape).values
	c.Write(array, 0, v)
	return array
}

// Write stores the elements of v in array, from offset on.
func (c *Compiler) Write(array *ir.Array, offset int, v *Value) {
	c.Each(v.length(), func(i ir.Int) { c.B.Store(array, c.B.AddInt(i, ir.I(offset)), c.At(v, i)) })
}

// over is the value held by an array that will not change.
func (c *Compiler) over(s shape, array *ir.Array) *Value {
	v := c.lazy(s, 0, func(i ir.Int) number { return plain(c.B.Load(array, i)) })
	if v.stable = true; !s.single() {
		v.array = array
	}
	return v
}

// owned is the value of a variable that may write to its array.
func (c *Compiler) owned(s shape, array *ir.Array) *Value {
	return &Value{shape: s, array: array, mutable: true,
		element: func(i ir.Int) number { return plain(c.B.Load(array, i)) }}
}

// table is how a program reads fixed numbers.
type table struct {
	array   *ir.Array
	whole   bool // and within the range of an ir.Int
	lo, hi  int
	even    bool // the elements are the first plus a multiple of stride
	stride  float64
	missing bool
}

const maxWhole = 1 << 30

func (c *Compiler) table(v *Value) *table {
	numbers := v.numbers()
	key := tableKey{numbers, v.step}
	if t := c.setup.tables[key]; t != nil {
		return t
	}
	t := &table{}
	if v.Sliding() {
		t.array = c.setup.expose(v)
	} else {
		t = survey(numbers.Data)
	}
	if c.setup.tables == nil {
		c.setup.tables = map[tableKey]*table{}
	}
	c.setup.tables[key] = t
	return t
}

func survey(data []float64) *table {
	t := &table{array: ir.NewData("data", data), whole: true, even: len(data) > 0, lo: maxWhole, hi: -maxWhole}
	if len(data) > 1 {
		t.stride = data[1] - data[0]
	}
	for i, x := range data {
		t.missing = t.missing || math.IsNaN(x)
		t.even = t.even && x == data[0]+float64(i)*t.stride
		if t.whole = t.whole && isWhole(x); t.whole {
			t.lo, t.hi = min(t.lo, int(x)), max(t.hi, int(x))
		}
	}
	return t
}

func isWhole(x float64) bool { return x == math.Trunc(x) && math.Abs(x) < maxWhole }

func (c *Compiler) fixedElement(v *Value, i ir.Int) number {
	x := c.tableElement(v, i)
	if v.parts != nil {
		x.mantissa, x.scale = c.At(v.parts[0], i), c.At(v.parts[1], i)
	}
	return x
}

func (c *Compiler) tableElement(v *Value, i ir.Int) number {
	b, data := c.B, v.numbers().Data
	if k, known := i.Const(); known && !v.Sliding() && k >= 0 && k < len(data) {
		return constant(data[k])
	}
	t := c.table(v)
	switch {
	case t.even && t.stride == 0:
		return constant(data[0])
	case t.even && t.whole:
		return c.integer(b.AddInt(b.MulInt(i, ir.I(int(t.stride))), ir.I(int(data[0]))))
	}
	x := number{f: b.Load(t.array, i), missing: t.missing}
	if t.whole && len(data) > 0 {
		// The clamp changes nothing, but proves the range, which spares an index its check.
		x.whole, x.i = true, b.MinInt(b.MaxInt(b.ToInt(x.f), ir.I(t.lo)), ir.I(t.hi))
	}
	return x
}
