package bands

import (
	"fmt"
	"math"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/plots"
)

// ellipsoidReach is the half-width, in pointwise standard errors, of the shadow that the 95% ellipsoid of so many
// running means casts on any one of them: the root of the 95% point of χ², by Wilson and Hilferty's formula.
func ellipsoidReach(means float64) float64 {
	const z = 1.6448536269514722
	variance := 2 / (9 * means)
	return math.Sqrt(means * math.Pow(1-variance+z*math.Sqrt(variance), 3))
}

// ellipsoidFigure treats all the running means of the run as one normal vector, with covariance σ² / max(j, k).
func ellipsoidFigure(out *method.Output, name string) figure.Figure {
	last, total := out.Final(name), out.DrawsAt(out.Longest())
	reach := ellipsoidReach(total)
	shadow := bandAbout(out, name, last, func(t float64) float64 { return reach / math.Sqrt(t) })
	brownian := bandAbout(out, name, last, aboutAnother)
	return over(&shadow, out, name, bandMark(figure.Neutral, &shadow, "shadow of the ellipsoid"),
		bandMark(figure.Proposal, &brownian, "Brownian band"), ownPath(out, name)).Figure(fmt.Sprintf(
		"For normal draws, a 95%% ellipsoid holds all %s running means at once. Its shadow on each reaches %s standard errors either way, "+
			"and %s: about one sd of a single draw, however long the run. The Brownian band %s.", figure.Count(int(total)), figure.Digits(reach, 3), ending(&shadow), ending(&brownian)))
}

// bandAbout surrounds the last estimate by some of its standard errors, which depend on the share t of the run made.
func bandAbout(out *method.Output, name string, last method.Estimate, errors func(t float64) float64) (band plots.Path) {
	total := out.DrawsAt(out.Longest())
	for _, draws := range plots.PathOf(out, name).Draws {
		if reach := last.Error * errors(draws/total); draws >= total/200 {
			band.Draws, band.Mean = append(band.Draws, draws), append(band.Mean, last.Mean)
			band.Low, band.High = append(band.Low, last.Mean-reach), append(band.High, last.Mean+reach)
		}
	}
	return band
}

func bandMark(role figure.Role, band *plots.Path, label string) figure.Mark {
	return figure.Band(role, band.Draws, band.Low, band.High).Named(label)
}
