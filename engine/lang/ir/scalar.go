package ir

// Add is x + y.
func (b *Builder) Add(x, y Float) Float { return Float{b.pure(OpAdd, FloatType, x.n, y.n)} }

// Sub is x - y.
func (b *Builder) Sub(x, y Float) Float { return Float{b.pure(OpSub, FloatType, x.n, y.n)} }

// Mul is x * y.
func (b *Builder) Mul(x, y Float) Float { return Float{b.pure(OpMul, FloatType, x.n, y.n)} }

// Div is x / y.
func (b *Builder) Div(x, y Float) Float { return Float{b.pure(OpDiv, FloatType, x.n, y.n)} }

// Min is the smaller, or NaN if either is.
func (b *Builder) Min(x, y Float) Float { return Float{b.pure(OpMin, FloatType, x.n, y.n)} }

// Max is the larger, or NaN if either is.
func (b *Builder) Max(x, y Float) Float { return Float{b.pure(OpMax, FloatType, x.n, y.n)} }

// StrongMul is x * y, but 0 when x is 0 even if y is infinite or NaN, as in x log y.
func (b *Builder) StrongMul(x, y Float) Float { return Float{b.pure(OpStrongMul, FloatType, x.n, y.n)} }

// Neg is -x.
func (b *Builder) Neg(x Float) Float { return Float{b.pure(OpNeg, FloatType, x.n)} }

// Abs is |x|.
func (b *Builder) Abs(x Float) Float { return Float{b.pure(OpAbs, FloatType, x.n)} }

// Sqrt is the square root.
func (b *Builder) Sqrt(x Float) Float { return Float{b.pure(OpSqrt, FloatType, x.n)} }

// Floor rounds down.
func (b *Builder) Floor(x Float) Float { return Float{b.pure(OpFloor, FloatType, x.n)} }

// Ceil rounds up.
func (b *Builder) Ceil(x Float) Float { return Float{b.pure(OpCeil, FloatType, x.n)} }

// Trunc rounds towards zero.
func (b *Builder) Trunc(x Float) Float { return Float{b.pure(OpTrunc, FloatType, x.n)} }

// Round rounds to the nearest integer, and halves to even.
func (b *Builder) Round(x Float) Float { return Float{b.pure(OpRound, FloatType, x.n)} }

// Exp is e^x.
func (b *Builder) Exp(x Float) Float { return Float{b.pure(OpExp, FloatType, x.n)} }

// Log is the natural logarithm.
func (b *Builder) Log(x Float) Float { return Float{b.pure(OpLog, FloatType, x.n)} }

// Log1p is log(1 + x).
func (b *Builder) Log1p(x Float) Float { return Float{b.pure(OpLog1p, FloatType, x.n)} }

// Expm1 is e^x - 1.
func (b *Builder) Expm1(x Float) Float { return b.Call(&expm1Host, x) }

// Sin is the sine.
func (b *Builder) Sin(x Float) Float { return Float{b.pure(OpSin, FloatType, x.n)} }

// Cos is the cosine.
func (b *Builder) Cos(x Float) Float { return Float{b.pure(OpCos, FloatType, x.n)} }

// Softplus is log(1 + e^x). It shares one exponential with its derivative and with Logistic(x).
func (b *Builder) Softplus(x Float) Float {
	return Float{b.pure(OpSoftplus, FloatType, x.n, b.decay(x))}
}

// Logistic is 1 / (1 + e^-x).
func (b *Builder) Logistic(x Float) Float {
	return Float{b.pure(OpLogistic, FloatType, x.n, b.decay(x))}
}

func (b *Builder) decay(x Float) *Node { return b.Exp(b.Neg(b.Abs(x))).n }

// AddInt is i + j, wrapping at 32 bits.
func (b *Builder) AddInt(i, j Int) Int { return Int{b.pure(OpAdd, IntType, i.n, j.n)} }

// SubInt is i - j.
func (b *Builder) SubInt(i, j Int) Int { return Int{b.pure(OpSub, IntType, i.n, j.n)} }

// MulInt is i * j.
func (b *Builder) MulInt(i, j Int) Int { return Int{b.pure(OpMul, IntType, i.n, j.n)} }

