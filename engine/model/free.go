package model

import (
	"math"

	"montelab/internal/engine/kernel"
	"montelab/internal/engine/lang/ir"
)

// Free is a model in coordinates z that have no bounds. Discrete elements pass through unchanged, and a simplex of
// k elements has k - 1 coordinates.
type Free struct {
	m           *Model
	elements    []int // for each coordinate
	coordinates []int // for each element; -1 for the last of a simplex
	discrete    []int // coordinates
	dependent   bool
	identity    bool
	bounds      []float64

	density           surface
	constrain, narrow *runner
}

// Free returns the model in free coordinates.
func (m *Model) Free() *Free {
	if m.free != nil {
		return m.free
	}
	f := &Free{m: m, coordinates: make([]int, m.Dim()), identity: true, bounds: m.outerBounds()}
	for _, group := range m.layout.simplexes {
		f.coordinates[group[len(group)-1]] = -1
	}
	for i, e := range m.layout.elements {
		f.dependent = f.dependent || e.mapping() == dependent
		f.identity = f.identity && e.mapping() <= whole
		if f.coordinates[i] < 0 {
			continue
		}
		if e.Discrete {
			f.discrete = append(f.discrete, len(f.elements))
		}
		f.coordinates[i], f.elements = len(f.elements), append(f.elements, i)
	}
	m.free = f
	return f
}

// Dim is the length of z.
func (f *Free) Dim() int { return len(f.elements) }

// Element returns the index in x of the element that coordinate j stands for.
func (f *Free) Element(j int) int { return f.elements[j] }

func (f *Free) compileDensity() *code {
	z, x := ir.NewArray("z", f.Dim()), f.m.pointArray()
	return f.m.compile(asDensity, func(p *pass) {
		f.transform(p, z, x)
		f.m.addDensity(p, x, bothParts)
	}, z)
}

// LogDensity includes the Jacobian of the map from z to x.
func (f *Free) LogDensity(z []float64) float64 {
	if f.identity {
		return f.m.LogDensity(z)
	}
	return f.noted(f.density.at(f.m, "free", f.compileDensity, z), z)
}

// Drive is Model.Drive for LogDensity. The callee may also give +Inf, which stands for -Inf.
func (f *Free) Drive(driver *kernel.Instance, a, b []float64) {
	if f.identity {
		f.m.Drive(driver, a, b)
	} else {
		f.density.drive(f.m, "free", f.compileDensity, driver, a, b)
	}
}

// noted also refuses an infinite density: that is a pole, which z reaches only by rounding.
func (f *Free) noted(log float64, z []float64) float64 {
	if log == negative && f.m.negativeAt == nil {
		f.m.negativeAt = make([]float64, f.m.Dim())
		f.Constrain(z, f.m.negativeAt)
	}
	if log == inf {
		return -inf
	}
	return defined(log)
}

// Gradient returns LogDensity and writes its gradient.
func (f *Free) Gradient(z, grad []float64) float64 {
	if f.identity {
		return f.m.Gradient(z, grad)
	}
	log := f.noted(f.density.slope(f.m, "free", f.compileDensity, z, grad), z)
	if log == -inf {
		clear(grad[:f.Dim()])
	}
	for _, j := range f.discrete {
		grad[j] = 0
	}
	return log
}

// Hessian writes the Dim × Dim second derivatives of LogDensity.
func (f *Free) Hessian(z, out []float64) {
	hessian(f.Gradient, func(j int) Support {
		return Support{Lower: -inf, Upper: inf, Discrete: f.m.Support(f.elements[j]).Discrete}
	}, z[:f.Dim()], out)
}

// Constrain writes the point x that z stands for. The slices must not overlap.
func (f *Free) Constrain(z, x []float64) {
	if f.identity {
		copy(x, z[:f.Dim()])
		return
	}
	if f.constrain == nil {
		f.constrain = f.m.load("constrain", func() *code {
			z, x := ir.NewArray("z", f.Dim()), f.m.pointArray()
			return f.m.compile(asDensity, func(p *pass) { f.transform(p, z, x) }, z, x)
		})
	}
	f.constrain.run(z, x, nil)
}

// Unconstrain writes the coordinates of x. They are not finite if x is outside the support or on its edge.
func (f *Free) Unconstrain(x, z []float64) {
	if f.dependent {
		if f.narrow == nil {
			f.narrow = f.m.load("narrow", f.compileNarrowing)
		}
		f.narrow.run(x, f.bounds, nil)
	}
	for j, i := range f.elements {
		lo, hi := f.bounds[i], f.bounds[f.m.Dim()+i]
		switch {
		case f.m.layout.elements[i].Discrete || lo == -inf && hi == inf:
			z[j] = x[i]
		case hi == inf:
			z[j] = math.Log(x[i] - lo)
		case lo == -inf:
			z[j] = -math.Log(hi - x[i])
		default:
			z[j] = math.Log((x[i] - lo) / (hi - x[i]))
		}
	}
	for _, group := range f.m.layout.simplexes {
		last := len(group) - 1
		rest := x[group[last]]
		for k := last - 1; k >= 0; k-- {
			z[f.coordinates[group[k]]] = math.Log(x[group[k]]) - math.Log(rest/float64(last-k))
			rest += x[group[k]]
		}
		if !(math.Abs(rest-1) < 1e-6) {
			z[f.coordinates[group[0]]] = math.NaN()
		}
	}
}
