package markov

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
)

// matrix is square, by rows.
type matrix [][]float64

func newMatrix(n int, entry func(i, j int) float64) matrix {
	return tabulate(n, func(i int) []float64 { return tabulate(n, func(j int) float64 { return entry(i, j) }) })
}

// after is the law one step after law.
func (p matrix) after(law []float64) []float64 {
	next := make([]float64, len(p))
	for i, mass := range law {
		if mass > 0 {
			for j, chance := range p[i] {
				next[j] += mass * chance
			}
		}
	}
	return next
}

func (p matrix) times(q matrix) matrix {
	return tabulate(len(p), func(i int) []float64 { return q.after(p[i]) })
}

func (p matrix) power(n int) matrix {
	if n == 1 {
		return p
	}
	half := p.power(n / 2)
	if n%2 == 0 {
		return half.times(half)
	}
	return p.times(half.times(half))
}

// distances gives the fewest steps from one state to each, or -1 where it never gets.
func (p matrix) distances(from int) []int {
	steps := slices.Repeat([]int{-1}, len(p))
	steps[from] = 0
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for j, chance := range p[queue[0]] {
			if chance > 0 && steps[j] < 0 {
				steps[j], queue = steps[queue[0]]+1, append(queue, j)
			}
		}
	}
	return steps
}

// class is a largest set of states that all lead to each other.
type class struct {
	states []int
	closed bool
	period int       // 0 for a state that cannot return
	law    []float64 // if closed, the stationary law that lives on it
}

// chain is a transition matrix with its structure.
type chain struct {
	p       matrix
	steps   [][]int // distances from each state
	classes []*class
	closed  []*class
	classOf []*class
	toRoots *reduction // to the first state of each closed class
}

func newChain(p matrix) *chain {
	c := &chain{p: p, steps: tabulate(len(p), p.distances), classOf: make([]*class, len(p))}
	for root := range p {
		if c.classOf[root] == nil {
			c.addClass(root)
		}
	}
	c.toRoots = reduce(p, func(i int) bool { return c.classOf[i].closed && c.classOf[i].states[0] == i })
	for _, k := range c.closed {
		k.law = c.toRoots.stationary(k.states[0])
	}
	return c
}

func (c *chain) addClass(root int) {
	k, depth := &class{closed: true}, c.steps[root]
	for i := range c.p {
		if depth[i] >= 0 && c.steps[i][root] >= 0 {
			k.states, c.classOf[i] = append(k.states, i), k
		} else if depth[i] >= 0 {
			k.closed = false
		}
	}
	// The period divides the amount by which each move overshoots the shortest way from the root.
	for _, i := range k.states {
		for _, j := range k.states {
			for detour := depth[i] + 1 - depth[j]; c.p[i][j] > 0 && detour > 0; {
				k.period, detour = detour, k.period%detour
			}
		}
	}
	if c.classes = append(c.classes, k); k.closed {
		c.closed = append(c.closed, k)
	}
}

// destination is the one closed class that a start leads to, or nil if there are several.
func (c *chain) destination(start []float64) (only *class) {
	for _, k := range c.closed {
		for i, mass := range start {
			if mass > 0 && c.steps[i][k.states[0]] >= 0 && only != k {
				if only != nil {
					return nil
				}
				only = k
			}
		}
	}
	return only
}

// chanceOfEnding gives, from each state, the chance of ending in a closed class.
func (c *chain) chanceOfEnding(k *class) []float64 {
	return c.toRoots.collect(pointMass(len(c.p), k.states[0]))
}

func pointMass(n, at int) []float64 {
	law := make([]float64, n)
	law[at] = 1
	return law
}

// limit is the long-run average of the laws that follow start.
func (c *chain) limit(start []float64) []float64 {
	limit := make([]float64, len(start))
	for _, k := range c.closed {
		chance := elementary.Dot(start, c.chanceOfEnding(k))
		for _, i := range k.states {
			limit[i] = chance * k.law[i]
		}
	}
	return limit
}

