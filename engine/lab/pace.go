package lab

import "time"

// pace sizes blocks of steps so that the clock is read about every millisecond, whatever a step costs.
// It decides only when work pauses, never what is drawn.
type pace struct {
	block int
	most  int
}

// until calls step with a block size until it reports the end or the deadline passes. It always calls it once.
func (p *pace) until(deadline time.Time, step func(block int) (finished bool)) (finished bool) {
	for before := time.Now(); ; {
		p.block = min(max(p.block, 1), p.most)
		if step(p.block) {
			return true
		}
		now := time.Now()
		if took := now.Sub(before); took < time.Millisecond {
			p.block *= 2
		} else if took > 4*time.Millisecond {
			p.block /= 2
		}
		if before = now; !now.Before(deadline) {
			return false
		}
	}
}
