package lab

import (
	"montelab/internal/engine/diag"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/method"
)

// Variable is the chains of one name, drawn elsewhere.
type Variable struct {
	Name   string
	Chains [][]float64
}

// Diagnose summarises chains that were drawn elsewhere.
func Diagnose(variables []Variable) map[string]Summary {
	summaries := make(map[string]Summary, len(variables))
	for _, variable := range variables {
		summaries[variable.Name] = newSummary(diag.Summarise(variable.Chains))
	}
	return summaries
}

var imported = &method.Method{ID: "imported", Title: "Imported draws", Kind: method.Markov}

// Adopt makes a finished study of chains that were drawn elsewhere. Its job has no model.
func Adopt(variables []Variable) (*Study, error) {
	if len(variables) == 0 {
		return nil, fault.New(fault.Data, "There are no draws to diagnose.")
	}
	first := variables[0]
	r := &run{method: imported, plan: &method.Plan{OffTarget: true}, stride: 1, sampled: len(variables)}
	tracks := make([]*method.Track, len(first.Chains))
	for c, chain := range first.Chains {
		tracks[c] = &method.Track{Steps: len(chain), Kept: len(chain), Stride: 1}
	}
	for _, variable := range variables {
		for c, chain := range variable.Chains {
			if len(variable.Chains) != len(tracks) || len(chain) != tracks[c].Kept {
				return nil, fault.New(fault.Data, "The chains of %s and %s differ in number or length.", first.Name, variable.Name)
			}
			tracks[c].Columns = append(tracks[c].Columns, chain)
		}
		r.names = append(r.names, variable.Name)
	}
	r.columns = r.names
	r.job = &method.Job{N: tracks[0].Kept, Chains: len(tracks), Thin: 1, Seed: 1}
	r.spec = Spec{V: FormatVersion, N: r.job.N, Chains: r.job.Chains, Thin: 1}
	r.out = r.newOutput()
	r.out.Chains = tracks
	return &Study{runs: []*run{r}}, nil
}
