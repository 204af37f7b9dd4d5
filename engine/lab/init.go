package lab

import (
	"maps"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/method"
)

// readInit gives the starting values of each chain, or nil if the lab is to choose them.
func readInit(init any, chains int) []map[string][]float64 {
	if init == method.Auto {
		return nil
	}
	given, isList := init.([]any)
	if !isList {
		given = slices.Repeat([]any{init}, chains)
	}
	if len(given) != chains {
		err := fault.New(fault.Spec, "init lists %d starts, but the run has %d chains.", len(given), chains).In("init")
		panic(err.Hinting("Give one for each chain, or a single start that all share."))
	}
	starts := make([]map[string][]float64, chains)
	for c, item := range given {
		byName, ok := item.(map[string]any)
		if !ok {
			panic(fault.New(fault.Spec, "init must give values by name, such as { \"x\": 0 }, or list one such start for each chain.").In("init"))
		}
		starts[c] = map[string][]float64{}
		for _, name := range slices.Sorted(maps.Keys(byName)) {
			if starts[c][name] = byColumn(byName[name]); len(starts[c][name]) == 0 {
				panic(fault.New(fault.Spec, "The start of %s must be a number, a list of numbers or a list of equal rows.", name).In("init"))
			}
		}
	}
	return starts
}

// byColumn flattens a number, a list or a list of rows. It gives nothing for anything else.
func byColumn(value any) []float64 {
	if number, ok := value.(float64); ok {
		return []float64{number}
	}
	rows, _ := value.([]any)
	var values []float64
	for i, item := range rows {
		row := byColumn(item)
		if i == 0 {
			values = make([]float64, len(rows)*len(row))
		}
		if len(row)*len(rows) != len(values) {
			return nil
		}
		for j, cell := range row {
			values[j*len(rows)+i] = cell
		}
	}
	return values
}
