package markov

import (
	"math/bits"
	"slices"

	"montelab/internal/engine/method"
	"montelab/internal/engine/rng"
)

// sweeper is one chain on a lattice.
type sweeper struct {
	*lattice
	stream                      *rng.Stream
	cells                       []uint8
	weights                     [1 << (widestBlock * widestBlock)]float64 // of each filling of a block
	uniforms                    []float64                                 // one for each update in a step
	timesOne                    []float64                                 // by site, in the sweeps counted
	next                        int                                       // block
	ones, pairs, steps, counted int
	changed                     int     // sites, in the last step
	chance                      float64 // of the filling drawn for the last block
}

func (l *lattice) newSweeper(c *method.Chain) *sweeper {
	s := &sweeper{lattice: l, stream: c.Stream, cells: make([]uint8, l.sites+1), timesOne: make([]float64, l.sites)}
	s.uniforms = make([]float64, either(l.job.Settings.Text("step") == "sweep", len(l.blocks), 1))
	for _, degree := range l.degrees {
		s.pairs += l.zeroPairs * int(degree)
	}
	s.pairs /= 2
	for site, value := range l.firstCells(c) {
		s.set(int32(site), value)
	}
	return s
}

func (s *sweeper) onesAround(site int32) int {
	around := &s.neighbours[site]
	return int(s.cells[around[0]] + s.cells[around[1]] + s.cells[around[2]] + s.cells[around[3]])
}

func (s *sweeper) set(site int32, value uint8) {
	if s.cells[site] != value {
		ones, degree := s.onesAround(site), int(s.degrees[site])
		s.pairs += s.pairsMade(value, ones, degree) - s.pairsMade(1-value, ones, degree)
		s.cells[site], s.ones, s.changed = value, s.ones+2*int(value)-1, s.changed+1
	}
}

func (s *sweeper) Step(row []float64) method.Outcome {
	s.changed = 0
	if s.stream.FillUniform(s.uniforms); len(s.blocks) == s.sites {
		s.redrawSites()
	} else {
		for k, u := range s.uniforms {
			s.redraw(s.blocks[s.next+k], u)
		}
	}
	s.next = (s.next + len(s.uniforms)) % len(s.blocks)
	// Counting after every single update would cost a whole sweep each time.
	if s.steps++; s.steps > s.job.Warmup && (s.next == 0 || s.counted == 0) {
		s.counted++
		times := s.timesOne
		for site, value := range s.cells[:len(times)] {
			times[site] += float64(value)
		}
	}
	row[0], row[1], row[2] = float64(s.ones), float64(s.pairs), float64(s.cells[s.watched])
	return method.Kept
}

// redrawSites is redraw for blocks of one site. It has no call or unpredictable branch, which makes it several times quicker.
func (s *sweeper) redrawSites() {
	cells, alpha, degrees, neighbours, zeroPairs := s.cells, s.alpha, s.degrees, s.neighbours, s.zeroPairs
	var gained, paired, changed int
	for k, u := range s.uniforms {
		site := s.next + k
		around := &neighbours[site]
		ones := int(cells[around[0]] + cells[around[1]] + cells[around[2]] + cells[around[3]])
		zeros, value := zeroPairs*(int(degrees[site])-ones), 0
		if one := alpha[site] * s.powers[ones]; u*(one+s.powers[zeros]) < one {
			value = 1
		}
		gain := value - int(cells[site])
		cells[site], gained, paired, changed = uint8(value), gained+gain, paired+gain*(ones-zeros), changed+gain*gain
	}
	s.ones, s.pairs, s.changed = s.ones+gained, s.pairs+paired, changed
}

func (s *sweeper) chanceOfOne(site int32) float64 {
	ones := s.onesAround(site)
	one := s.alpha[site] * s.powers[ones]
	return one / (one + s.powers[s.pairsMade(0, ones, int(s.degrees[site]))])
}

// redraw weighs every filling of a block, doubling their list with each site, and draws one.
func (s *sweeper) redraw(block []int32, u float64) {
	s.weights[0] = 1
	for k, site := range block {
		outside, known, earlier := 0, 0, uint(0) // a pair inside the block is counted at its later site
		for _, other := range s.neighbours[site] {
			switch place := slices.Index(block, other); {
			case place < 0 && int(other) < s.sites:
				outside, known = outside+int(s.cells[other]), known+1
			case place >= 0 && place < k:
				earlier, known = earlier|1<<place, known+1
			}
		}
		for filling := range uint(1) << k {
			ones := outside + bits.OnesCount(filling&earlier)
			s.weights[filling|1<<k] = s.weights[filling] * s.alpha[site] * s.powers[ones]
			s.weights[filling] *= s.powers[s.pairsMade(0, ones, known)]
		}
	}
	weights := s.weights[:1<<len(block)]
	total := sum(weights)
	filling, _ := pick(weights, u*total)
	s.chance = weights[filling] / total
	for k, site := range block {
		s.set(site, uint8(filling>>k&1))
	}
}

func (s *sweeper) Notes() method.Notes {
	weighed := 0
	for _, block := range s.blocks {
		weighed += 1 << len(block)
	}
	return method.Notes{
		noteOnes:           divide(slices.Clone(s.timesOne), float64(s.counted)),
		noteCells:          tabulate(s.sites, func(site int) float64 { return float64(s.cells[site]) }),
		method.Evaluations: {float64(weighed) * float64(s.steps) * float64(len(s.uniforms)) / float64(len(s.blocks))},
	}
}
