package markov

import (
	"fmt"
	"slices"
	"strconv"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

func (f *finite) stats(out *method.Output, report *method.Report) {
	ahead, transient := f.future(), f.transient()
	report.Stat("classes", "", len(f.classes))
	report.Stat("closedClasses", "", len(f.closed))
	report.Fact("Classes", either(len(f.classes) == 1, "1 (irreducible)", fmt.Sprintf("%d (%d closed)", len(f.classes), len(f.closed))))
	if f.home != nil {
		report.Stat("period", "Period", f.home.period)
	}
	if len(f.closed) == 1 {
		law := f.closed[0].law
		_, net := f.p.flows(law)
		largest := slices.Max(slices.Concat(net...))
		report.Stat("stationary", "", law)
		report.Stat("returnTimes", "", tabulate(len(law), func(i int) float64 { return 1 / law[i] }))
		report.Stat("netFlow", "", largest)
		report.Fact("Stationary law", spell(law))
		report.Fact("Detailed balance", either(largest == 0, "holds", "fails"))
	} else {
		report.Stat("endChances", "", tabulate(len(f.closed), func(k int) float64 { return elementary.Dot(f.starts[0], f.chanceOfEnding(f.closed[k])) }))
		report.Fact("Stationary law", "several")
	}
	report.Stat("law", "", last(ahead.laws))
	report.Stat("simulatedLaw", "", last(ahead.shares))
	report.Stat("distance", fmt.Sprintf("After %d steps, distance from the limit", len(ahead.laws)-1), last(ahead.distances))
	if sum(transient) > 0 {
		report.Stat("absorptionTime", "Mean time to absorption", elementary.Dot(f.starts[0], f.absorptionTimes()))
		report.Stat("absorbed", "", 1-elementary.Dot(last(ahead.laws), transient))
	}
	f.errorStats(out, report)
}

func (f *finite) report(out *method.Output, report *method.Report) {
	switch {
	case f.home == nil:
		report.Warn("several-stationary-laws", "The chain has several stationary laws, and where it settles is left to chance. "+
			"Each path stays for ever in one of %d closed classes, so its averages describe that class alone.", len(f.closed))
	case len(f.closed) > 1:
		report.Caution("several-stationary-laws", "The chain has several stationary laws: one for each of its %d closed classes, and every mixture of them. "+
			"From this start it settles in %s; try another.", len(f.closed), f.spellClass(f.home))
	}
	if f.home != nil && f.home.period > 1 {
		report.Caution("periodic", "The chain has period %d, so from a single state its law at time n cycles and has no limit. "+
			"Averages along the path still settle. Any chance of staying put would end the cycle.", f.home.period)
	}
	report.Judged, report.Advice = f.home == nil || len(f.home.states) == 1, "Take more draws: the distance from the limit shows how slowly this chain forgets."
	if f.home != nil && report.Judged {
		report.Assurance = "Every path ends in " + f.labels[f.home.states[0]] + ", and stays there."
	}
	report.Tables = append(report.Tables, f.classTable())
	offer := func(id, title string, featured bool, build func() figure.Figure) {
		report.Picture(id, title, either(featured, method.Featured, method.Further), func(method.View) figure.Figure { return build() })
	}
	report.Picture("distribution", "Visits to each state", method.Overview, func(method.View) figure.Figure { return f.overview(out) })
	offer("law", "The law at time n", true, f.lawFigure)
	offer("distance", "Distance from the limit", false, f.distanceFigure)
	offer("classes", "Classes", len(f.classes) > 1, f.classFigure)
	if sum(f.transient()) > 0 {
		offer("survival", "Time to absorption", true, f.survivalFigure)
	}
	if len(f.closed) < len(f.p)-int(sum(f.transient())) { // not every closed class is a single state
		offer("flows", "Flows in the long run", len(f.classes) == 1, func() figure.Figure { return f.flowFigure(figure.Draws, f.p, f.future().limit) })
		offer("net-flows", "Each flow less its reverse", false, f.netFlowFigure)
	}
	report.Picture("trace", "Trace", method.Further, func(view method.View) figure.Figure {
		return plots.Traces(out, plots.Shown(out, view, out.Names[:1]))
	})
	offer("powers", "Powers of the matrix", false, f.powersFigure)
	if f.home != nil && len(f.home.states) > 1 && out.Stride() == 1 && out.Longest() > 1 {
		offer("errors", "Four standard errors", false, func() figure.Figure { return f.errorFigure(out) })
		offer("tours", "Tours", false, func() figure.Figure { return f.tourFigure(out) })
	}
}

func (f *finite) spellClass(k *class) string {
	return "{" + listed(tabulate(len(k.states), func(i int) string { return f.labels[k.states[i]] })) + "}"
}

func (k *class) kind() string {
	return either(k.closed, either(len(k.states) == 1, "absorbing", "closed"), "transient")
}

func (f *finite) classTable() method.Table {
	const mostRows = 20
	table := method.Table{Title: "States", Header: []string{"state", "class", "period", "stationary law of its class", "mean return time"}}
	var times []float64
	if sum(f.transient()) > 0 {
		table.Header, times = append(table.Header, "mean time to absorption"), f.absorptionTimes()
	}
	if len(f.p) > mostRows {
		table.Title = fmt.Sprintf("The first %d states", mostRows)
	}
	for i, k := range f.classOf[:min(len(f.p), mostRows)] {
		row := []string{f.labels[i], fmt.Sprintf("%d, %s", slices.Index(f.classes, k)+1, k.kind()), either(k.period > 0, strconv.Itoa(k.period), "–"), "–", "∞"}
		if k.closed {
			row[3], row[4] = figure.Digits(k.law[i], 4), figure.Digits(1/k.law[i], 4)
		}
		if times != nil {
			row = append(row, figure.Digits(times[i], 4))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
