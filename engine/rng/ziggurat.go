package rng

import (
	"math"

	"montelab/internal/engine/elementary"
)

const (
	layers = 256

	// Where the tail starts, and the area of each layer, for 256 layers (Marsaglia and Tsang, 2000).
	normalTail      = 3.6541528853610088
	normalArea      = 0.004928673233974655
	exponentialTail = 7.69711747013104972
	exponentialArea = 0.003949659822581557
)

// layer is one rectangle of a ziggurat. Points nearer to zero than inner lie under the curve for certain.
type layer struct {
	width, inner float64 // width is per unit of a 52-bit integer
	bottom, top  float64
}

var normalLayers, exponentialLayers [layers]layer

func init() {
	stack(&normalLayers, normalTail, normalArea,
		func(x float64) float64 { return elementary.Exp(-x * x / 2) },
		func(y float64) float64 { return math.Sqrt(-2 * elementary.Log(y)) })
	stack(&exponentialLayers, exponentialTail, exponentialArea,
		func(x float64) float64 { return elementary.Exp(-x) },
		func(y float64) float64 { return -elementary.Log(y) })
}

// stack covers a falling curve with layers of equal area; layer 0 includes the tail.
func stack(table *[layers]layer, tail, area float64, curve, inverse func(float64) float64) {
	x, y := tail, curve(tail)
	table[0] = layer{width: area / y * 0x1p-52, inner: tail, top: y}
	for i := 1; i < layers; i++ {
		top, inner := 1.0, 0.0
		if i < layers-1 {
			top = y + area/x
			inner = inverse(top)
		}
		table[i] = layer{width: x * 0x1p-52, inner: inner, bottom: y, top: top}
		x, y = inner, top
	}
}

// Normal returns a standard normal draw.
func (s *Stream) Normal() float64 {
	if s.r != nil {
		return s.r.normal()
	}
	var word uint64
	word, s.s0, s.s1, s.s2, s.s3 = step(s.s0, s.s1, s.s2, s.s3)
	l := &normalLayers[uint8(word)]
	x := float64(int64(word)>>11|1) * l.width
	if math.Abs(x) < l.inner {
		return x
	}
	return s.normalEdge(uint8(word), x)
}

// UniformAndNormal is Uniform and then Normal, for the price of one call.
func (s *Stream) UniformAndNormal() (u, z float64) {
	if s.r != nil {
		return s.r.uniform(), s.r.normal()
	}
	first, s0, s1, s2, s3 := step(s.s0, s.s1, s.s2, s.s3)
	var word uint64
	word, s.s0, s.s1, s.s2, s.s3 = step(s0, s1, s2, s3)
	l := &normalLayers[uint8(word)]
	if z = float64(int64(word)>>11|1) * l.width; math.Abs(z) >= l.inner {
		z = s.normalEdge(uint8(word), z)
	}
	return unit(first), z
}

// normalEdge settles a point that fell in the tail or near the curve.
func (s *Stream) normalEdge(index uint8, x float64) float64 {
	if index == 0 {
		for {
			excess := s.Exponential() / normalTail
			if 2*s.Exponential() > excess*excess {
				return math.Copysign(normalTail+excess, x)
			}
		}
	}
	if l := &normalLayers[index]; l.bottom+s.Uniform()*(l.top-l.bottom) < elementary.Exp(-x*x/2) {
		return x
	}
	return s.Normal()
}

// FillNormal gives the same numbers as one call of Normal per element, faster.
func (s *Stream) FillNormal(out []float64) {
	if s.r != nil {
		for i := range out {
			out[i] = s.r.normal()
		}
		return
	}
	for len(out) > 0 {
		done, index := s.fillNormalInner(out)
		if done == len(out) {
			return
		}
		out[done] = s.normalEdge(index, out[done])
		out = out[done+1:]
	}
}

// fillNormalInner stops at the first point that needs normalEdge. It makes no calls, so nothing is spilled.
func (s *Stream) fillNormalInner(out []float64) (done int, index uint8) {
	var word uint64
	s0, s1, s2, s3 := s.s0, s.s1, s.s2, s.s3
	for ; done < len(out); done++ {
		word, s0, s1, s2, s3 = step(s0, s1, s2, s3)
		l := &normalLayers[uint8(word)]
		x := float64(int64(word)>>11|1) * l.width
		out[done] = x
		if math.Abs(x) >= l.inner {
			break
		}
	}
	s.s0, s.s1, s.s2, s.s3 = s0, s1, s2, s3
	return done, uint8(word)
}

// Exponential returns a positive draw with rate 1.
func (s *Stream) Exponential() float64 {
	if s.r != nil {
		return s.r.exponential()
	}
	var word uint64
	word, s.s0, s.s1, s.s2, s.s3 = step(s.s0, s.s1, s.s2, s.s3)
	l := &exponentialLayers[uint8(word)]
	x := (float64(int64(word>>12)) + 0.5) * l.width
	switch {
	case x < l.inner:
		return x
	case uint8(word) == 0:
		return exponentialTail + s.Exponential()
	case l.bottom+s.Uniform()*(l.top-l.bottom) < elementary.Exp(-x):
		return x
	}
	return s.Exponential()
}

// FillExponential gives the same numbers as one call of Exponential per element.
func (s *Stream) FillExponential(out []float64) {
	for i := range out {
		out[i] = s.Exponential()
	}
}
