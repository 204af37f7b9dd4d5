package lower

import (
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/eval"
	"montelab/internal/engine/lang/ir"
	"montelab/internal/engine/lang/syntax"
)

// library has the functions that are simplest to write in the language itself. A call with an argument that the
// text lacks goes to the fallback.
var library = map[string]string{
	"pow":        "function(x, y) x^y",
	"logit":      "function(x) log(x) - log1p(-x)",
	"softmax":    "function(x) exp(x - logsumexp(x))",
	"replace":    "function(x, list, values) { x[list] <- values; x }",
	"isFALSE":    "function(x) is.logical(x) && isTRUE(!x)",
	"as.list":    "function(x) lapply(x, identity)",
	"setNames":   "function(object, nm) { names(object) <- nm; object }",
	"unname":     "function(obj) { names(obj) <- NULL; obj }",
	"IQR":        "function(x) diff(quantile(x, c(0.25, 0.75)))",
	"mad":        "function(x, center = median(x), constant = 1.4826) constant * median(abs(x - center))",
	"prop.table": "function(x) x / sum(x)",
	"cov2cor":    "function(V) V / sqrt(outer(diag(V), diag(V)))",
	"tapply":     "function(X, INDEX, FUN) sapply(split(X, INDEX), FUN)",
	"sweep":      "function(x, MARGIN, STATS, FUN = `-`) FUN(x, matrix(STATS, nrow(x), ncol(x), byrow = MARGIN == 2))",
	"kronecker": `function(X, Y) {
		X <- as.matrix(X); Y <- as.matrix(Y)
		X[rep(1:nrow(X), each = nrow(Y)), rep(1:ncol(X), each = ncol(Y)), drop = FALSE] *
			Y[rep(1:nrow(Y), nrow(X)), rep(1:ncol(Y), ncol(X)), drop = FALSE]
	}`,
}

func init() {
	for name, text := range library {
		define(name, func(c *Compiler, call *Call) *Value {
			function := c.written(text)
			params := function.closure.function.Params
			if len(call.Args) > len(params) || slices.ContainsFunc(call.Args, func(arg Arg) bool {
				return arg.Name != "" && !slices.ContainsFunc(params, func(p syntax.Param) bool { return p.Name == arg.Name })
			}) {
				return nil
			}
			return c.inline(function.closure, &Call{Name: name, At: call.At, Args: call.Args})
		})
	}
	for _, name := range []string{"expit", "ilogit", "inv_logit"} {
		each(name, 1, func(c *Compiler, x []number) number {
			b := c.B
			return c.withScale(plain(b.Logistic(x[0].f)), ir.F(1), b.Neg(b.Softplus(b.Neg(x[0].f))))
		})
	}
	unary("log1pexp", (*ir.Builder).Softplus)
	define("cor", func(c *Compiler, call *Call) *Value {
		if len(call.Args) != 2 || call.nth(1) == nil || call.need(0).isMatrix() || call.need(1).isMatrix() ||
			call.need(0).width+call.need(1).width > 0 {
			return nil
		}
		x, y := c.centred(c.operand(call, 0)), c.centred(c.operand(call, 1))
		return Scalar(c.B.Div(c.moment(x, y), c.B.Sqrt(c.B.Mul(c.moment(x, x), c.moment(y, y)))))
	})
	define("split", func(c *Compiler, call *Call) *Value {
		x := c.Store(c.operand(call, 0))
		positions := c.Call("seq_len", call.At, Number(float64(x.Len())))
		groups := c.items(c.Call("split", call.At, positions, c.settled(call.need(1), "The groups of split")))
		for k, group := range groups.values {
			groups.values[k] = c.Store(c.Index(x, positional(group), false, call.At))
		}
		return &Value{list: groups}
	})
}

// written gives a function of the language, whose text sees only the variables given. Its errors are placed at the
// call, since the reader never sees the text.
func (c *Compiler) written(text string, variables ...Arg) *Value {
	key := writtenAt{text, c.at}
	if c.notes.written[key] == nil {
		node, err := syntax.ParseExpression(text)
		if err != nil {
			panic(fault.From(err))
		}
		syntax.Walk(node, func(node syntax.Node) bool {
			node.(interface{ MoveTo(at syntax.Pos) }).MoveTo(c.at)
			return true
		})
		c.notes.written[key] = node.(*syntax.Function)
	}
	home := newScope(nil)
	for _, variable := range variables {
		home.set(variable.Name, &binding{value: variable.Value})
	}
	return &Value{closure: &closure{c.notes.written[key], home}}
}

type writtenAt struct {
	text string
	at   syntax.Pos
}

// builtinNamed is the value of a built-in function.
func builtinNamed(name string) *Value { return Constant(eval.Lookup(name)) }