// DivInt is i / j rounded towards zero, for j > 0.
func (b *Builder) DivInt(i, j Int) Int { return Int{b.pure(OpDiv, IntType, i.n, j.n)} }

// MinInt is the smaller.
func (b *Builder) MinInt(i, j Int) Int { return Int{b.pure(OpMin, IntType, i.n, j.n)} }

// MaxInt is the larger.
func (b *Builder) MaxInt(i, j Int) Int { return Int{b.pure(OpMax, IntType, i.n, j.n)} }

// ModInt is the remainder of DivInt.
func (b *Builder) ModInt(i, j Int) Int { return b.SubInt(i, b.MulInt(b.DivInt(i, j), j)) }

// Less is x < y.
func (b *Builder) Less(x, y Float) Bool { return Bool{b.pure(OpLess, BoolType, x.n, y.n)} }

// LessEq is x <= y.
func (b *Builder) LessEq(x, y Float) Bool { return Bool{b.pure(OpLessEq, BoolType, x.n, y.n)} }

// Equal is x == y.
func (b *Builder) Equal(x, y Float) Bool { return Bool{b.pure(OpEqual, BoolType, x.n, y.n)} }

// Greater is x > y.
func (b *Builder) Greater(x, y Float) Bool { return b.Less(y, x) }

// GreaterEq is x >= y.
func (b *Builder) GreaterEq(x, y Float) Bool { return b.LessEq(y, x) }

// NotEqual is x != y.
func (b *Builder) NotEqual(x, y Float) Bool { return b.Not(b.Equal(x, y)) }

// Select is x if c, otherwise y. Both are computed.
func (b *Builder) Select(c Bool, x, y Float) Float {
	return Float{b.pure(OpSelect, FloatType, c.n, x.n, y.n)}
}

// LessInt is i < j.
func (b *Builder) LessInt(i, j Int) Bool { return Bool{b.pure(OpLess, BoolType, i.n, j.n)} }

// LessEqInt is i <= j.
func (b *Builder) LessEqInt(i, j Int) Bool { return Bool{b.pure(OpLessEq, BoolType, i.n, j.n)} }

// EqualInt is i == j.
func (b *Builder) EqualInt(i, j Int) Bool { return Bool{b.pure(OpEqual, BoolType, i.n, j.n)} }

// GreaterInt is i > j.
func (b *Builder) GreaterInt(i, j Int) Bool { return b.LessInt(j, i) }

// GreaterEqInt is i >= j.
func (b *Builder) GreaterEqInt(i, j Int) Bool { return b.LessEqInt(j, i) }

// NotEqualInt is i != j.
func (b *Builder) NotEqualInt(i, j Int) Bool { return b.Not(b.EqualInt(i, j)) }

// SelectInt is i if c, otherwise j. Both are computed.
func (b *Builder) SelectInt(c Bool, i, j Int) Int {
	return Int{b.pure(OpSelect, IntType, c.n, i.n, j.n)}
}

// IsNaN says whether x is NaN.
func (b *Builder) IsNaN(x Float) Bool { return b.NotEqual(x, x) }

// And is c && d. Both are computed.
func (b *Builder) And(c, d Bool) Bool { return Bool{b.pure(OpAnd, BoolType, c.n, d.n)} }

// Or is c || d. Both are computed.
func (b *Builder) Or(c, d Bool) Bool { return Bool{b.pure(OpOr, BoolType, c.n, d.n)} }

// Not is !c.
func (b *Builder) Not(c Bool) Bool { return Bool{b.pure(OpNot, BoolType, c.n)} }

// ToFloat converts exactly.
func (b *Builder) ToFloat(i Int) Float { return Float{b.pure(OpToFloat, FloatType, i.n)} }

// ToInt rounds towards zero and saturates; NaN gives 0.
func (b *Builder) ToInt(x Float) Int { return Int{b.pure(OpToInt, IntType, x.n)} }

// Indicator is 1 if c, otherwise 0.
func (b *Builder) Indicator(c Bool) Float { return b.Select(c, F(1), F(0)) }
