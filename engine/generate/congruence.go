package generate

import (
	"math/bits"
	"slices"
	"strconv"
)

// modulus does exact arithmetic on residues. Zero stands for 2^64.
type modulus uint64

func (m modulus) reduce(x uint64) uint64 {
	if m == 0 {
		return x
	}
	return x % uint64(m)
}

// mulAdd is a x + c, for residues.
func (m modulus) mulAdd(a, x, c uint64) uint64 {
	high, low := bits.Mul64(a, x)
	low, carry := bits.Add64(low, c, 0)
	switch high += carry; {
	case m&(m-1) == 0:
		return low & uint64(m-1)
	case high == 0:
		return low % uint64(m)
	}
	return bits.Rem64(high, low, uint64(m))
}

func (m modulus) float() float64 {
	if m == 0 {
		return 0x1p64
	}
	return float64(m)
}

func (m modulus) String() string {
	if m == 0 {
		return "18446744073709551616"
	}
	return strconv.FormatUint(uint64(m), 10)
}

// congruence is the map from s to a s + c mod m.
type congruence struct {
	a, c uint64
	m    modulus
}

func (g congruence) next(s uint64) uint64 { return g.m.mulAdd(g.a, s, g.c) }

// power is the map applied n times, found by squaring.
func (g congruence) power(n uint64) congruence {
	result := congruence{1, 0, g.m}
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result.a, result.c = g.m.mulAdd(g.a, result.a, 0), g.next(result.c)
		}
		g.a, g.c = g.m.mulAdd(g.a, g.a, 0), g.next(g.c)
	}
	return result
}

// cycle gives the period from a start, and the number of steps before the cycle is entered, without walking it.
// Modulo a prime power p^e the period divides p^e (p - 1), so it is what is left when every needless factor is dropped.
func (g congruence) cycle(start uint64) (period modulus, leadIn int) {
	factors := slices.Repeat([]uint64{2}, 64)
	if g.m != 0 {
		factors = primeFactors(uint64(g.m))
	}
	for _, p := range slices.Compact(slices.Clone(factors)) {
		factors = append(factors, primeFactors(p-1)...)
	}
	jump := func() congruence {
		h := g
		for _, factor := range factors {
			h = h.power(factor)
		}
		return h
	}
	onCycle := g.power(64).next(start)
	period = 1
	for i, factor := range factors {
		if factors[i] = 1; jump().next(onCycle) != onCycle {
			factors[i], period = factor, period*modulus(factor)
		}
	}
	for round := jump(); round.next(start) != start; start = g.next(start) {
		leadIn++
	}
	return period, leadIn
}

// planes looks for small whole numbers h with h[0] + h[1] a + h[2] a² = 0 mod m. Then h · u is the same
// modulo 1 for all successive triples, which so lie on at most count planes. The count is 0 if it would be large.
func (g congruence) planes() (h [3]int, count int) {
	const reach = 100
	square, least := g.m.mulAdd(g.a, g.a, 0), reach+1
	for k := range reach {
		for j := -reach; j <= reach; j++ {
			multiplier := g.a
			if j < 0 {
				multiplier = g.m.reduce(uint64(g.m) - g.a)
			}
			sum := g.m.mulAdd(multiplier, g.m.reduce(uint64(max(j, -j))), g.m.mulAdd(square, g.m.reduce(uint64(k)), 0))
			i := -int(min(sum, reach+1))
			if rest := uint64(g.m) - sum; rest < sum {
				i = int(min(rest, reach+1))
			}
			if size := max(i, -i) + max(j, -j) + k; size > 0 && size < least {
				h, count, least = [3]int{i, j, k}, size, size
			}
		}
	}
	if g.c == 0 && count > 1 {
		count-- // the outermost planes only touch the cube
	}
	return h, count
}

// primeFactors lists them in ascending order, with repeats.
func primeFactors(n uint64) (factors []uint64) {
	for p := uint64(2); p < 1000; p++ {
		for ; n%p == 0; n /= p {
			factors = append(factors, p)
		}
	}
	switch {
	case n == 1:
	case isPrime(n):
		factors = append(factors, n)
	default:
		d := someDivisor(n)
		factors = slices.Concat(factors, primeFactors(d), primeFactors(n/d))
	}
	slices.Sort(factors)
	return factors
}

// isPrime is the Miller-Rabin test for an odd n above 37. These bases make it certain below 2^64.
func isPrime(n uint64) bool {
	twos := bits.TrailingZeros64(n - 1)
	for _, base := range []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37} {
		x := congruence{base, 0, modulus(n)}.power((n - 1) >> twos).a
		passes := x == 1
		for range twos {
			passes, x = passes || x == n-1, modulus(n).mulAdd(x, x, 0)
		}
		if !passes {
			return false
		}
	}
	return true
}

// someDivisor splits a composite number by Pollard's rho.
func someDivisor(n uint64) uint64 {
	m := modulus(n)
	for c := uint64(1); ; c++ {
		slow, fast, divisor := uint64(2), uint64(2), uint64(1)
		for divisor == 1 {
			slow, fast = m.mulAdd(slow, slow, c), m.mulAdd(fast, fast, c)
			fast = m.mulAdd(fast, fast, c)
			divisor = n
			for rest := max(slow, fast) - min(slow, fast); rest != 0; {
				divisor, rest = rest, divisor%rest
			}
		}
		if divisor != n {
			return divisor
		}
	}
}
