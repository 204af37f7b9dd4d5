package gibbs

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// A right conditional differs from the joint log density by a constant as its own unknowns vary. The check measures
// how far that difference moves, at the states of a short chain.
const (
	checkedSweeps = 12
	checksPerLine = 60
	checkedDraws  = 5
	longestBlock  = 8
	// Below slight lies rounding error, and below gross a constant that was rounded by hand.
	slight, gross = 1e-6, 0.01
)

// finding is the worst that was seen of one line.
type finding struct {
	checks  int
	gap     float64
	joined  bool // it is right only together with the lines after it
	element int
	state   []float64
	update  *update
}

// checkScript warns of each typed conditional that is wrong, and says by line what was found.
func (s *scheme) checkScript(report *method.Report) []finding {
	findings := make([]finding, len(s.script.lines))
	if len(findings) == 0 {
		return nil
	}
	var err error
	func() {
		defer fault.Catch(&err) // a line that cannot be drawn ends the check, with what it has found
		s.checkSweeps(findings)
	}()
	for k, f := range findings {
		switch l := s.script.lines[k]; {
		case f.gap > gross:
			report.Warn("wrong-conditional", "The conditional for %s on line %d is wrong: it does not match the model's joint density. %s",
				l.name, l.Line, s.explain(f))
		case f.gap > slight:
			report.Caution("wrong-conditional", "The conditional for %s on line %d is slightly off, as it would be with a rounded constant. %s",
				l.name, l.Line, s.explain(f))
		}
	}
	return findings
}

func (s *scheme) checkSweeps(findings []finding) {
	c := s.newChain(s.job.Stream(method.PurposeReport, 0), s.job.Start(s.job.NewChain(0, 0)))
	uses := make([]int, len(findings))
	for _, u := range s.script.updates {
		uses[u.line.index]++
	}
	for sweep := range checkedSweeps {
		for k, u := range s.updates {
			c.define(u)
			// The passes of a long loop take turns, so that each is checked at least once.
			if _, typed := u.mover.(*typedDraw); typed && !u.line.auxiliary && (uses[u.line.index] <= checksPerLine || (k+sweep)%checkedSweeps == 0) {
				c.checkUpdate(k, &findings[u.line.index])
			}
			c.moveWithin(u)
		}
	}
}

// moveWithin makes an update, unless that would leave the support.
func (c *chain) moveWithin(u *update) {
	before := gather(make([]float64, len(u.elements)), c.x, u.elements)
	if u.move(c); u.line != nil && !figure.Finite(c.model.LogDensity(c.x)) {
		scatter(c.x, u.elements, before)
	}
}

func (c *chain) checkUpdate(k int, f *finding) {
	u, state := c.updates[k], slices.Clone(c.x)
	defer copy(c.x, state)
	f.checks++
	gap, element := c.mismatch(c.updates[k : k+1])
	for end := k + 2; gap > slight && end <= min(k+longestBlock, len(c.script.updates)) && c.isBlock(c.updates[k:end]); end++ {
		copy(c.x, state)
		if together, _ := c.mismatch(c.updates[k:end]); together <= slight {
			gap, f.joined = 0, true
		}
	}
	if gap > f.gap && f.gap <= gross {
		f.gap, f.element, f.state, f.update = gap, element, state, u
	}
}

// isBlock reports whether some updates could draw their unknowns jointly, each given those before it.
func (c *chain) isBlock(updates []*update) bool {
	var elements []int
	for _, u := range updates {
		if _, typed := u.mover.(*typedDraw); !typed || u.line.auxiliary {
			return false
		}
		elements = append(elements, u.elements...)
	}
	slices.Sort(elements)
	return c.scan == fixedScan && len(slices.Compact(elements)) == len(elements)
}

