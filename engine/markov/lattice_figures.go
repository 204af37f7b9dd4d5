package markov

import (
	"fmt"
	"math"
	"slices"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

func (l *lattice) picture(values []float64) figure.Panel {
	panel := figure.Matrix(figure.Draws, l.rows, l.cols, values, nil, nil)
	panel.Marks[0].Style.Numbers = max(l.rows, l.cols) <= 10
	return panel
}

// outline frames the sites from one corner to the other.
func (l *lattice) outline(role figure.Role, first, last int) figure.Mark {
	corner := func(place int, side float64) []float64 { return []float64{float64(place) + side} }
	return figure.Rects(role, corner(first%l.cols, -0.5), corner(first/l.cols, -0.5), corner(last%l.cols, 0.5), corner(last/l.cols, 0.5)).Hollow()
}

func (l *lattice) stage(view method.View) figure.Stage {
	panel := l.picture(nil)
	panel.Marks = []figure.Mark{l.outline(figure.Neutral, 0, l.sites-1).Faint()}
	stage := figure.Stage{Figure: panel.Figure(fmt.Sprintf("A lattice of %d by %d sites, filled where they are 1.", l.rows, l.cols))}
	stage.Pile(figure.Pile{Kind: figure.Lattice, Role: figure.Draws, Rows: l.rows, Cols: l.cols, Cells: l.firstCells(l.job.NewChain(0, view.Chain))})
	return stage
}

func (s *sweeper) Frame(view method.View) figure.Frame {
	frame, block := figure.Frame{Line: 3}, s.blocks[(s.next+len(s.blocks)-1)%len(s.blocks)]
	if len(s.uniforms) > 1 {
		frame.Cells = slices.Clone(s.cells[:s.sites])
		frame.Sentence = fmt.Sprintf("The sweep changed %s of the %s sites; %s are now 1.", figure.Count(s.changed), figure.Count(s.sites), figure.Count(s.ones))
		return frame
	}
	for _, site := range block {
		frame.AddWeighted(0, float64(int(site)%s.cols), float64(int(site)/s.cols), float64(s.cells[site]))
	}
	if view.Brief {
		return frame
	}
	site := int(block[0])
	frame.Phase(1, s.outline(figure.Proposal, site, int(last(block))).Bold())
	if frame.Sentence = fmt.Sprintf("Row %d, column %d: ", site/s.cols+1, site%s.cols+1); len(block) > 1 {
		frame.Sentence += fmt.Sprintf("of the %d ways to fill the block, the one drawn had chance %s and changed %d of its sites.", 1<<len(block), figure.Number(s.chance), s.changed)
	} else {
		frame.Sentence += fmt.Sprintf("with %d of %d neighbours at 1, a 1 has chance %s. u = %s: set it to %d.",
			s.onesAround(block[0]), s.degrees[site], figure.Number(s.chanceOfOne(block[0])), figure.Number(s.uniforms[0]), s.cells[site])
	}
	return frame
}

func (l *lattice) report(out *method.Output, report *method.Report) {
	report.Advice = "Strong coupling makes a lattice slow to change: take more sweeps, larger blocks, or a weight of a pair nearer 1."
	report.Picture("distribution", "The last lattice", method.Overview, func(view method.View) figure.Figure {
		if view.Chosen {
			return plots.Distribution(out, view)
		}
		description := "The lattice at the end of each chain, filled where a site is 1."
		return figure.Grid(description, 0, tabulate(min(len(out.Chains), 4), func(c int) figure.Panel {
			cells := out.Chains[c].Notes[noteCells]
			panel := figure.Matrix(figure.Draws, l.rows, l.cols, cells, nil, nil)
			panel.Add(l.outline(figure.Neutral, 0, l.sites-1))
			return panel.Titled(fmt.Sprintf("chain %d: %s ones", c+1, figure.Count(int(sum(cells)))))
		})...)
	})
	report.Picture("sites", "The mean of each site", method.Featured, func(method.View) figure.Figure {
		means := make([]float64, l.sites)
		for _, track := range out.Chains {
			for site, share := range track.Notes[noteOnes] {
				means[site] += share / float64(len(out.Chains))
			}
		}
		panels := []figure.Panel{l.picture(means).Titled("share of the draws at 1")}
		if truth := l.exact(); truth != nil && !math.IsNaN(truth.pairs) {
			panels = append(panels, l.picture(truth.sites).Titled("exact"))
		}
		return figure.Grid(fmt.Sprintf("How often each site is 1: from %s to %s of the time.", figure.Percent(slices.Min(means)), figure.Percent(slices.Max(means))), 0, panels...)
	})
	report.Picture("trace", "Trace", method.Featured, func(view method.View) figure.Figure {
		return plots.Traces(out, plots.Shown(out, view, latticeNames[:1]))
	})
}

func (l *lattice) check(_ *method.Output, report *method.Report) {
	if truth := l.exact(); truth != nil && !math.IsNaN(truth.logNormaliser) {
		report.Stat("logNormaliser", "Exact log of the total weight", truth.logNormaliser)
	}
}
