package convergence

import (
	"fmt"
	"math"
	"strings"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// subject is one name, as a diagnostic figure sees it.
type subject struct {
	out    *method.Output
	name   string
	chains [][]float64 // of equal length
	first  []float64   // the chain on view
}

// A drawing gives a figure's panels for one name, and says what they show.
type drawing func(subject) (panels []figure.Panel, finding string)

// mostDrawn bounds the draws of a chain behind a figure that repeats a diagnostic at many lengths.
const mostDrawn = 100_000

func offer(out *method.Output, report *method.Report) {
	add := func(id, title, what string, rank method.Rank, names int, draw drawing) {
		report.Picture(id, title, rank, func(view method.View) figure.Figure {
			shown := plots.Shown(out, view, plots.Leading(out, names))
			fig := figure.Grid(what, 0)
			for _, name := range shown[:min(len(shown), names)] {
				s := subject{out: out, name: name, chains: prefix(out.Column(name), mostDrawn)}
				s.first = s.chains[view.Chain]
				panels, finding := draw(s)
				fig.Panels, fig.Description = append(fig.Panels, panels...), fig.Description+" "+finding
			}
			return fig
		})
	}
	add("zoom", "Trace, close up", "The first draws of one chain.", method.Costly, 2, closeUp)
	add("halves", "Split chains", "The mean of each half of each chain, give or take a standard deviation.", method.Costly, 2, halves)
	if !judged(out) {
		return
	}
	add("densities", "Chain by chain", "A kernel density of each chain's draws.", method.Costly, 2, densities)
	add("lag", "One draw against the next", "Successive draws. The cloud is symmetric about the diagonal if the chain is reversible.", method.Costly, 2, lagCloud)
	if len(out.Chains) >= manyChains {
		add("fan", "Fan of paths", "Where the chains are at each step, with a few of their paths.", method.Featured, 1, fan)
		add("geweke-scores", "Geweke, chain by chain", "Each chain's z score, which is standard normal if it is stationary.", method.Costly, 1, gewekeScores)
	}
	add("autocorrelation", "Autocorrelation", "The correlation of draws some steps apart, averaged over the chains.", method.Further, 4, autocorrelation)
	add("ranks", "Rank plot", "Each chain's ranks among all the draws; chains that agree are level.", method.Costly, 2, ranks)
	add("quantiles", "Running quantiles", "The 2.5%, 50% and 97.5% points of the draws so far, in one chain.", method.Costly, 2, runningQuantiles)
	if len(out.Chains) > 1 {
		add("shrink", "Shrink factor", "Gelman and Rubin's factor, with its upper bound, as the chains lengthen.", method.Costly, 2, shrinkFactor)
	}
	add("ess", "Effective draws", "The effective sample size as the chains lengthen; it should grow in proportion.", method.Costly, 2, essGrowth)
	add("geweke", "Geweke", "The z score between the first tenth and last half of a chain, as its beginning is dropped.", method.Costly, 2, geweke)
	add("bridge", "Heidelberger-Welch", "The scaled partial sums of a chain, which make a Brownian bridge if it is stationary.", method.Costly, 2, bridge)
	add("ks", "Kolmogorov-Smirnov", "The p-value between thinned draws as the chains lengthen. It wanders even for a sound chain.", method.Costly, 2, kolmogorov)
	add("batches", "Batch means", "The standard error of the mean from batches of growing size.", method.Costly, 2, batches)
	add("fixed-width", "Fixed-width stopping", "A chain's mean within its 95% interval from overlapping batches, and that interval's half-width.", method.Costly, 1, fixedWidth)
	add("thinning", "Thinning", "The variance of the mean after thinning, over that with every draw.", method.Costly, 2, thinning)
	if out.Marginal(out.Names[0]) != nil && !out.Marginal(out.Names[0]).Discrete() {
		add("riemann", "Mass found", "The Riemann sum of the true density over each chain's sorted draws; it nears 1 once none is missed.", method.Costly, 1, riemann)
	}
	if out.Sampled > 2 {
		report.Picture("pairs", "Pairs", method.Further, func(method.View) figure.Figure { return pairs(out) })
	}
}

// prefix cuts chains to a common length, of at most most.
func prefix(chains [][]float64, most int) [][]float64 {
	for _, chain := range chains {
		most = min(most, len(chain))
	}
	cut := make([][]float64, len(chains))
	for c, chain := range chains {
		cut[c] = chain[:most]
	}
	return cut
}

// lengths are about count evenly spaced lengths of a chain, as integers and as positions on an axis.
func (s subject) lengths(count int) (ends []int, x []float64) {
	n := len(s.first)
	for i := 1; i <= count; i++ {
		if end := i * n / count; end >= min(n, 20) && (ends == nil || end > ends[len(ends)-1]) {
			ends, x = append(ends, end), append(x, float64(end))
		}
	}
	return ends, x
}

func mapped[T any](items []T, f func(T) float64) []float64 {
	values := make([]float64, len(items))
	for i, item := range items {
		values[i] = f(item)
	}
	return values
}

func last(values []float64) string {
	if len(values) == 0 {
		return figure.Number(math.NaN())
	}
	return figure.Digits(values[len(values)-1], 3)
}

func (s subject) panel(xLabel, yLabel string, marks ...figure.Mark) []figure.Panel {
	return []figure.Panel{figure.Plot(xLabel, yLabel, marks...).Titled(s.name)}
}

func chainLabel(c int) string { return fmt.Sprintf("chain %d", c+1) }

func autocorrelation(s subject) ([]figure.Panel, string) {
	cutoff := diag.GeyerCutoff(s.chains)
	rho := diag.MeanAutocorrelation(s.chains, min(max(2*cutoff, 20), 2000))
	lags := figure.Span(0, float64(len(rho)-1), len(rho))
	mark := figure.BarsAt(figure.Draws, lags, rho, 0.6)
	if len(rho) > 120 {
		mark = figure.Area(figure.Draws, lags, rho)
	}
	panels := s.panel("lag", "autocorrelation", mark, figure.HRule(figure.Neutral, 0).Faint(),
		figure.VRule(figure.Neutral, float64(cutoff)).Dashed().Loose().Named("where ESS stops adding"))
	return panels, fmt.Sprintf("For %s it is %s at lag 1.", s.name, last(rho[:min(2, len(rho))]))
}

func ranks(s subject) ([]figure.Panel, string) {
	const bins = 20
	all, n := diag.Ranks(method.Pool(s.chains)), len(s.first)
	panels := s.panel("rank, as a share of all draws", "density", figure.HRule(figure.Truth, 1).Named("if they agree"))
	worst := 0.0
	for c := range s.chains[:min(len(s.chains), figure.SeriesRoles)] {
		heights := make([]float64, bins)
		for _, rank := range all[c*n:][:n] {
			if figure.Finite(rank) {
				heights[int((rank-0.5)*bins)/len(all)] += bins / float64(n)
			}
		}
		for _, height := range heights {
			worst = max(worst, math.Abs(height-1))
		}
		panels[0].Add(figure.Steps(figure.Series(c), figure.Span(0, 1, bins+1), heights).Named(chainLabel(c)))
	}
	panels[0].Y.Max = max(2, 1.1+worst)
	return panels, fmt.Sprintf("For %s the furthest bin is %s from level.", s.name, figure.Percent(worst))
}

func runningQuantiles(s subject) ([]figure.Panel, string) {
	ends, x := s.lengths(100)
	paths := diag.RunningQuantiles(s.first, ends, 0.025, 0.5, 0.975)
	panels := s.panel("draws", s.name, figure.Band(figure.Draws, x, paths[0], paths[2]).Named("central 95%"), figure.Line(figure.Draws, x, paths[1]).Named("median"))
	if truth := s.out.Marginal(s.name); truth != nil {
		panels[0].Add(figure.HRule(figure.Truth, mapped([]float64{0.025, 0.5, 0.975}, truth.Quantile)...).Named("exact"))
	}
	return panels, fmt.Sprintf("For %s they end at %s, %s and %s.", s.name, last(paths[0]), last(paths[1]), last(paths[2]))
}

func shrinkFactor(s subject) ([]figure.Panel, string) {
	ends, x := s.lengths(50)
	var points, bounds []float64
	for _, end := range ends {
		shrink := diag.GelmanRubin(prefix(s.chains, end), true)
		points, bounds = append(points, shrink.Point), append(bounds, shrink.Upper)
	}
	return s.panel("draws in each chain", "shrink factor", figure.HRule(figure.Truth, 1), figure.Line(figure.Draws, x, points).Named("factor"),
		figure.Line(figure.Draws, x, bounds).Dashed().Named("97.5% bound")), fmt.Sprintf("For %s it ends at %s, with a bound of %s.", s.name, last(points), last(bounds))
}

func essGrowth(s subject) ([]figure.Panel, string) {
	ends, x := s.lengths(12)
	geyer := mapped(ends, func(end int) float64 { return diag.ESS(prefix(s.chains, end)) })
	spectral := mapped(ends, func(end int) float64 { return diag.SpectralESS(prefix(s.chains, end)) })
	return s.panel("draws in each chain", "effective draws", figure.Line(figure.Series(0), x, geyer).WithDots().Named("across chains"),
		figure.Line(figure.Series(1), x, spectral).WithDots().Named("spectral, summed")), fmt.Sprintf("For %s it reaches %s.", s.name, last(geyer))
}

func geweke(s subject) ([]figure.Panel, string) {
	dropped, beyond, scores := figure.Span(0, float64(len(s.first)/2), 20), 0, 0
	panels := s.panel("draws dropped", "z", figure.YSpan(figure.Neutral, -method.Z95, method.Z95).Named("95% if stationary"))
	for c, chain := range s.chains[:min(len(s.chains), 4)] {
		z := mapped(dropped, func(from float64) float64 { return diag.Geweke(chain[int(from):], 0.1, 0.5) })
		for _, score := range z {
			if scores++; !(math.Abs(score) < method.Z95) {
				beyond++
			}
		}
		panels[0].Add(figure.Points(figure.Series(c), dropped, z).Named(chainLabel(c)))
	}
	return panels, fmt.Sprintf("For %s, %d of %d scores are outside the band or undefined.", s.name, beyond, scores)
}

func bridge(s subject) ([]figure.Panel, string) {
	test := diag.HeidelbergerWelch(s.first)
	x, y := figure.ThinLine(nil, diag.Bridge(s.first, test.Spectrum), 1000)
	panels := s.panel("draw", "scaled partial sum", figure.HRule(figure.Neutral, 0).Faint(), figure.Line(figure.Draws, x, y))
	if test.Passed {
		panels[0].Add(figure.VRule(figure.Accepted, float64(test.Start)).Named("stationary from here"))
	}
	return panels, s.name + " " + strings.TrimSuffix(spellStationarity(test), ".") + "."
}

func kolmogorov(s subject) ([]figure.Panel, string) {
	gap := max(1, min(diag.GeyerCutoff(s.chains), len(s.first)/40))
	ends, x := s.lengths(50)
	pValues := func(pair func(end int) (a, b []float64)) []float64 {
		return mapped(ends, func(end int) float64 {
			a, b := pair(end)
			return diag.KSTwoSample(diag.Thin(a, gap), diag.Thin(b, gap)).P
		})
	}
	halves := pValues(func(end int) (a, b []float64) { return s.first[:end/2/gap*gap], s.first[end/2/gap*gap : end] })
	panels := s.panel(fmt.Sprintf("draws, of which one in %d is tested", gap), "p", figure.HRule(figure.Rejected, 0.05).Named("5%"),
		figure.Line(figure.Series(0), x, halves).Named("halves of a chain"))
	if panels[0].Y.Max = 1; len(s.chains) > 1 {
		two := pValues(func(end int) (a, b []float64) { return s.chains[0][:end], s.chains[1][:end] })
		panels[0].Add(figure.Line(figure.Series(1), x, two).Named("two chains"))
	}
	return panels, fmt.Sprintf("For the halves of %s it ends at %s.", s.name, last(halves))
}

// doublings are 1, 2, 3, 4, 6, 8, ... up to most.
func doublings(most int) (sizes []float64) {
	for size := 1; size <= max(most, 1); size = max(size+1, size*3/2) {
		sizes = append(sizes, float64(size))
	}
	return sizes
}

func batches(s subject) ([]figure.Panel, string) {
	sizes := doublings(len(s.first) / 10)
	errors := mapped(sizes, func(size float64) float64 { return diag.BatchSE(s.chains, int(size)) })
	panels := s.panel("batch size", "standard error", figure.HRule(figure.Neutral, diag.MCSE(s.chains)).Dashed().Named("from the autocorrelations"),
		figure.Line(figure.Draws, sizes, errors).WithDots().Named("from batches"))
	panels[0].X.Log, panels[0].Y.Max = true, math.NaN()
	return panels, fmt.Sprintf("For %s it goes from %s, which takes the draws as independent, to %s.", s.name, last(errors[:1]), last(errors))
}

func fixedWidth(s subject) ([]figure.Panel, string) {
	_, sd := diag.MeanSD(s.first)
	rule := diag.FixedWidth(s.first, sd/20, 0.95, min(100, len(s.first)))
	x := mapped(rule.Lengths, func(n int) float64 { return float64(n) })
	low, high := make([]float64, len(x)), make([]float64, len(x))
	for i, mean := range rule.Means {
		low[i], high[i] = mean-rule.HalfWidths[i], mean+rule.HalfWidths[i]
	}
	means := plots.RunningPanel(s.out, s.name, math.NaN(), math.NaN(), figure.Band(figure.Draws, x, low, high).Named("95% interval"), figure.Line(figure.Draws, x, rule.Means))
	widths := figure.Plot("draws", "half-width", figure.Line(figure.Draws, x, rule.HalfWidths), figure.HRule(figure.Neutral, sd/20).Dashed().Named("a twentieth of the sd"))
	widths.X.Log, widths.Y.Log = true, true
	finding := "For " + s.name + " it never falls below a twentieth of the standard deviation."
	if rule.Stop > 0 {
		widths.Add(figure.VRule(figure.Accepted, float64(rule.Stop)).Named("stop"))
		finding = "For " + s.name + " it falls below a twentieth of the standard deviation at " + figure.Count(rule.Stop) + " draws."
	}
	return []figure.Panel{means, widths}, finding
}

func thinning(s subject) ([]figure.Panel, string) {
	gaps, whole := doublings(min(len(s.first)/50, 200)), diag.MCSE(s.chains)
	ratios := mapped(gaps, func(gap float64) float64 {
		thinned := make([][]float64, len(s.chains))
		for c, chain := range s.chains {
			thinned[c] = diag.Thin(chain, int(gap))
		}
		return math.Pow(diag.MCSE(thinned)/whole, 2)
	})
	panels := s.panel("one draw kept in", "variance ratio", figure.HRule(figure.Neutral, 1).Dashed(), figure.Line(figure.Draws, gaps, ratios).WithDots())
	panels[0].X.Log, panels[0].Y.Log = true, true
	return panels, fmt.Sprintf("Keeping one in %s of %s multiplies it by %s.", last(gaps), s.name, last(ratios))
}

func riemann(s subject) ([]figure.Panel, string) {
	panels, truth := s.panel("draws", "mass found", figure.HRule(figure.Truth, 1).Named("all of it")), s.out.Marginal(s.name)
	if truth == nil {
		return panels, "The density of " + s.name + " is not known."
	}
	ends, x := s.lengths(100)
	var finals []string
	for c, chain := range s.chains[:min(len(s.chains), 4)] {
		mass := diag.RiemannMass(chain, mapped(chain, truth.Density), ends)
		panels[0].Add(figure.Line(figure.Series(c), x, mass).Named(chainLabel(c)))
		finals = append(finals, last(mass))
	}
	panels[0].Y.Max = math.NaN()
	return panels, "It ends at " + strings.Join(finals, ", ") + "."
}

// pairs draws the first few unknowns against each other, with their histograms on the diagonal.
func pairs(out *method.Output) figure.Figure {
	names := plots.Leading(out, 4)
	var variables []plots.Variable
	var panels []figure.Panel
	for row, name := range names {
		variables = append(variables, plots.VariableOf(out, name))
		y := &variables[row]
		for column := range names {
			var panel figure.Panel
			if column == row {
				panel, _ = y.Histogram()
				panel.Y.Hidden = true
			} else if column < row {
				x := &variables[column]
				panel = figure.Panel{X: x.Axis(), Y: y.Axis(), Marks: []figure.Mark{plots.Scatter(figure.Draws, x, y, 700)}}
			}
			panels = append(panels, panel)
		}
	}
	return figure.Grid("Draws of "+strings.Join(names, ", ")+" against each other, with a histogram of each.", len(names), panels...)
}
