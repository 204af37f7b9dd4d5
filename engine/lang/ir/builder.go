package ir

// Builder builds one program. It folds constants, merges repeated operations and moves them out of loops as it goes.
type Builder struct {
	params []*Array
	total  *Variable
	root   *Block
	block  *Block
	scopes []*scope
	size   int
	// merged finds an operation that was built before. It is nil while differentiating, when nodes must stay put.
	merged map[operation]*Node
}

// NewBuilder starts a program whose runs are passed the arrays params, at most MaxParams of them. Each argument
// must have at least its parameter's Len, and they must not overlap.
func NewBuilder(params ...*Array) *Builder {
	if len(params) > MaxParams {
		panic("ir: too many parameters")
	}
	root := &Block{}
	return &Builder{params: params, total: &Variable{Type: FloatType}, root: root, block: root, merged: map[operation]*Node{}}
}

// Finish optimises and gives the program. The builder must not be used again.
func (b *Builder) Finish() *Program { return b.finish(nil) }

// AddTerm adds x to the program's result, which starts at 0. A loop that only adds terms is differentiated in the
// same pass, so AddTerm inside a loop is faster than AddTerm of a Sum.
func (b *Builder) AddTerm(x Float) { b.Inc(Var{b.total}, x) }

// NewVar makes a variable and sets it, here, to x.
func (b *Builder) NewVar(x Float) Var {
	v := Var{&Variable{Type: FloatType}}
	b.Set(v, x)
	return v
}

// Get reads v.
func (b *Builder) Get(v Var) Float { return Float{b.get(v.v)} }

// Set writes v.
func (b *Builder) Set(v Var, x Float) { b.set(v.v, x.n) }

// Inc adds x to v. Unlike with Set, a loop of these may be summed in two lanes.
func (b *Builder) Inc(v Var, x Float) { b.emit(&Node{Op: OpInc, Var: v.v, Args: []*Node{x.n}}) }

// NewIntVar makes a variable and sets it, here, to i.
func (b *Builder) NewIntVar(i Int) IntVar {
	v := IntVar{&Variable{Type: IntType}}
	b.SetInt(v, i)
	return v
}

// GetInt reads v.
func (b *Builder) GetInt(v IntVar) Int { return Int{b.get(v.v)} }

// SetInt writes v.
func (b *Builder) SetInt(v IntVar, i Int) { b.set(v.v, i.n) }

// Load reads a[i]. An index outside the array fails as an internal error, so check users' indices with FailIf.
func (b *Builder) Load(a *Array, i Int) Float {
	return Float{b.emit(&Node{Op: OpLoad, Type: FloatType, Array: a, Args: []*Node{i.n}})}
}

// Store sets a[i] to x.
func (b *Builder) Store(a *Array, i Int, x Float) {
	b.emit(&Node{Op: OpStore, Array: a, Args: []*Node{i.n, x.n}})
}

// AddAt adds x to a[i].
func (b *Builder) AddAt(a *Array, i Int, x Float) {
	b.emit(&Node{Op: OpAddAt, Array: a, Args: []*Node{i.n, x.n}})
}

// Len is the length of a: for a parameter, that of this run's argument, all of which can be indexed.
func (b *Builder) Len(a *Array) Int {
	for _, param := range b.params {
		if param == a {
			return Int{b.emit(&Node{Op: OpLen, Type: IntType, Array: a, span: span{a.Len, anyInt.hi}})}
		}
	}
	return I(a.Len)
}

func (b *Builder) get(v *Variable) *Node {
	return b.emit(&Node{Op: OpGet, Type: v.Type, Var: v, span: anyInt})
}

func (b *Builder) set(v *Variable, x *Node) { b.emit(&Node{Op: OpSet, Var: v, Args: []*Node{x}}) }
