package lab

import (
	"encoding/json"
	"maps"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
)

// fields reads a JSON object with errors that name the field. Its methods panic with a *fault.Error.
type fields struct {
	prefix string
	values map[string]any
}

// otherToolsNames are what users of Stan, JAGS and PyMC type first.
var otherToolsNames = map[string]string{
	"iter": "n", "iterations": "n", "draws": "n", "samples": "n", "steps": "n",
	"burnin": "warmup", "burnIn": "warmup", "tune": "warmup", "sampler": "method", "inits": "init", "start": "init",
}

func (f fields) allow(known ...string) {
	for _, key := range slices.Sorted(maps.Keys(f.values)) {
		if slices.Contains(known, key) {
			continue
		}
		err := fault.New(fault.Spec, "A spec has no field \"%s\".", f.prefix+key).In(f.prefix+key).Suggesting(key, known)
		if ours := otherToolsNames[key]; slices.Contains(known, ours) {
			err = err.Hinting("Did you mean %s?", ours)
		}
		panic(err)
	}
}

func (f fields) refuse(key, wanted string) {
	found, _ := json.Marshal(f.values[key])
	if shown := []rune(string(found)); len(shown) > 40 {
		found = []byte(string(shown[:40]) + "…")
	}
	panic(fault.New(fault.Spec, "%s must be %s, not %s.", f.prefix+key, wanted, found).In(f.prefix + key))
}

func typed[T any](f fields, key, wanted string) T {
	value, ok := f.values[key].(T)
	if !ok && f.values[key] != nil {
		f.refuse(key, wanted)
	}
	return value
}

func (f fields) text(key string) string    { return typed[string](f, key, "a text") }
func (f fields) number(key string) float64 { return typed[float64](f, key, "a number") }
func (f fields) flag(key string) bool      { return typed[bool](f, key, "true or false") }

func (f fields) object(key string) fields {
	return fields{f.prefix + key + ".", typed[map[string]any](f, key, "an object")}
}

func (f fields) whole(key string, least, most, fallback int) int {
	if f.values[key] == nil {
		return fallback
	}
	value, ok := f.values[key].(float64)
	if !ok || value != math.Trunc(value) || value < float64(least) || value > float64(most) {
		f.refuse(key, "a whole number from "+figure.Count(least)+" to a limit of "+figure.Count(most))
	}
	return int(value)
}

// texts also takes one text for a list of one.
func (f fields) texts(key string) []string {
	if single, ok := f.values[key].(string); ok {
		return []string{single}
	}
	texts := []string{}
	for _, item := range typed[[]any](f, key, "a list of texts") {
		text, ok := item.(string)
		if !ok {
			f.refuse(key, "a list of texts")
		}
		texts = append(texts, text)
	}
	return texts
}
