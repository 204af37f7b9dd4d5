// Package rng supplies reproducible random streams: xoshiro256++ by default, or R's Mersenne Twister.
package rng

import "math/bits"

// Stream is a source of random numbers. It is a concrete type so that draws cost no dynamic call.
type Stream struct {
	s0, s1, s2, s3 uint64
	r              *twister // set in R mode, and then used instead of s0..s3
}

// New returns the xoshiro256++ stream for a seed. Streams that differ in any argument are independent.
// Purpose 0 is the draws of a run; other purposes (starting points, figures) leave those undisturbed.
func New(seed int64, purpose, replicate, chain int) *Stream {
	words := [4]uint64{uint64(seed), uint64(purpose), uint64(replicate), uint64(chain)}
	// Each step can be undone, so distinct arguments give distinct states.
	for i := range 12 {
		words[(i+1)%4] ^= scramble(words[i%4] + uint64(i+1)*0x9e3779b97f4a7c15)
	}
	return &Stream{s0: words[0], s1: words[1], s2: words[2], s3: words[3]}
}

// scramble is the output function of SplitMix64.
func scramble(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// NewR returns the stream that R gives after set.seed(seed).
func NewR(seed int32) *Stream { return &Stream{r: newTwister(seed)} }

// SetSeed acts as R's set.seed: from here on the stream gives R's numbers.
func (s *Stream) SetSeed(seed int32) { s.r = newTwister(seed) }

// IsR reports whether the stream gives R's numbers.
func (s *Stream) IsR() bool { return s.r != nil }

// Clone returns a separate stream that goes on to give the same numbers.
func (s *Stream) Clone() *Stream {
	clone := *s
	if s.r != nil {
		r := *s.r
		clone.r = &r
	}
	return &clone
}

// step is one move of xoshiro256++. It is inlined, so a loop keeps the state in locals.
func step(s0, s1, s2, s3 uint64) (word, n0, n1, n2, n3 uint64) {
	a, b := s2^s0, s3^s1
	return bits.RotateLeft64(s0+s3, 23) + s0, s0 ^ b, s1 ^ a, a ^ s1<<17, bits.RotateLeft64(b, 45)
}

// unit maps a word to the middle of one of 2^52 equal cells of (0, 1).
func unit(word uint64) float64 { return (float64(int64(word>>12)) + 0.5) * 0x1p-52 }

// Uint64 returns 64 random bits.
func (s *Stream) Uint64() (word uint64) {
	if s.r != nil {
		return uint64(s.r.next())<<32 | uint64(s.r.next())
	}
	word, s.s0, s.s1, s.s2, s.s3 = step(s.s0, s.s1, s.s2, s.s3)
	return word
}

// Uniform returns a number strictly between 0 and 1.
func (s *Stream) Uniform() float64 {
	if s.r != nil {
		return s.r.uniform()
	}
	var word uint64
	word, s.s0, s.s1, s.s2, s.s3 = step(s.s0, s.s1, s.s2, s.s3)
	return unit(word)
}

// TwoUniforms is Uniform twice, for the price of one call, which in WebAssembly costs more than a draw.
func (s *Stream) TwoUniforms() (u, v float64) {
	if s.r != nil {
		return s.r.uniform(), s.r.uniform()
	}
	first, s0, s1, s2, s3 := step(s.s0, s.s1, s.s2, s.s3)
	var second uint64
	second, s.s0, s.s1, s.s2, s.s3 = step(s0, s1, s2, s3)
	return unit(first), unit(second)
}

// FillUniform gives the same numbers as one call of Uniform per element, faster.
func (s *Stream) FillUniform(out []float64) {
	if s.r != nil {
		for i := range out {
			out[i] = s.r.uniform()
		}
		return
	}
	var word uint64
	s0, s1, s2, s3 := s.s0, s.s1, s.s2, s.s3
	for i := range out {
		word, s0, s1, s2, s3 = step(s0, s1, s2, s3)
		out[i] = unit(word)
	}
	s.s0, s.s1, s.s2, s.s3 = s0, s1, s2, s3
}

// Index returns one of 0..n-1, each equally likely; n must be positive.
func (s *Stream) Index(n int) int {
	if s.r != nil {
		return s.r.index(n)
	}
	size := uint64(n)
	for {
		// Lemire's method: the few products that would bias the result are refused.
		high, low := bits.Mul64(s.Uint64(), size)
		if low >= size || low >= -size%size {
			return int(high)
		}
	}
}
