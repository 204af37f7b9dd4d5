package mcmc

import (
	"math"

	"montelab/internal/engine/elementary"
)

// scaleTuner steers a step size to an acceptance rate by stochastic approximation, and settles on an average.
type scaleTuner struct {
	target   float64
	logScale float64
	turns    float64 // how often the error has changed sign: until it does, the gain stays high (Kesten's rule)
	tooBold  bool

	sum, count float64 // of the log scales being averaged
}

func newScaleTuner(scale, target float64) *scaleTuner {
	return &scaleTuner{target: target, logScale: math.Log(scale)}
}

// update gives the next scale.
func (t *scaleTuner) update(acceptance float64) float64 {
	if tooBold := acceptance < t.target; tooBold != t.tooBold {
		t.turns, t.tooBold = t.turns+1, tooBold
	}
	t.logScale = min(max(t.logScale+(acceptance-t.target)/math.Sqrt(1+t.turns), -200), 200)
	t.sum, t.count = t.sum+t.logScale, t.count+1
	return elementary.Exp(t.logScale)
}

// forget starts the average again.
func (t *scaleTuner) forget() { t.sum, t.count = 0, 0 }

func (t *scaleTuner) average() float64 { return math.Exp(t.sum / t.count) }

// scaleAdapter tunes one scale over a warm-up, and leaves it at its average over the second half.
type scaleAdapter struct {
	tuner        *scaleTuner
	scale        *float64
	seen, warmup int
}

func (a *scaleAdapter) observe(_ []float64, acceptance float64) {
	if a.seen++; a.seen == a.warmup/2 {
		a.tuner.forget()
	}
	if *a.scale = a.tuner.update(acceptance); a.seen == a.warmup {
		*a.scale = a.tuner.average()
	}
}

// walkRate is the acceptance rate at which a random walk on a normal target mixes best.
func walkRate(dim int) float64 { return 0.234 + 0.206/float64(dim) }

// walkTuner tunes a random walk in warm-up: its scale throughout, and its shape at the end of doubling windows.
type walkTuner struct {
	walk    *walk
	scale   *scaleTuner
	moments *moments // nil if the shape is given
	ideal   float64  // the best scale if the shape were the target's
	moves   float64  // in this window

	seen, warmup, windowEnd int
}

func newWalkTuner(w *walk, warmup int, learnShape bool) *walkTuner {
	t := &walkTuner{walk: w, ideal: 2.38, warmup: warmup, windowEnd: warmup / 10}
	rate := walkRate(1)
	if w.increment != lineSteps {
		t.ideal, rate = t.ideal/math.Sqrt(float64(w.dim)), walkRate(w.dim)
	}
	if learnShape {
		t.moments = newMoments(w.dim, w.dim > 1 && w.dim <= mostDense)
		w.shape = w.fitted(t.moments.dense)
	}
	w.scale, t.scale = t.ideal, newScaleTuner(t.ideal, rate)
	t.keepWholeMoving()
	return t
}

func (t *walkTuner) observe(z []float64, acceptance float64) {
	t.seen++
	t.walk.scale = t.scale.update(acceptance)
	if t.moments != nil {
		t.moments.add(z)
		t.moves += acceptance
	}
	if t.seen == t.windowEnd && t.seen <= t.warmup*4/5 {
		if t.moments != nil && t.walk.dim > 1 {
			t.reshape()
		}
		t.windowEnd *= 2
		t.scale.forget()
	}
	if t.seen == t.warmup {
		t.walk.scale = t.scale.average()
		t.keepWholeMoving()
	}
}

// reshape blends the window's covariance with the old one. A walk yields about one independent draw in dim moves,
// and a covariance needs several of those for each dimension.
func (t *walkTuner) reshape() {
	w, dim := t.walk, float64(t.walk.dim)
	needed := 4 * dim
	if t.moments.dense {
		needed += dim * dim
	}
	trust, stretch := t.moves/(t.moves+needed), math.Pow(t.scale.average()/t.ideal, 2)
	blend := shapeOf(w.dim, t.moments.dense, func(i, j int) float64 {
		return trust*t.moments.covariance(i, j) + (1-trust)*stretch*w.shape.covariance(i, j)
	})
	if blend != nil {
		w.shape, w.scale, t.scale = blend, t.ideal, newScaleTuner(t.ideal, t.scale.target)
		t.scale.turns = 8
		t.keepWholeMoving()
	}
	t.moments.reset()
	t.moves = 0
}

// keepWholeMoving widens the steps of whole-number coordinates that would nearly always round to nothing.
func (t *walkTuner) keepWholeMoving() {
	w := t.walk
	least := 0.2 + 0.5/math.Sqrt(float64(len(w.whole)))
	for _, j := range w.whole {
		switch sd := w.scale * w.shape.sd(j); {
		case sd >= least:
		case w.shape.lower == nil:
			w.shape.scales[j] = least / w.scale
		default:
			diagonal := &w.shape.lower[j*w.dim+j]
			*diagonal = math.Sqrt(*diagonal**diagonal + (least*least-sd*sd)/(w.scale*w.scale))
		}
	}
}
