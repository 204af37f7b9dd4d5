// Package syntax turns the text of a model into a tree. As in R, statements and expressions are one kind of node.
package syntax

import "montelab/internal/engine/fault"

// Pos is a stretch of one line. Line and Column count from 1, in characters.
type Pos struct{ Line, Column, Length int }

// Position lets every node that embeds a Pos be a Node.
func (p Pos) Position() Pos { return p }

// MoveTo changes the position of the node that embeds p.
func (p *Pos) MoveTo(at Pos) { *p = at }

// Errorf makes an error placed here.
func (p Pos) Errorf(code fault.Code, format string, args ...any) *fault.Error {
	return fault.New(code, format, args...).At(p.Line, p.Column, p.Length)
}

// Node is a pointer to one of the node types of this file. Its position is that of the token that best stands for
// it: an operator, a keyword, the name of a called function or of an indexed variable. Start gives its first token.
// Brackets leave no node.
type Node interface{ Position() Pos }

// Program is a whole text.
type Program struct {
	Statements []Node
}

// Number is a numeric literal; also Inf, NaN and NA (a NaN), and with Logical set TRUE and FALSE.
// T, F and pi are Names, because data may shadow them.
type Number struct {
	Pos
	Value   float64
	Logical bool
	Text    string // as written; may be empty in a tree built by hand
}

// String is a quoted literal.
type String struct {
	Pos
	Value string
}

// Null is NULL.
type Null struct{ Pos }

// Name refers to a variable or a function.
type Name struct {
	Pos
	Name string
}

// Unary is -X, +X or !X.
type Unary struct {
	Pos
	Op string
	X  Node
}

// Binary is X Op Y, with Op one of + - * / ^ : < <= > >= == != & | && || %% %/% %*% %in% %o% or another %name%.
type Binary struct {
	Pos
	Op   string
	X, Y Node
}

// Arg is an argument of a call or an index. Name is empty unless it was given as name = value.
// Value is nil for an empty index, as in A[, 1], and for an empty alternative of switch.
type Arg struct {
	Pos
	Name  string
	Value Node
}

// Call is Fun(Args). The pipe x |> f(y) is parsed as f(x, y); return(x) is a Return.
type Call struct {
	Pos
	Fun  Node
	Args []Arg
}

// Callee is the name of the called function, or "" if an expression gives the function.
func (c *Call) Callee() string {
	if name, ok := c.Fun.(*Name); ok {
		return name.Name
	}
	return ""
}

// Index is X[Args], or X[[Args]] when Double.
type Index struct {
	Pos
	X      Node
	Args   []Arg
	Double bool
}

// Field is X$Name.
type Field struct {
	Pos
	X    Node
	Name string
}

// Param is a parameter of a function; Default may be nil. Name may be "...".
type Param struct {
	Pos
	Name    string
	Default Node
}

// Function is function(Params) Body, or \(Params) Body.
type Function struct {
	Pos
	Params []Param
	Body   Node
}

// Block is { Statements }.
type Block struct {
	Pos
	Statements []Node
}

// If is if (Cond) Then else Else; Else may be nil.
type If struct {
	Pos
	Cond, Then, Else Node
}

// For is for (Var in Seq) Body.
type For struct {
	Pos
	Var       *Name
	Seq, Body Node
}

// While is while (Cond) Body. For repeat Body, Cond is the Number TRUE and Repeat is set.
type While struct {
	Pos
	Cond, Body Node
	Repeat     bool
}

// Break leaves a loop.
type Break struct{ Pos }

// Next starts the next round of a loop.
type Next struct{ Pos }

// Return is return(Value); Value may be nil.
type Return struct {
	Pos
	Value Node
}

// Assign is Target <- Value, also written with = or ->; Super marks <<-. Target is a Name, an Index or Field of a
// target, or a Call such as diag(A) whose first argument is a target. Root gives its variable.
type Assign struct {
	Pos
	Target, Value Node
	Super         bool
}

// Tilde is Left ~ Dist. Left is any expression, such as theta[1:J] or log(y).
type Tilde struct {
	Pos
	Left, Dist Node
}

// Support is Target in (Lower, Upper), or Target in Set, as in k in 0:20 or s in c(-1, 1). Target is a Name or an
// Index of one. Either Set is nil, or both Lower and Upper are. Square brackets, as in [0, 1), set the Closed flags.
type Support struct {
	Pos
	Target, Lower, Upper, Set Node
	LowerClosed, UpperClosed  bool
}

// Increment is target += Value.
type Increment struct {
	Pos
	Value Node
}
