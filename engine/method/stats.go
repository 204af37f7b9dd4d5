package method

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/figure"
)

// NumericStats flattens the numbers among the stats, under keys such as "best.x" and "scale.2".
func (r *Report) NumericStats() map[string]float64 {
	flat := map[string]float64{}
	var add func(key string, value any)
	add = func(key string, value any) {
		switch value := Normalise(value).(type) {
		case float64:
			flat[key] = value
		case []any:
			for i, item := range value {
				add(key+"."+strconv.Itoa(i+1), item)
			}
		case map[string]any:
			for name, item := range value {
				add(key+"."+name, item)
			}
		}
	}
	for key, value := range r.Stats {
		add(key, value)
	}
	return flat
}

// Normalise rewrites a stat in JSON's own types, with nil for a number that JSON cannot hold.
func Normalise(value any) any {
	switch value := value.(type) {
	case float64:
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return nil
		}
	case int:
		return float64(value)
	case []any:
		return normaliseList(value)
	case []float64:
		return normaliseList(value)
	case [][]float64:
		return normaliseList(value)
	case []int:
		return normaliseList(value)
	case [][]int:
		return normaliseList(value)
	case []string:
		return normaliseList(value)
	case map[string]any:
		return normaliseMap(value)
	case map[string]float64:
		return normaliseMap(value)
	case map[string][]float64:
		return normaliseMap(value)
	case map[string]string:
		return normaliseMap(value)
	}
	return value
}

func normaliseList[T any](list []T) []any {
	out := make([]any, len(list))
	for i, item := range list {
		out[i] = Normalise(item)
	}
	return out
}

func normaliseMap[T any](byName map[string]T) map[string]any {
	out := make(map[string]any, len(byName))
	for name, item := range byName {
		out[name] = Normalise(item)
	}
	return out
}

// spell writes a stat for the reader.
func spell(value any) string {
	const mostShown = 8
	var parts []string
	switch value := Normalise(value).(type) {
	case nil:
		return "undefined"
	case bool:
		return map[bool]string{true: "yes", false: "no"}[value]
	case float64:
		if value == math.Trunc(value) && math.Abs(value) < 1e15 {
			return figure.Count(int(value))
		}
		return figure.Digits(value, 4)
	case []any:
		for _, item := range value[:min(len(value), mostShown+1)] {
			parts = append(parts, spell(item))
		}
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(value)) {
			parts = append(parts, name+" = "+spell(value[name]))
		}
	default:
		return fmt.Sprint(value)
	}
	if len(parts) > mostShown {
		parts = append(parts[:mostShown], "…")
	}
	return strings.Join(parts, ", ")
}