// mismatch tries values from the typed distributions, and then values from the lab's own updates, which show if the
// typed ones miss part of the support. It also gives the element that is likeliest to be at fault.
func (c *chain) mismatch(block []*update) (gap float64, element int) {
	first, firstJoint := math.NaN(), 0.0
	element = block[0].elements[0]
	for try := range 2 * checkedDraws {
		typed := try < checkedDraws
		if !typed {
			c.wander(block)
		}
		log := c.follow(block, typed)
		joint := c.model.LogDensity(c.x)
		switch {
		case joint == inf || log == inf || c.atEdge(block):
			return gap, element
		case joint == -inf || log == -inf:
			return inf, element
		case try == 0:
			first, firstJoint = joint-log, joint
		}
		rounding := 1e-11 * (math.Abs(joint) + math.Abs(firstJoint) + math.Abs(log))
		gap = max(gap, math.Abs(joint-log-first)-rounding)
	}
	if gap > slight && len(block) == 1 {
		element = c.culprit(block[0])
	}
	return gap, element
}

// atEdge reports whether a value is so extreme that rounding, not the distribution, decides its density.
func (c *chain) atEdge(block []*update) bool {
	return slices.ContainsFunc(block, func(u *update) bool {
		return slices.ContainsFunc(u.elements, func(i int) bool {
			size := math.Abs(c.x[i])
			return size > 1e100 || size > 0 && size < 1e-100 || size < 1 && size > 1-1e-9
		})
	})
}

// follow gives the log density of a block's values under its lines, which draw new ones if asked to.
func (c *chain) follow(block []*update, drawing bool) (log float64) {
	for k, u := range block {
		if k > 0 {
			c.define(u)
		}
		d := u.mover.(*typedDraw)
		if drawing {
			d.draw(c)
		} else {
			gather(d.drawn, c.x, u.elements)
		}
		log += d.law.LogDensity(c.x, d.drawn)
		scatter(c.x, u.elements, d.drawn)
	}
	return log
}

// wander moves a few of a block's elements under the model's own conditionals.
func (c *chain) wander(block []*update) {
	const most = 20
	for _, u := range block {
		for k := range min(len(u.elements), most) {
			if len(u.elements) > most {
				k = c.stream.Index(len(u.elements))
			}
			own := c.updateOf(u.elements[k])
			if !slices.ContainsFunc(own.elements, func(i int) bool { return !slices.Contains(u.elements, i) }) {
				own.move(c)
			}
		}
	}
}

// culprit finds the element of a vector whose redrawing alone shows the greatest mismatch.
func (c *chain) culprit(u *update) (element int) {
	const most = 200
	d, worst := u.mover.(*typedDraw), 0.0
	difference := func() float64 { return c.model.LogDensity(c.x) - c.follow([]*update{u}, false) }
	d.draw(c)
	fresh, level := slices.Clone(d.drawn), difference()
	element = u.elements[0]
	for k, i := range u.elements[:min(len(u.elements), most)] {
		kept := c.x[i]
		c.x[i] = fresh[k]
		if gap := math.Abs(difference() - level); gap > worst {
			worst, element = gap, i
		}
		c.x[i] = kept
	}
	return element
}

// explain sets the typed distribution beside the model's, where that has a name.
func (s *scheme) explain(f finding) string {
	typed := f.update.mover.(*typedDraw).lawOf(f.state, slices.Index(f.update.elements, f.element))
	if own, named := s.updateOf(f.element).mover.(namedMover); named && typed != "" && own.lawAt(f.state) != "" {
		return fmt.Sprintf("At one state it gives %s the distribution %s, where the model implies %s. Correct the line, or delete it and the lab will work it out.",
			s.names[f.element], rounded(typed, 5), rounded(own.lawAt(f.state), 5))
	}
	if f.gap == inf {
		return "One of the two allows values that the other rules out. Check its bounds, or delete the line and the lab will work it out."
	}
	return "Collect every factor of the joint density that holds " + s.names[f.element] +
		", and check rate against scale and sd against variance; or delete the line and the lab will work it out."
}
