package convergence

import (
	"math"

	"montelab/internal/engine/diag"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// mostTabulated bounds the draws that the older diagnostics read, since they come with every run.
const mostTabulated = 400_000

// tabulate gives the diagnostics of R's coda for the first few names. Those of one chain use the first.
func tabulate(out *method.Output, report *method.Report) {
	names := plots.Leading(out, min(4, mostTabulated/(out.Longest()*len(out.Chains))))
	if len(names) == 0 {
		return
	}
	table := method.Table{Title: "Older diagnostics, as in R's coda", Folded: true, Header: []string{
		"", "plain R-hat (split)", "spectral ESS", "Gelman-Rubin (bound)", "batch error", "Geweke z, chain 1", "Heidelberger-Welch, chain 1", "Raftery-Lewis draws, chain 1",
	}}
	stats := map[string]any{}
	for _, name := range names {
		chains, coda := out.Column(name), out.Summary(name).Coda
		first := chains[0]
		shrink, stationarity := diag.GelmanRubin(chains, true), diag.HeidelbergerWelch(first)
		length, batch := diag.RafteryLewis(first, 0.025, 0.005, 0.95), diag.BatchSE(chains, 100)
		geweke := append(coda.Geweke, math.NaN())[0]
		even := prefix(chains, len(first))
		plain, halved := plainRhat(even), plainRhat(split(even))
		stats[name] = map[string]float64{
			"plainRhat": plain, "splitRhat": halved, "gewekeAlarms": alarms(coda.Geweke), "naiveAlarms": alarms(mapped(chains, naiveGeweke)),
			"psrf": shrink.Point, "psrfUpper": shrink.Upper, "batchSE": batch, "overlappingSE": diag.OverlappingBatchSE(first, 0),
			"heidelbergerP": stationarity.P, "heidelbergerStart": float64(stationarity.Start), "halfWidth": stationarity.HalfWidth,
			"rafteryBurnIn": length.BurnIn, "rafteryTotal": length.Total, "lag1": diag.MeanAutocorrelation(chains, 1)[1],
		}
		table.Rows = append(table.Rows, []string{
			name, figure.Digits(plain, 4) + " (" + figure.Digits(halved, 4) + ")", figure.Number(coda.ESS),
			orNote(shrink.Point, figure.Digits(shrink.Point, 4)+" ("+figure.Digits(shrink.Upper, 4)+")", shrink.Note),
			figure.Digits(batch, 2), figure.Digits(geweke, 2), spellStationarity(stationarity), orNote(length.Total, figure.Number(length.Total), length.Note),
		})
	}
	report.Stat("diagnostics", "", stats)
	report.Tables = append(report.Tables, table)
}

// plainRhat is the root of the pooled variance over that within chains of equal length, with no ranks or corrections.
func plainRhat(chains [][]float64) float64 {
	n, within := float64(len(chains[0])), 0.0
	_, between := diag.MeanSD(mapped(chains, func(chain []float64) float64 {
		mean, sd := diag.MeanSD(chain)
		within += sd * sd / float64(len(chains))
		return mean
	}))
	return math.Sqrt((n-1)/n + between*between/within)
}

// split halves each chain, and drops an odd middle draw.
func split(chains [][]float64) (halves [][]float64) {
	for _, chain := range chains {
		halves = append(halves, chain[:len(chain)/2], chain[len(chain)-len(chain)/2:])
	}
	return halves
}

func orNote(value float64, spelled, note string) string {
	if math.IsNaN(value) {
		return "undefined. " + note
	}
	return spelled
}

func spellStationarity(s diag.Stationarity) string {
	if s.Passed {
		return "passes from draw " + figure.Count(s.Start) + ", p = " + figure.Digits(s.P, 2)
	}
	return orNote(s.P, "fails", s.Note)
}
