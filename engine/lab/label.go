package lab

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// label names a run beside its comparisons: as the spec does, or else by what sets it apart.
func (s *Study) label(i int) string {
	const longest = 48
	r := s.runs[i]
	if r.spec.Label != "" {
		return r.spec.Label
	}
	differs := func(of func(*run) any, peersOnly bool) bool {
		return slices.ContainsFunc(s.runs, func(other *run) bool {
			return (!peersOnly || other.method == r.method) && of(other) != of(r)
		})
	}
	var parts []string
	note := func(name string, of func(*run) any) {
		if differs(of, true) && of(r) != "" {
			parts = append(parts, fmt.Sprintf("%s %v", name, of(r)))
		}
	}
	if differs(func(r *run) any { return r.method }, false) {
		parts = append(parts, r.method.Title)
	}
	for _, setting := range r.method.Settings {
		note(strings.ToLower(setting.Label), func(r *run) any { return r.spec.Settings[setting.ID] })
	}
	for _, name := range slices.Sorted(maps.Keys(r.spec.Sliders)) {
		note(name+" =", func(r *run) any { return r.spec.Sliders[name] })
	}
	note("n =", func(r *run) any { return r.spec.N })
	note("thin", func(r *run) any { return r.spec.Thin })
	note("seed", func(r *run) any { return r.spec.Seed })
	label := []rune(strings.Join(strings.Fields(strings.Join(parts, ", ")), " "))
	if len(label) == 0 || len(label) > longest {
		return fmt.Sprintf("run %d", i+1)
	}
	return string(label)
}
