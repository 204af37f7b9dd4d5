// Package slicer updates one number by slice sampling, with stepping out and shrinkage (Neal 2003).
package slicer

import (
	"math"

	"montelab/internal/engine/rng"
)

// Slicer holds the settings and counts of one coordinate.
type Slicer struct {
	Width        float64
	Lower, Upper float64 // the density is zero outside these
	Whole        bool    // the number is whole; it is treated as a step function on the line

	Evaluations int
	Recording   bool // keep Last
	Last        Record

	jumps, jumped float64
}

// Record is what one update did.
type Record struct {
	Drop   float64    // how far the slice lay below the log density
	Placed [2]float64 // the bracket before it stepped out
	Tries  []Try      // the last was accepted
}

// Try is one draw from a bracket.
type Try struct{ Left, Right, Value float64 }

const (
	mostStepsOut = 100
	// After this many tries the bracket has shrunk to the rounding error of the current point.
	mostTries = 2000
)

// Update moves from x, whose log density is given, and returns the new value with its own.
func (s *Slicer) Update(stream *rng.Stream, logDensity func(float64) float64, x, current float64) (next, nextLogDensity float64) {
	drop, origin, lower, upper, width := stream.Exponential(), x, s.Lower, s.Upper, s.Width
	if s.Whole {
		origin, lower, upper, width = x+stream.Uniform()-0.5, lower-0.5, upper+0.5, max(width, 2)
	}
	level := current - drop
	left := origin - width*stream.Uniform()
	right := left + width
	if s.Recording {
		s.Last = Record{Drop: drop, Placed: [2]float64{max(left, lower), min(right, upper)}}
	}
	// The limit is split at random between the sides, which keeps the move reversible.
	leftSteps := int(mostStepsOut * stream.Uniform())
	for steps := leftSteps; steps > 0 && left > lower && s.at(logDensity, left) > level; steps-- {
		left -= width
	}
	for steps := mostStepsOut - 1 - leftSteps; steps > 0 && right < upper && s.at(logDensity, right) > level; steps-- {
		right += width
	}
	left, right = max(left, lower), min(right, upper)
	for range mostTries {
		next = left + (right-left)*stream.Uniform()
		if s.Recording {
			s.Last.Tries = append(s.Last.Tries, Try{left, right, s.snap(next)})
		}
		if nextLogDensity = s.at(logDensity, next); nextLogDensity >= level && nextLogDensity <= math.MaxFloat64 {
			return s.snap(next), nextLogDensity
		}
		if next < origin {
			left = next
		} else {
			right = next
		}
	}
	return x, current
}

func (s *Slicer) snap(x float64) float64 {
	if s.Whole {
		return math.Floor(x + 0.5)
	}
	return x
}

func (s *Slicer) at(logDensity func(float64) float64, x float64) float64 {
	s.Evaluations++
	return logDensity(s.snap(x))
}

// Tune fits the width to the jumps of warm-up. Later jumps weigh more, so a distant start is forgotten.
func (s *Slicer) Tune(jump float64) {
	s.jumps++
	s.jumped += (math.Abs(jump) - s.jumped) * 3 / (s.jumps + 2)
	if s.jumps >= 5 && s.jumped > 0 && s.jumped < math.MaxFloat64/4 {
		s.Width = 3 * s.jumped
	}
}