// transient is 1 at the states that the chain leaves for good, and 0 at the others.
func (c *chain) transient() []float64 {
	marks := make([]float64, len(c.p))
	for i, k := range c.classOf {
		if !k.closed {
			marks[i] = 1
		}
	}
	return marks
}

// absorptionTimes gives, from each state, the mean number of steps until a closed class is entered.
func (c *chain) absorptionTimes() []float64 {
	return reduce(c.p, func(i int) bool { return c.classOf[i].closed }).collect(c.transient())
}

// variances gives the variance of g in a closed class, and the limit of n times the variance of its average.
func (c *chain) variances(k *class, g []float64) (plain, asymptotic float64) {
	mean, centred := 0.0, make([]float64, len(g))
	for _, i := range k.states {
		mean += k.law[i] * g[i]
	}
	for _, i := range k.states[1:] {
		centred[i] = g[i] - mean
	}
	future := c.toRoots.collect(centred) // solves Poisson's equation, h - Ph = g - mean
	for _, i := range k.states {
		gap := g[i] - mean
		plain, asymptotic = plain+k.law[i]*gap*gap, asymptotic+k.law[i]*gap*(2*future[i]-gap)
	}
	if asymptotic < 1e-13*plain {
		asymptotic = 0
	}
	return plain, asymptotic
}

// flows gives the probability that moves from each state to each other in one step, and its excess over the way back.
func (p matrix) flows(law []float64) (gross, net matrix) {
	gross = newMatrix(len(p), func(i, j int) float64 { return law[i] * p[i][j] })
	return gross, newMatrix(len(p), func(i, j int) float64 {
		if excess := gross[i][j] - gross[j][i]; excess > 1e-10*gross[i][j] {
			return excess
		}
		return 0
	})
}

// reduction removes states one at a time, sending what went through each straight on. It never subtracts, so it
// stays accurate for a chain that nearly falls apart. Reference: Grassmann, Taksar and Heyman (1985).
type reduction struct {
	a       matrix
	order   []int     // the removed states, then the kept ones
	leaving []float64 // for each removed state, the chance of moving to a later one
}

// reduce keeps some states, of which every state must lead to one.
func reduce(p matrix, kept func(i int) bool) *reduction {
	r := &reduction{a: newMatrix(len(p), func(i, j int) float64 { return p[i][j] })}
	removed := 0
	for i := range p {
		if r.order = append(r.order, i); !kept(i) {
			r.order[removed], r.order[i] = i, r.order[removed]
			removed++
		}
	}
	for at, n := range r.order[:removed] {
		later, leaving := r.order[at+1:], 0.0
		for _, j := range later {
			leaving += r.a[n][j]
		}
		r.leaving = append(r.leaving, max(leaving, 1e-200)) // a way out so unlikely that it underflows is still one
		for _, i := range later {
			if r.a[i][n] /= r.leaving[at]; r.a[i][n] > 0 {
				for _, j := range later {
					r.a[i][j] += r.a[i][n] * r.a[n][j]
				}
			}
		}
	}
	return r
}

// collect gives, from each state, the expected total of the rewards met up to and including the first kept state.
func (r *reduction) collect(rewards []float64) []float64 {
	total, removed := slices.Clone(rewards), r.order[:len(r.leaving)]
	for at, n := range removed {
		for _, i := range removed[at+1:] {
			total[i] += r.a[i][n] * total[n]
		}
	}
	for at, n := range slices.Backward(removed) {
		for _, j := range r.order[at+1:] {
			total[n] += r.a[n][j] * total[j]
		}
		total[n] /= r.leaving[at]
	}
	return total
}

// stationary is the law of the closed class whose only kept state is root.
func (r *reduction) stationary(root int) []float64 {
	law := pointMass(len(r.a), root)
	for at, n := range slices.Backward(r.order[:len(r.leaving)]) {
		for _, i := range r.order[at+1:] {
			law[n] += law[i] * r.a[i][n]
		}
		normalise(law)
	}
	return law
}

// distance is that of total variation, or 0 if it is only round-off.
func distance(a, b []float64) (total float64) {
	for i := range a {
		total += math.Abs(a[i]-b[i]) / 2
	}
	return either(total > 1e-13, total, 0)
}
