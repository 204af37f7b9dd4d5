package optimize

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

var brentSearch = &method.Method{
	ID: "brent-search", Title: "Brent's search", Family: method.Optimisation, Kind: method.Search,
	Summary: "Shrinks an interval round a peak, by the top of a parabola when that is safe and by golden section when not, as R's optimize does. It finds one peak, which need not be the highest.",
	Formula: `x \leftarrow \text{the vertex of the parabola through the three best points}`,
	Steps: []string{
		"try the vertex of the parabola through the three best points, or else the golden section of the longer side",
		"evaluate the objective there", "cut the interval at the worse of that point and the best",
	},
	Settings: []method.Setting{
		goalSetting, intervalSetting,
		{ID: "parabolas", Label: "Parabolas", Type: method.Boolean, Default: true, Help: "Without them it is a plain golden-section search."},
		toleranceSetting(1e-7, "It stops when the best point is known to about this much."),
	},
	Defaults: method.Defaults{N: 200}, Needs: lineObjective, Prepare: prepareBrent,
}

func prepareBrent(job *method.Job) (*method.Plan, error) {
	p := newProblem(job, job.Settings.Text("goal"))
	p.style, p.stops, p.keys = brackets, true, bracketKeys
	first := p.firstBracket()
	p.begin = func(w *walk) mover {
		return &brent{walk: w, within: first, parabolas: job.Settings.Bool("parabolas"), tolerance: job.Settings.Number("tolerance")}
	}
	p.report = func(out *method.Output, report *method.Report) {
		x, support := p.outcomes(out)[0].best.x[0], p.support(0)
		if close := first.width() / 1e4; x < first.low+close && p.window()[0].low > support.Lower || x > first.high-close && p.window()[0].high < support.Upper {
			report.Caution("at-edge", "The best point is an end of the interval %s, so there may be better ones beyond. Widen it, or check the goal.", first)
		}
	}
	return p.plan(), nil
}

const goldenSection = 2 - math.Phi

// brent is the search of Brent (1973), Algorithms for Minimization without Derivatives, chapter 5.
type brent struct {
	*walk
	parabolas bool
	tolerance float64

	within, was          interval
	top                  [3]probe // the best points so far, in order
	fitted               [3]probe
	lastStep, stepBefore float64
	parabolic            bool
}

func (b *brent) least() float64 { return 1.5e-8*math.Abs(b.top[0].x) + b.tolerance/3 + 1e-300 }

func (b *brent) move() {
	b.was, b.fitted = b.within, b.top
	if b.t == 1 {
		first := b.probe(b.within.low + goldenSection*b.within.width())
		b.top = [3]probe{first, first, first}
		return
	}
	b.rank(b.probe(b.top[0].x + b.chooseStep()))
	if math.Abs(b.top[0].x-b.within.middle()) <= 2*b.least()-b.within.width()/2 {
		b.ending = converged
	}
}

func (b *brent) chooseStep() float64 {
	x, least := b.top[0].x, b.least()
	slope, bend := parabola(b.top)
	step := -slope / (2 * bend)
	b.parabolic = b.parabolas && math.Abs(b.stepBefore) > least && math.Abs(step) < math.Abs(b.stepBefore)/2 &&
		x+step > b.within.low && x+step < b.within.high
	if b.parabolic {
		if b.stepBefore = b.lastStep; min(x+step-b.within.low, b.within.high-x-step) < 2*least {
			step = math.Copysign(least, b.within.middle()-x)
		}
	} else {
		if b.stepBefore = b.within.low - x; x < b.within.middle() {
			b.stepBefore = b.within.high - x
		}
		step = goldenSection * b.stepBefore
	}
	b.lastStep = step
	return math.Copysign(max(math.Abs(step), least), step)
}

// parabola passes through three points, as h + slope d + bend d² at a distance d from the first.
func parabola(through [3]probe) (slope, bend float64) {
	first, second := through[1].x-through[0].x, through[2].x-through[0].x
	chord := (through[1].h - through[0].h) / first
	bend = ((through[2].h-through[0].h)/second - chord) / (second - first)
	return chord - bend*first, bend
}

func (b *brent) rank(next probe) {
	beats := func(k int) bool { return b.score(next.h) >= b.score(b.top[k].h) }
	loser := next
	switch {
	case beats(0):
		loser, b.top = b.top[0], [3]probe{next, b.top[0], b.top[1]}
	case beats(1) || b.top[1].x == b.top[0].x:
		b.top[1], b.top[2] = next, b.top[1]
	case beats(2) || b.top[2].x == b.top[0].x || b.top[2].x == b.top[1].x:
		b.top[2] = next
	}
	if loser.x < b.top[0].x {
		b.within.low = loser.x
	} else {
		b.within.high = loser.x
	}
}

func (b *brent) narrate(_ *scene, frame *figure.Frame) {
	how := "The golden section"
	var guides []figure.Mark
	if b.parabolic {
		slope, bend := parabola(b.fitted)
		from := b.fitted[0]
		how, guides = "The parabola's vertex", []figure.Mark{figure.Curve(figure.Proposal, b.was.low, b.was.high, func(x float64) float64 {
			return from.h + (x-from.x)*(slope+bend*(x-from.x))
		}).Dashed().Loose()}
	}
	b.showBracket(frame, b.was, b.within, guides)
	verdict := "the best yet"
	if b.top[0].x != b.now.x[0] {
		verdict = "no better than " + figure.Digits(b.top[0].h, digitsApart(b.now.h, b.top[0].h))
	}
	frame.Sentence = fmt.Sprintf("%s, %s, gives %s: %s. The interval is now %s.",
		how, spellWithin(b.now.x[0], b.was), figure.Digits(b.now.h, digitsApart(b.now.h, b.fitted[0].h)), verdict, b.within)
}
