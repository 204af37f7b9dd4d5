package integrate

import "montelab/internal/engine/method"

var monteCarlo = &method.Method{
	ID: "monte-carlo", Title: "Monte Carlo integration", Family: method.Integration, Kind: method.Independent,
	Summary: "Turns an integral into an average. A bare formula is integrated over its support with uniform points; " +
		"for a model, each estimate is averaged over independent draws. The spread of the values gives the error.",
	Formula:  `\int_B h(x)\,dx \approx \frac{|B|}{n}\sum_{i=1}^n h(x_i) \;\pm\; 1.96\,\frac{|B|\,s}{\sqrt n}`,
	Steps:    []string{"draw a point x", "work out h(x)", "add it to the average"},
	Settings: []method.Setting{proposalSetting, formulaSetting},
	Needs:    []method.Need{drawable},
	Prepare: func(job *method.Job) (*method.Plan, error) {
		return newProblem(job, readsIntegrand(job)).design(scheme{}).plan, nil
	},
}
