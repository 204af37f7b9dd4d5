package lab

import (
	"fmt"
	"maps"
	"slices"
	"unsafe"

	"montelab/internal/engine/method"
)

// fingerprint hashes the draws and weights of a run, or the numeric stats of a method that only calculates.
// Links store it, so it must never change. It notices accidents and is no defence against anyone.
func fingerprint(out *method.Output, kind method.Kind, report *method.Report) string {
	hash := uint64(0x6d6f6e74656c6162)
	if kind == method.Exact {
		stats := report.NumericStats()
		for _, key := range slices.Sorted(maps.Keys(stats)) {
			hash = absorb(hash, []float64{stats[key]})
		}
	}
	for _, track := range out.Chains {
		for _, column := range track.Columns[:len(out.Names)] {
			hash = absorb(hash, column)
		}
	}
	for _, weights := range out.Hidden(method.LogWeight) {
		hash = absorb(hash, weights)
	}
	hash = (hash ^ hash>>31) * multiplier
	return fmt.Sprintf("h%012x", hash>>16)
}

const multiplier = 0x9e3779b97f4a7c15

// absorb keeps two lanes, so that one multiplication need not wait for the other.
func absorb(hash uint64, values []float64) uint64 {
	const infinity, oneNaN = 0x7ff0000000000000, 0x7ff8000000000000
	even, odd := hash, ^hash+uint64(len(values))
	// They are read as bits, because Go's WebAssembly converts a float to its bits through memory.
	for _, bits := range unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(values))), len(values)) {
		if bits<<1 > infinity<<1 {
			bits = oneNaN
		}
		next := (even ^ bits) * multiplier
		even, odd = odd, next^next>>32
	}
	hash = (even*multiplier ^ odd) * multiplier
	return hash ^ hash>>29
}
