package charts

import (
	"math"
	"slices"

	"montelab/internal/engine/figure"
)

// labelContours writes each level's label on one of its contours, where there is room.
func labelContours(byLevel []pieces, texts []string, area *box, colour string) shape {
	const mostNeighbours = 400
	labels := caption(colour)
	var taken []figure.XY
	for i, lines := range byLevel {
		var all, neighbours []figure.XY
		for _, other := range []int{i - 1, i + 1} {
			if other >= 0 && other < len(byLevel) {
				all = append(all, slices.Concat(byLevel[other]...)...)
			}
		}
		for _, k := range figure.Evenly(len(all), mostNeighbours) {
			neighbours = append(neighbours, area.unit(all[k]))
		}
		if at, found := labelPlace(lines, taken, neighbours, area); found {
			labels.write(at, texts[i])
			taken = append(taken, area.unit(at))
		}
	}
	return labels
}

// labelPlace looks along the longer contours for a level stretch clear of the edges, of other labels, and of
// neighbouring contours, to which the label could be thought to belong.
func labelPlace(lines pieces, taken, neighbours []figure.XY, area *box) (best figure.XY, found bool) {
	bestScore := math.Inf(-1)
	for _, line := range lines {
		length := 0.0
		for i := 1; i < len(line); i++ {
			length += distance(area.unit(line[i-1]), area.unit(line[i]))
		}
		for i := 1; i < len(line)-1 && length > 0.22; i += 1 + len(line)/200 {
			at, before, after := area.unit(line[i]), area.unit(line[i-1]), area.unit(line[i+1])
			apart := clearance(at, taken, 0.1)
			if apart < 0.06 || min(at.X, 1-at.X) < 0.07 || min(at.Y, 1-at.Y) < 0.04 {
				continue
			}
			level := math.Abs(after.X-before.X) / distance(before, after)
			score := level/3 + 3*apart + 30*clearance(at, neighbours, 0.035) + 0.2*at.Y + 0.1*at.X
			if score > bestScore {
				best, bestScore, found = line[i], score, true
			}
		}
	}
	return best, found
}

// clearance is the distance to the nearest of some points, up to a limit, for a label twice as wide as it is high.
func clearance(at figure.XY, points []figure.XY, limit float64) float64 {
	least := limit * limit
	for _, point := range points {
		dx, dy := (at.X-point.X)/2, at.Y-point.Y
		if squared := dx*dx + dy*dy; squared < least {
			least = squared
		}
	}
	return math.Sqrt(least)
}
