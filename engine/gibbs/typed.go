package gibbs

import (
	"math"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lang/syntax"
	"montelab/internal/engine/model"
)

// typedDraw draws from a distribution that the user wrote.
type typedDraw struct {
	line     *line
	law      *model.Conditional
	elements []int
	drawn    []float64
}

func (d *typedDraw) draw(c *chain) {
	d.law.Draw(c.stream, c.x, d.drawn)
	for k, value := range d.drawn {
		if math.IsNaN(value) {
			panic(syntax.Start(d.line.Dist).Errorf(fault.Value, "%s cannot be drawn: the parameters of this distribution are invalid when %s.",
				c.names[d.elements[k]], c.spellState(c.x)).Hinting("Check that each stays in its range: a scale or rate above 0, a probability from 0 to 1."))
		}
	}
}

func (d *typedDraw) move(c *chain) {
	d.draw(c)
	scatter(c.x, d.elements, d.drawn)
}

// lawOf writes the distribution of element number k of the draw.
func (d *typedDraw) lawOf(x []float64, k int) string {
	if joint := d.law.Law(x); joint != nil && joint.Marginal(k) != nil {
		return joint.Marginal(k).String()
	}
	return ""
}

// verdict is how a Metropolis step ended.
type verdict struct {
	proposed []float64 // only while recording
	logRatio float64
	accepted bool
}

// metropolisStep accepts or rejects a draw from the user's proposal, with its Hastings factor.
type metropolisStep struct {
	*typedDraw
	density *local
	current []float64
	// The Hastings factor needs the definitions afresh at each end of the move. Their old values are then put back.
	scope   []action
	defined []float64
}

func (m *metropolisStep) move(c *chain) {
	m.defined = append(m.defined[:0], c.x[len(c.names):]...)
	m.redefine(c)
	m.draw(c)
	gather(m.current, c.x, m.elements)
	logRatio, before := -inf, m.density.at(c.x)
	if m.possible(c.model) {
		logRatio = -m.law.LogDensity(c.x, m.drawn)
		scatter(c.x, m.elements, m.drawn)
		if after := m.density.at(c.x); after > -inf {
			m.redefine(c)
			logRatio += after - before + m.law.LogDensity(c.x, m.current)
		} else {
			logRatio = -inf
		}
	}
	c.verdict = verdict{logRatio: logRatio, accepted: logRatio > -c.stream.Exponential()}
	if c.recording {
		c.verdict.proposed = append([]float64(nil), m.drawn...)
	}
	if !c.verdict.accepted {
		scatter(c.x, m.elements, m.current)
	}
	copy(c.x[len(c.names):], m.defined)
	if c.tuning <= 0 {
		if c.tried[m.line.index]++; c.verdict.accepted {
			c.accepted[m.line.index]++
		}
	}
}

func (m *metropolisStep) possible(target *model.Model) bool {
	for k, i := range m.elements {
		if !allows(target.Support(i), m.drawn[k]) {
			return false
		}
	}
	return true
}

func (m *metropolisStep) redefine(c *chain) {
	for _, act := range m.scope {
		act(c.stream, c.x)
	}
}
