// Package lab turns a spec into a result. It picks and sets up the method, splits the run into tasks that workers can
// share, and gathers summaries, truth, warnings and figures.
package lab

import (
	"maps"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
)

// Lab remembers the models compiled last, so that a change of slider, seed or setting does not compile again.
type Lab struct {
	recent []compiled // the newest first
}

type compiled struct {
	text    string
	data    map[string]model.Array
	sliders []string // those given a value; the others follow the text
	model   *model.Model
}

const mostRemembered = 4

// New returns a lab with nothing compiled.
func New() *Lab { return &Lab{} }

// compile returns a model that the caller releases.
func (l *Lab) compile(spec *Spec) *model.Model {
	sliders := slices.Sorted(maps.Keys(spec.Sliders))
	at := slices.IndexFunc(l.recent, func(c compiled) bool {
		return c.text == spec.Model && slices.Equal(c.sliders, sliders) && maps.EqualFunc(c.data, spec.Data, sameArray)
	})
	var entry compiled
	if at >= 0 {
		entry = l.recent[at]
		l.recent = slices.Delete(l.recent, at, at+1)
	} else {
		fresh, err := model.Compile(spec.Model, spec.Data, spec.Sliders)
		check("model", err)
		entry = compiled{spec.Model, spec.Data, sliders, fresh}
	}
	l.recent = slices.Insert(l.recent, 0, entry)
	if len(l.recent) > mostRemembered {
		l.recent[mostRemembered].model.Release()
		l.recent = slices.Delete(l.recent, mostRemembered, len(l.recent))
	}
	own, err := entry.model.WithSliders(spec.Sliders)
	check("model", err)
	return own
}

func sameArray(a, b model.Array) bool {
	return a.Rows == b.Rows && a.Cols == b.Cols &&
		slices.EqualFunc(a.Values, b.Values, func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) })
}

// check panics with err, placed in field unless it has one.
func check(field string, err error) {
	if err != nil {
		panic(fault.InField(field, err))
	}
}
