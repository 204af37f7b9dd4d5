package rng

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/mathext"
)

const twisterWords = 624

// twister is MT19937 with R's seeding and R's default ways of turning its words into draws.
type twister struct {
	state [twisterWords]uint32
	used  int
}

func newTwister(seed int32) *twister {
	t := &twister{used: twisterWords}
	word := uint32(seed)
	// R discards 50 values, and a 51st lands where it keeps the position.
	for i := -51; i < twisterWords; i++ {
		word = 69069*word + 1
		if i >= 0 {
			t.state[i] = word
		}
	}
	return t
}

func (t *twister) next() uint32 {
	if t.used == twisterWords {
		for i := range t.state {
			y := t.state[i]&0x80000000 | t.state[(i+1)%twisterWords]&0x7fffffff
			t.state[i] = t.state[(i+397)%twisterWords] ^ y>>1 ^ (y&1)*0x9908b0df
		}
		t.used = 0
	}
	y := t.state[t.used]
	t.used++
	y ^= y >> 11
	y ^= y << 7 & 0x9d2c5680
	y ^= y << 15 & 0xefc60000
	return y ^ y>>18
}

func (t *twister) uniform() float64 {
	if word := t.next(); word != 0 {
		return float64(word) * 0x1p-32
	}
	return 0.5 / (1<<32 - 1)
}

// normal inverts a uniform that is refined by a second one.
func (t *twister) normal() float64 {
	coarse := math.Floor(0x1p27 * t.uniform())
	return mathext.NormalQuantile((coarse + t.uniform()) * 0x1p-27)
}

// exponential is algorithm SA of Ahrens and Dieter (1972).
func (t *twister) exponential() float64 {
	whole, u := 0.0, 2*t.uniform()
	for ; u <= 1; u *= 2 {
		whole += math.Ln2
	}
	u--
	if u <= math.Ln2 {
		return whole + u
	}
	least, term, sum := t.uniform(), math.Ln2, math.Ln2
	for k := 2.0; u > sum && k <= 16; k++ {
		least = min(least, t.uniform())
		term *= math.Ln2 / k
		sum += term
	}
	return whole + least*math.Ln2
}

// index draws just enough bits, 16 at a time, until they fall below n.
func (t *twister) index(n int) int {
	width := bits.Len64(uint64(n - 1))
	for {
		var value uint64
		for have := 0; have <= width; have += 16 {
			value = value<<16 | uint64(t.next()>>16)
		}
		if value &= 1<<width - 1; value < uint64(n) {
			return int(value)
		}
	}
}
