package optimize

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

const (
	mostPaths  = 24
	pathPoints = 2400 // in all paths together
	boldMoves  = 25   // a random path is drawn faintly after these, which several paths share
)

func (p *problem) offerPaths(out *method.Output, report *method.Report) {
	report.Picture(plots.Paths, "The search", method.Overview, func(view method.View) figure.Figure { return p.paths(out, view) })
}

func (p *problem) offerOthers(out *method.Output, report *method.Report) {
	if len(out.Replicates) > 0 {
		report.Picture("band", "Best so far, over repeated runs", method.Featured, func(method.View) figure.Figure { return p.band(out) })
		report.Picture("ends", "Where repeated runs end", method.Featured, func(view method.View) figure.Figure { return p.ends(out, view) })
	}
	report.Picture("progress", "Progress", method.Featured, func(method.View) figure.Figure { return p.progress(out) })
	if p.style != scatter {
		report.Picture("trace", "Trace", method.Featured, func(view method.View) figure.Figure { return p.traces(out, view) })
	}
	if p.local && p.dim <= 2 && !p.hasShares() {
		report.Picture("basins", "Where each start leads", method.Costly, func(view method.View) figure.Figure { return p.basins(out, view) })
	}
	if data := p.model.Observations(); len(data.Groups) > 0 && data.Groups[0].Size >= 10 && p.subset == nil {
		report.Picture("fit", "The fit", method.Costly, func(method.View) figure.Figure { return p.fit(out) })
	}
}

// finalScene frames a finished run.
func (p *problem) finalScene(out *method.Output, view method.View) (*scene, []outcome) {
	outcomes := p.outcomes(out)
	best := outcomes[p.winner(outcomes)].best
	var points [][]float64
	for _, o := range outcomes {
		points = append(points, o.first.x, o.last.x)
	}
	if p.style != path {
		points = nil
	}
	s := p.newScene(view, best.x, points)
	if p.costly {
		s.hold(best.h)
	}
	return s, outcomes
}

// seriesOf gives each of several searches its own colour, and a name while the colours last.
func seriesOf(c, count int) (role figure.Role, label string) {
	if count == 1 || count > figure.SeriesRoles {
		return figure.Draws, ""
	}
	return figure.Series(c), "start " + strconv.Itoa(c+1)
}

func (p *problem) paths(out *method.Output, view method.View) figure.Figure {
	s, outcomes := p.finalScene(out, view)
	if s.rough && p.style == path {
		s = p.closeIn(s, out, outcomes)
	}
	count, panel := min(len(outcomes), mostPaths), s.panel
	var starts, ends []spot
	for c, track := range out.Chains[:count] {
		role, label := seriesOf(c, count)
		panel.Add(p.trail(s, track, outcomes[c], role, label, pathPoints/count)...)
		if to := track.Notes["refused"]; to != nil && allFinite(to) {
			panel.Add(s.leap(outcomes[c].last, to).Named("step out of bounds"))
		}
		starts, ends = append(starts, outcomes[c].first), append(ends, outcomes[c].last)
	}
	best := outcomes[p.winner(outcomes)].best
	if p.style == path {
		panel.Add(s.points(figure.Neutral, starts).Hollow().Bold().Named("start"), s.points(figure.Neutral, ends).Named("last"))
	}
	panel.Add(s.point(figure.Accepted, best).Bold().Named("best"))
	return panel.Figure(fmt.Sprintf("%s steps in all, on %s. The best point is %s, where the value is %s.",
		figure.Count(out.Steps()), s.description, spellPoint(best.x, 4), figure.Digits(best.h, 6)))
}

// closeIn frames only where the searches went, since on a rough surface the detail is what matters.
func (p *problem) closeIn(whole *scene, out *method.Output, outcomes []outcome) *scene {
	visited := func(i int, within interval) interval {
		side := interval{math.Inf(1), math.Inf(-1)}
		for c, track := range out.Chains {
			for _, x := range slices.Concat(track.Columns[i], []float64{outcomes[c].first.x[i], outcomes[c].last.x[i]}) {
				side = interval{min(side.low, x), max(side.high, x)}
			}
		}
		margin := max(side.width()/8, within.width()/25)
		return interval{max(side.low-margin, within.low), min(side.high+margin, within.high)}
	}
	s := &scene{i: whole.i, j: whole.j, anchor: whole.anchor, x: visited(whole.i, whole.x), y: visited(whole.j, whole.y), rough: true}
	if !(s.x.width() > 0 && s.y.width() > 0) {
		return whole
	}
	p.lay(s)
	return s
}

