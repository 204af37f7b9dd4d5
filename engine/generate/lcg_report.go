package generate

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// stats gives whole numbers as numbers where they fit, and otherwise as their digits.
func (g *generator) stats(_ *method.Output, report *method.Report) {
	whole := func(x uint64) any {
		if g.m.float() > 0x1p53 {
			return strconv.FormatUint(x, 10)
		}
		return float64(x)
	}
	var states []any
	var spelt []string
	for i := range uint64(4) {
		state := g.power(i + 1).next(g.start)
		states, spelt = append(states, whole(state)), append(spelt, strconv.FormatUint(state, 10))
	}
	period, leadIn := g.cycle(g.start)
	report.Stat("period", "", period.float())
	if period == g.m {
		report.Fact("Period", grouped(period)+", the whole modulus")
	} else {
		report.Fact("Period", grouped(period))
	}
	report.Stat("leadIn", "", leadIn)
	report.Stat("firstStates", "", states)
	report.Fact("First states", strings.Join(spelt, ", "))
	report.Stat("lastState", "", whole(g.power(g.stretch()).next(g.start)))
	if _, count := g.planes(); count > 0 {
		report.Stat("planes", "Planes that hold all triples", count)
	}
}

func grouped(n modulus) string {
	digits := n.String()
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func (g *generator) report(out *method.Output, report *method.Report) {
	if period, _ := g.cycle(g.start); period.float() < float64(g.stretch())*float64(len(out.Chains)) {
		report.Warn("short-period", "The sequence has period %s, so it has begun to repeat: further draws add nothing and the error bars are too short. "+
			"The period is m exactly when c shares no factor with m, and a − 1 is a multiple of each prime factor of m, and of 4 if m is.", period)
	}
	u := out.Column("u")[0]
	h, count := g.planes()
	if count > 0 {
		report.Caution("lattice", "Every triple of successive numbers lies on one of at most %d parallel planes, however flat the histogram is. "+
			"Turn the cloud of triples to see them, then try another multiplier or a larger modulus.", count)
	}
	if len(u) < 4 {
		return
	}
	u = u[:min(len(u), 100_000)]
	sound := func() []float64 {
		v := make([]float64, len(u))
		g.job.Stream(method.PurposeDisplay, 0).FillUniform(v)
		return v
	}
	report.Picture("triples", "Successive triples", method.Overview, func(method.View) figure.Figure { return triples(u) })
	report.Picture("pairs", "Successive pairs", method.Featured, func(method.View) figure.Figure { return lagPairs(u, sound()) })
	if count > 0 {
		report.Picture("planes", "The planes, edge on", method.Featured, func(method.View) figure.Figure { return edgeOn(h, count, u, sound()) })
	}
	report.Picture("autocorrelation", "Autocorrelation", method.Further, func(method.View) figure.Figure { return correlogram(u) })
	offerQQ(out, report)
}

func unitSquare(marks ...figure.Mark) figure.Panel {
	panel := figure.Plot("u[k]", "u[k + 1]", marks...).XRange(0, 1).YRange(0, 1)
	panel.Equal = true
	return panel
}

const (
	ownTitle   = "This generator"
	soundTitle = "The lab's generator"
)

func triples(u []float64) figure.Figure {
	n := min(len(u)-2, 3000)
	return figure.Cloud(figure.Draws, [3]string{"u[k]", "u[k + 1]", "u[k + 2]"}, u[:n], u[1:n+1], u[2:n+2]).
		Figure(fmt.Sprintf("The first %s triples of successive numbers, in a cube that can be turned.", figure.Count(n)))
}

func lagPairs(u, sound []float64) figure.Figure {
	n := min(len(u)-1, 1500)
	return figure.Grid(fmt.Sprintf("The first %s numbers, each against the one before, beside those of the lab's own generator. Their correlation is %s.",
		figure.Count(n), figure.Number(diag.Autocorrelation(u[:n+1], 1)[1])), 2,
		unitSquare(figure.Points(figure.Draws, u[:n], u[1:n+1])).Titled(ownTitle),
		unitSquare(figure.Points(figure.Neutral, sound[:n], sound[1:n+1])).Titled(soundTitle))
}

func edgeOn(h [3]int, count int, u, sound []float64) figure.Figure {
	n, label := min(len(u)-2, 1500), ""
	for i, name := range []string{"u[k]", "u[k + 1]", "u[k + 2]"} {
		switch {
		case h[i] < 0:
			label += " − "
		case h[i] == 0:
			continue
		case label != "":
			label += " + "
		}
		if size := max(h[i], -h[i]); size != 1 {
			label += strconv.Itoa(size) + " "
		}
		label += name
	}
	panel := func(role figure.Role, v []float64) figure.Panel {
		across := make([]float64, n)
		for k := range across {
			across[k] = float64(h[0])*v[k] + float64(h[1])*v[k+1] + float64(h[2])*v[k+2]
		}
		return figure.Plot(label, "u[k + 1]", figure.Points(role, across, v[1:n+1])).YRange(0, 1)
	}
	f := figure.Grid(fmt.Sprintf("For this generator %s takes at most %d values. For the lab's own it takes any.", label, count), 2,
		panel(figure.Draws, u).Titled(ownTitle), panel(figure.Neutral, sound).Titled(soundTitle))
	f.ShareX = true
	return f
}

func correlogram(u []float64) figure.Figure {
	correlations := diag.Autocorrelation(u, min(30, len(u)-1))[1:]
	lags, usual := len(correlations), method.Z95/math.Sqrt(float64(len(u)))
	panel := figure.Plot("lag", "autocorrelation", figure.YSpan(figure.Truth, -usual, usual).Named("95% range if independent"),
		figure.BarsAt(figure.Draws, figure.Span(1, float64(lags), lags), correlations, 0.5).Named("draws"))
	panel.X.Integer = true
	return panel.Figure(fmt.Sprintf("Autocorrelations at lags 1 to %d run from %s to %s. For independent numbers, most would be within %s of zero.",
		lags, figure.Number(slices.Min(correlations)), figure.Number(slices.Max(correlations)), figure.Number(usual)))
}
