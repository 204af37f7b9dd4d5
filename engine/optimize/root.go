package optimize

import (
	"fmt"
	"math"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var rootBracketing = &method.Method{
	ID: "root-bracketing", Title: "Root bracketing", Family: method.Optimisation, Kind: method.Search,
	Summary: "Finds where a formula is zero by shrinking an interval at whose ends it has opposite signs. It cannot see a root where the sign does not change.",
	Formula: `g(a)\,g(b) < 0 \;\Rightarrow\; g(x) = 0 \text{ for some } x \in (a, b)`,
	Steps:   []string{"pick a point x between a and b", "evaluate g(x)", "x replaces the end at which g has the same sign"},
	Settings: []method.Setting{
		intervalSetting,
		{ID: "rule", Label: "Rule", Type: method.Choice, Default: "bisection", Choices: []string{"bisection", "false-position", "brent"},
			Help: "Try the midpoint; where the chord crosses zero; or interpolate when that is safe and bisect when not, as R's uniroot does."},
		toleranceSetting(1e-10, "It stops when the bracket is this narrow, times 1 plus the size of the root."),
	},
	Defaults: method.Defaults{N: 200}, Needs: lineObjective, Prepare: prepareRoot,
}

var bracketKeys = []figure.Key{
	{Kind: figure.KindXSpan, Role: figure.Proposal, Label: "bracket"}, {Kind: figure.KindPoints, Role: figure.Accepted, Label: "new point"},
}

// probe is a value of the single unknown, with the objective there.
type probe struct{ x, h float64 }

func (w *walk) probe(x float64) probe {
	w.now.x[0] = x
	w.now.h = w.at(w.now.x)
	return probe{x, w.now.h}
}

func opposite(a, b probe) bool { return a.h <= 0 && b.h >= 0 || a.h >= 0 && b.h <= 0 }

const scanPoints = 4001

func (p *problem) scan(over interval) []probe {
	probes := make([]probe, scanPoints)
	for k, x := range figure.Span(over.low, over.high, scanPoints) {
		probes[k] = probe{x, p.value([]float64{x})}
	}
	return probes
}

func prepareRoot(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, goalRoot)
	p.style, p.stops, p.keys = brackets, true, bracketKeys
	first := p.firstBracket()
	probes := p.scan(first)
	a, b := probes[0], probes[scanPoints-1]
	// Without a typed interval, the right end comes in until the signs differ.
	for k := scanPoints - 1; k > 0 && !job.Settings.Given("interval") && !(opposite(a, b) && elementary.Finite(b.h)); k-- {
		b = probes[k]
		for i := 0; !elementary.Finite(a.h) && i < k; i++ {
			a = probes[i]
		}
	}
	if !opposite(a, b) || !elementary.Finite(a.h) || !elementary.Finite(b.h) {
		return nil, method.Refuse("interval", "A bracket needs opposite signs at its ends, but the formula is %s and %s at the ends of %s.",
			figure.Number(probes[0].h), figure.Number(probes[scanPoints-1].h), first).Hinting("Choose an interval over which it crosses 0, such as c(2, 3).")
	}
	p.begin = func(w *walk) mover {
		w.evaluations += 2
		return &bracketing{walk: w, rule: job.Settings.Text("rule"), tolerance: job.Settings.Number("tolerance"),
			a: a, b: b, former: a, lastStep: b.x - a.x, stepBefore: b.x - a.x}
	}
	p.trouble = "The formula must be defined all through the interval, and false position can be very slow."
	p.stats = func(out *method.Output, report *method.Report) { report.Stat("root", "", p.outcomes(out)[0].last.x[0]) }
	p.report = func(out *method.Output, report *method.Report) { p.reviewRoot(p.outcomes(out)[0], probes, report) }
	return p.plan(), nil
}

func (p *problem) reviewRoot(o outcome, probes []probe, report *method.Report) {
	crossings, touches, sizes := 0, 0, make([]float64, len(probes))
	for k, here := range probes {
		sizes[k] = math.Abs(here.h)
		if k == 0 {
			continue
		}
		if before := probes[k-1]; before.h < 0 && here.h >= 0 || before.h > 0 && here.h <= 0 {
			crossings++
		} else if k+1 < len(probes) && p.touchesZero(before, here, probes[k+1]) {
			touches++
		}
	}
	report.Stat("crossings", "", crossings)
	report.Stat("touches", "", touches)
	report.Assurance = "The sign changes here, and a fine grid shows no other root in the interval."
	// Near a true root the formula is far smaller than a grid step away.
	x, reach := o.last.x[0], max(probes[1].x-probes[0].x, 1e4*p.job.Settings.Number("tolerance")*(1+math.Abs(o.last.x[0])))
	beside := max(math.Abs(p.value([]float64{p.inside(0, x-reach)})), math.Abs(p.value([]float64{p.inside(0, x+reach)})))
	switch {
	case o.ending == converged && math.Abs(o.last.h) > beside/4:
		report.Warn("not-a-root", "The sign changes at %s by a jump or a pole, not by passing through 0. Choose an interval on which the formula is continuous.", figure.Number(x))
	case crossings+touches > 1:
		report.Caution("other-roots", "This is one root of several: a fine grid over the interval shows %s where the sign changes and %s where the curve only touches 0. "+
			"Another bracket can find the first kind, but none can find the second.", figure.Count(crossings), figure.Count(touches))
	}
}

