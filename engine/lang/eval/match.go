package eval

import (
	"slices"
	"strings"

	"montelab/internal/engine/fault"
)

// Dots is the parameter that takes any further arguments.
const Dots = "..."

// Match pairs arguments with parameters as R does: by exact name, then by the start of a name, then by position.
// names has an entry for each argument, empty if it has no name. For each parameter, slots has the index of its
// argument or -1; dots has the arguments that "..." takes. It panics with an error that has no place yet.
func Match(function string, params, names []string) (slots, dots []int) {
	slots = make([]int, len(params))
	for i := range slots {
		slots[i] = -1
	}
	dotsAt := slices.Index(params, Dots)
	positional := params
	if dotsAt >= 0 {
		positional = params[:dotsAt]
	}
	for arg, name := range names {
		if p := slices.Index(params, name); p >= 0 && name != Dots {
			if slots[p] >= 0 {
				panic(fault.New(fault.Name, "%s is given %s twice.", function, name).Hinting("Remove one of them."))
			}
			slots[p] = arg
		}
	}
	for arg, name := range names {
		if name == "" || slices.Contains(slots, arg) {
			continue
		}
		if p := matchStart(function, positional, slots, name); p >= 0 {
			slots[p] = arg
		} else if dotsAt < 0 {
			panic(fault.New(fault.Name, "%s has no argument called %s.", function, name).
				Hinting("It is called as %s(%s).", function, strings.Join(params, ", ")).Suggesting(name, params))
		}
	}
	next := 0
	for arg, name := range names {
		for next < len(positional) && slots[next] >= 0 {
			next++
		}
		switch {
		case name != "" && slices.Contains(slots, arg):
		case name == "" && next < len(positional):
			slots[next] = arg
		case dotsAt >= 0:
			dots = append(dots, arg)
		default:
			panic(fault.New(fault.Type, "%s is given too many arguments.", function).
				Hinting("It is called as %s(%s).", function, strings.Join(params, ", ")))
		}
	}
	return slots, dots
}

// matchStart finds the one unfilled parameter that starts with name, or -1.
func matchStart(function string, params []string, slots []int, name string) int {
	found := -1
	for p, param := range params {
		if slots[p] >= 0 || !strings.HasPrefix(param, name) {
			continue
		}
		if found >= 0 {
			panic(fault.New(fault.Name, "In %s, %s could mean %s or %s.", function, name, params[found], param).
				Hinting("Write the name in full."))
		}
		found = p
	}
	return found
}