// leap points from a spot towards x, as far as the edge of the scene.
func (s *scene) leap(from spot, x []float64) figure.Mark {
	x1, y1 := s.place(from)
	x2, y2 := s.place(spot{x, from.h})
	share := 1.0
	if x2 != x1 {
		share = (min(max(x2, s.x.low), s.x.high) - x1) / (x2 - x1)
	}
	if y2 != y1 {
		share = min(share, (min(max(y2, s.y.low), s.y.high)-y1)/(y2-y1))
	}
	return figure.Arrow(figure.Rejected, x1, y1, x1+share*(x2-x1), y1+share*(y2-y1))
}

func (s *scene) points(role figure.Role, spots []spot) figure.Mark {
	xs, ys := make([]float64, len(spots)), make([]float64, len(spots))
	for k, at := range spots {
		xs[k], ys[k] = s.place(at)
	}
	return figure.Points(role, xs, ys)
}

// trail draws the places that one search has been.
func (p *problem) trail(s *scene, track *method.Track, o outcome, role figure.Role, label string, most int) []figure.Mark {
	var moves []int
	for row := range track.Len() {
		if row == 0 || p.style == scatter || track.Columns[s.i][row] != track.Columns[s.i][row-1] || p.objectives(track)[row] != p.objectives(track)[row-1] {
			moves = append(moves, row)
		}
	}
	// The first moves are the long ones, so they are never thinned.
	early := min(len(moves), most/2)
	rows := moves[:early:early]
	for _, k := range figure.Evenly(len(moves)-early, most/2) {
		rows = append(rows, moves[early+k])
	}
	var visited, lost []spot
	if p.style == path {
		visited = append(visited, o.first)
	}
	for _, row := range rows {
		if at := p.row(track, row); elementary.Finite(at.h) {
			visited = append(visited, at)
		} else {
			lost = append(lost, at)
		}
	}
	dots := s.points(role, visited)
	if p.style == path && (!s.flat() || p.local) {
		bold := len(visited)
		if !p.local {
			bold = min(bold, max(2, boldMoves*most/pathPoints))
		}
		return []figure.Mark{
			figure.Line(role, dots.X[bold-1:], dots.Y[bold-1:]).Faint(),
			figure.Line(role, dots.X[:bold], dots.Y[:bold]).WithDots().Named(label),
		}
	}
	if label == "" {
		label = map[bool]string{true: "visited", false: "tried"}[p.style == path]
	}
	if len(lost) > 0 {
		return []figure.Mark{s.points(figure.Rejected, lost).Faint().Named("outside the domain"), dots.Named(label)}
	}
	return []figure.Mark{dots.Named(label)}
}

// stepAxis counts steps, on a log scale where a long search does most of its work early.
func (p *problem) stepAxis(out *method.Output) figure.Axis {
	return figure.Axis{Label: "step", Integer: out.Longest() <= 300, Log: out.Longest() > 300 && !p.paced}
}

// stepLine is a stored column against the step. It keeps the early steps whole, for a log scale.
func (p *problem) stepLine(out *method.Output, role figure.Role, first float64, values []float64, most int) figure.Mark {
	if p.stepAxis(out).Log {
		first = math.NaN()
	}
	early := min(len(values), most/3)
	xs, ys := figure.ThinLine(nil, values[early:], most-early)
	steps, heights := []float64{0}, slices.Concat([]float64{first}, values[:early], ys)
	for row := range early {
		steps = append(steps, stepOf(out, float64(row+1)))
	}
	for _, x := range xs {
		steps = append(steps, stepOf(out, x+float64(early)))
	}
	line := figure.Line(role, steps, heights)
	line.Style.Dots = out.Longest() <= 40
	return line
}

func stepOf(out *method.Output, row float64) float64 {
	return float64(out.Job.Warmup) + ((row-1)*float64(out.Stride())+1)*float64(out.Job.Thin)
}

