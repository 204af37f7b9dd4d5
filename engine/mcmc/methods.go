// Package mcmc holds the Markov chain samplers that treat the target as a black box. Each keeps three things apart:
// the kernel that moves, the adaptation that tunes it in warm-up, and the frames that describe a step.
package mcmc

import "montelab/internal/engine/method"

// Methods lists them in teaching order.
var Methods = []*method.Method{
	randomWalk, multiplicative, independence, hitAndRun, metropolisHastings, flip, slice,
	mala, hmc, nuts, tempering, adaptiveMetropolis, adaptiveWithinGibbs, adaptiveIndependence, iterate,
}

// The notes that samplers leave.
const (
	noteAccepted = "accepted" // after warm-up
	noteProposed = "proposed"
	noteScale    = "scale"
)

func acceptStats(out *method.Output, report *method.Report) {
	report.Stat("acceptRate", "Acceptance rate", out.Sum(noteAccepted)/out.Sum(noteProposed))
}

// chainMean averages a note of one value over the chains.
func chainMean(out *method.Output, note string) float64 {
	return out.Sum(note) / float64(len(out.Chains))
}

func tunedSetting(id, label, help string) method.Setting {
	return method.Setting{ID: id, Label: label, Help: help, Type: method.Number, Default: method.Auto, Min: 1e-12, Max: 1e12, Log: true}
}

var hastingsSetting = method.Setting{
	ID: "hastings", Label: "Hastings factor", Type: method.Boolean, Default: true,
	Help: "Switch it off to see the chain settle on the wrong distribution.",
}

var repeatsSetting = method.Setting{
	ID: "repeats", Label: "Keep repeats", Type: method.Boolean, Default: true,
	Help: "A rejection repeats the state. Switch this off to see the bias of keeping only the moves.",
}

// scaleStats reports the acceptance rate and, if it was tuned, the step size.
func scaleStats(key, label string, tuned bool) func(*method.Output, *method.Report) {
	return func(out *method.Output, report *method.Report) {
		if acceptStats(out, report); tuned {
			report.Stat(key, label, chainMean(out, noteScale))
		}
	}
}
