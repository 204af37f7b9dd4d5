// Package assist lists the words of the language for the editor's completion and hover help.
package assist

import (
	"slices"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/lang/eval"
)

// Word is one entry.
type Word struct {
	Name       string      `json:"name"`
	Kind       string      `json:"kind"` // "distribution", "function", "keyword" or "constant"
	Signature  string      `json:"signature"`
	Help       string      `json:"help"`
	Parameters []Parameter `json:"parameters"`
	Density    string      `json:"density,omitempty"` // TeX
}

// Parameter explains one argument.
type Parameter struct {
	Name string `json:"name"`
	Help string `json:"help"`
}

// Vocabulary lists the distributions, then the functions in alphabetical order, then the keywords and constants.
func Vocabulary() []Word {
	var words []Word
	for _, s := range dist.Signatures() {
		words = append(words, Word{s.Name, "distribution", s.Usage(), s.Help, parameters(s), density(s)})
	}
	for _, name := range eval.BuiltinNames() {
		if dist.LookupSignature(name) == nil {
			words = append(words, function(eval.Lookup(name)))
		}
	}
	for _, w := range others {
		words = append(words, Word{Name: w.name, Kind: w.kind, Signature: w.signature, Help: w.help, Parameters: []Parameter{}})
	}
	return words
}

func density(s *dist.Signature) string {
	if s.Symbols == "" {
		return "p(x) = " + s.TeX
	}
	return `p(x \mid ` + s.Symbols + ") = " + s.TeX
}

func parameters(s *dist.Signature) []Parameter {
	all := []Parameter{}
	for _, param := range s.Params {
		all = append(all, Parameter{param.Name, param.Help})
		for _, alternative := range param.Alternatives {
			all = append(all, Parameter{alternative.Name, alternative.Help + ", in place of " + param.Name})
		}
	}
	return all
}

func function(b *eval.Builtin) Word {
	word := Word{Name: b.Name, Kind: "function", Signature: b.Signature(), Help: b.Help, Parameters: []Parameter{}}
	if family, _ := dist.LookupR(b.Name); family != nil {
		// In a d function, log is R's flag and no parameter of the family.
		word.Parameters = slices.DeleteFunc(parameters(&family.Signature), func(p Parameter) bool { return p.Name == "log" })
		word.Density = density(&family.Signature)
	}
	return word
}

var others = []struct{ name, kind, signature, help string }{
	{"for", "keyword", "for (i in 1:n) { ... }", "Runs its body for each value."},
	{"while", "keyword", "while (test) { ... }", "Runs its body as long as the test holds."},
	{"repeat", "keyword", "repeat { ... }", "Runs its body until a break."},
	{"if", "keyword", "if (test) a else b", "Chooses by one test. For each element of a vector, use ifelse."},
	{"function", "keyword", "function(x, k = 2) x^k", "Defines a function; a parameter may have a default."},
	{"return", "keyword", "return(value)", "Leaves a function with a value."},
	{"break", "keyword", "break", "Leaves a loop."},
	{"next", "keyword", "next", "Starts the next round of a loop."},
	{"in", "keyword", "in", "Restricts an unknown, as in x in (0, 1) or k in 0:20. It adds nothing to the log density."},
	{"target", "keyword", "target += term", "Adds a term to the log density."},
	{"pi", "constant", "pi", "3.14159..., unless the text or the data define it."},
	{"Inf", "constant", "Inf", "Infinity."},
	{"NA", "constant", "NA", "A missing value."},
	{"TRUE", "constant", "TRUE", "True, which counts as 1."},
	{"FALSE", "constant", "FALSE", "False, which counts as 0."},
}