func (p *problem) progress(out *method.Output) figure.Figure {
	outcomes := p.outcomes(out)
	count := min(len(outcomes), mostPaths)
	panel := figure.Panel{X: p.stepAxis(out), Y: figure.Axis{Label: p.label}}
	if p.goal == goalRoot {
		panel.Y = figure.Axis{Label: "distance of the value from 0", Log: true}
	}
	for c, track := range out.Chains[:count] {
		role, label := seriesOf(c, count)
		first, heights := outcomes[c].first.h, slices.Clone(p.objectives(track))
		if p.goal == goalRoot {
			first = math.Abs(first)
			for row, h := range heights {
				heights[row] = math.Abs(h)
			}
		}
		now := p.stepLine(out, role, first, heights, pathPoints/count)
		if p.local || p.goal == goalRoot {
			panel.Add(now.Named(label))
			continue
		}
		record := first
		for row, h := range heights {
			if p.score(h) > p.score(record) {
				record = h
			}
			heights[row] = record
		}
		if count == 1 {
			if now = now.Faint().Named("at this step"); p.style == scatter {
				now.Kind, now.Style.Loose = figure.KindPoints, true
			}
			role, label = figure.Accepted, "best so far"
			panel.Add(now)
		} else {
			panel.Y.Label = "best " + p.label + " so far"
		}
		panel.Add(p.stepLine(out, role, first, heights, pathPoints/count).Named(label))
	}
	won := outcomes[p.winner(outcomes)]
	description := fmt.Sprintf("The %s step by step. After %s steps its best value is %s", p.label, figure.Count(won.steps), figure.Digits(won.best.h, 6))
	if p.style == path && !p.local {
		description += ", and its last is " + figure.Digits(won.last.h, 6)
	}
	return panel.Figure(description + ".")
}

func (p *problem) traces(out *method.Output, view method.View) figure.Figure {
	const mostPanels = 6
	outcomes, names := p.outcomes(out), plots.Shown(out, view, p.names[:min(p.dim, mostPanels)])
	count := min(len(outcomes), mostPaths)
	description := "Each unknown, step by step."
	var panels []figure.Panel
	for _, name := range names {
		panel := figure.Panel{X: p.stepAxis(out), Y: figure.Axis{Label: name}}
		for c, values := range out.Column(name)[:count] {
			role, label := seriesOf(c, count)
			first := math.NaN()
			if i := slices.Index(p.names, name); i >= 0 {
				first = outcomes[c].first.x[i]
			}
			panel.Add(p.stepLine(out, role, first, values, max(60, pathPoints/count/len(names))).Named(label))
		}
		panels = append(panels, panel)
		description += fmt.Sprintf(" At the best point %s is %s.", name, figure.Digits(p.atBest(out, name, []int{out.Longest()})[0].Mean, 4))
	}
	return figure.Grid(description, 0, panels...)
}

func (p *problem) band(out *method.Output) figure.Figure {
	band := plots.BandOf(out, plots.Objective)
	panel := figure.Plot(band.Label, "best "+p.label+" so far",
		figure.Band(figure.Draws, band.Steps, band.Low, band.High).Named("90% of runs"),
		figure.Line(figure.Draws, band.Steps, band.Mean).Named("mean"))
	if panel.X.Log = true; p.surveyable() {
		panel.Add(figure.HRule(figure.Truth, p.survey().h).Named("optimum, by a fine grid"))
	}
	last := len(band.Steps) - 1
	return panel.Figure(fmt.Sprintf("The best value so far in %s repeated runs. At the end its mean is %s, and 90%% of runs lie from %s to %s.",
		figure.Count(len(out.Replicates)), figure.Digits(band.Mean[last], 6), figure.Digits(band.Low[last], 6), figure.Digits(band.High[last], 6)))
}

// ends scatters the answers of the repeated runs.
func (p *problem) ends(out *method.Output, view method.View) figure.Figure {
	s, _ := p.finalScene(out, view)
	panel := s.panel
	for _, kind := range []string{"last", "best"} {
		var spots []spot
		for _, replicate := range out.Replicates {
			at := spot{make([]float64, p.dim), replicate.Stats[kind+"Objective"]}
			for i, name := range p.names {
				at.x[i] = replicate.Stats[kind+"."+name]
			}
			spots = append(spots, at)
		}
		if kind == "best" {
			panel.Add(s.points(figure.Accepted, spots).Named("best of a run"))
		} else if p.style == path && !p.local {
			panel.Add(s.points(figure.Draws, spots).Named("last of a run"))
		}
	}
	return panel.Figure(fmt.Sprintf("The answers of %s repeated runs, on %s.", figure.Count(len(out.Replicates)), s.description))
}