// touchesZero tells whether three values of one sign dip to zero between them, as at a double root.
func (p *problem) touchesZero(left, middle, right probe) bool {
	l, m, r := math.Abs(left.h), math.Abs(middle.h), math.Abs(right.h)
	if opposite(left, right) || opposite(middle, right) || !(m < l && m <= r) {
		return false
	}
	low, high := left.x, right.x
	size := func(x float64) float64 { return math.Abs(p.value([]float64{x})) }
	for range 30 {
		if third := (high - low) / 3; size(low+third) < size(high-third) {
			high -= third
		} else {
			low += third
		}
	}
	return size(low) < 1e-6*max(l, r)
}

// bracketing keeps a root between a and b, of which b is the newer or, under Brent's rule, the better.
type bracketing struct {
	*walk
	rule      string
	tolerance float64

	a, b, former         probe
	lastStep, stepBefore float64
	was                  [2]probe
	how                  string
}

func (r *bracketing) move() {
	r.was = [2]probe{r.a, r.b}
	slack := (r.tolerance + 4e-16) * (1 + math.Abs(r.b.x))
	x := r.a.x + (r.b.x-r.a.x)/2
	switch r.how = "The midpoint"; {
	case r.a.h == 0:
		x, r.how = r.a.x, "The end"
	case r.b.h == 0:
		x, r.how = r.b.x, "The end"
	case r.rule == "false-position":
		x, r.how = r.b.x-r.b.h*(r.b.x-r.a.x)/(r.b.h-r.a.h), "The chord's zero"
		// One end may never move, so a tiny step is stretched until it can close the bracket.
		if math.Abs(x-r.b.x) < slack/2 {
			x = r.b.x + math.Copysign(slack/2, r.a.x-r.b.x)
		}
	case r.rule == "brent":
		x = r.interpolate(slack / 2)
	}
	next := r.probe(x)
	if !elementary.Finite(next.h) {
		r.ending = leftDomain
		return
	}
	if r.former = r.b; opposite(next, r.b) {
		r.a = r.b
		r.lastStep, r.stepBefore = next.x-r.b.x, next.x-r.b.x
	}
	if r.b = next; next.h == 0 || math.Abs(r.b.x-r.a.x) <= slack {
		r.ending = converged
	}
}

// interpolate follows Brent (1973): a secant or an inverse parabola, if that stays well inside and is shrinking fast.
func (r *bracketing) interpolate(least float64) float64 {
	if math.Abs(r.a.h) < math.Abs(r.b.h) {
		r.former, r.b, r.a = r.b, r.a, r.b
	}
	a, b, c := r.a, r.b, r.former
	half := (a.x - b.x) / 2
	step := -b.h * (b.x - c.x) / (b.h - c.h)
	how := "The secant's zero"
	if c.x != a.x {
		step = (a.x-b.x)*b.h/(a.h-b.h)*c.h/(a.h-c.h) + (c.x-b.x)*a.h/(c.h-a.h)*b.h/(c.h-b.h)
		how = "The parabola's zero"
	}
	if share := step / half; math.Abs(c.h) > math.Abs(b.h) && share > 0 && share < 1.5 && math.Abs(step) < math.Abs(r.stepBefore)/2 && math.Abs(r.stepBefore) > least {
		r.stepBefore, r.lastStep, r.how = r.lastStep, step, how
	} else {
		r.stepBefore, r.lastStep, step = half, half, half
	}
	return b.x + math.Copysign(max(math.Abs(step), min(least, math.Abs(half))), half)
}

func (r *bracketing) narrate(_ *scene, frame *figure.Frame) {
	was, now := spanning(r.was[0].x, r.was[1].x), spanning(r.a.x, r.b.x)
	var guides []figure.Mark
	if r.rule == "false-position" {
		guides = append(guides, figure.Segment(figure.Proposal, r.was[0].x, r.was[0].h, r.was[1].x, r.was[1].h).Dashed())
	}
	r.showBracket(frame, was, now, append(guides, figure.HRule(figure.Neutral, 0)))
	frame.Sentence = fmt.Sprintf("%s, %s, gives %s. The sign now changes within %s.", r.how, spellWithin(r.now.x[0], was), figure.Number(r.now.h), now)
}

func spanning(a, b float64) interval { return interval{min(a, b), max(a, b)} }

// spellWithin writes x with enough digits to place it in an interval.
func spellWithin(x float64, within interval) string {
	return figure.Digits(x, min(14, 4+max(0, int(math.Log10(math.Abs(x)/within.width()+1)))))
}

// showBracket draws a bracket, the new point and the bracket that is left, on the whole curve and close up.
func (w *walk) showBracket(frame *figure.Frame, was, now interval, guides []figure.Mark) {
	both := func(marks ...figure.Mark) []figure.Mark {
		for _, mark := range marks {
			marks = append(marks, mark.On(closeUp))
		}
		return marks
	}
	curve := figure.Curve(figure.Truth, was.low, was.high, func(x float64) float64 { return w.value([]float64{x}) })
	frame.Phase(1, append(both(guides...), curve.On(closeUp))...)
	frame.Passing(1, both(figure.XSpan(figure.Proposal, was.low, was.high))...)
	frame.Phase(2, both(figure.Point(figure.Accepted, w.now.x[0], w.now.h))...)
	frame.Phase(3, both(figure.XSpan(figure.Proposal, now.low, now.high))...)
	frame.Line = 3
}
