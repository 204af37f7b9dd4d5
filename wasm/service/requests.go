package service

import (
	"encoding/json"
	"fmt"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lab"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

// readSpecs gives a run's spec, then those of its comparisons.
func readSpecs(x *exchange) []lab.Spec {
	var request struct {
		Runs []struct {
			Spec json.RawMessage
			Data map[string]struct{ Array, Rows, Cols int }
		}
	}
	x.read(&request)
	specs := make([]lab.Spec, len(request.Runs))
	for i, run := range request.Runs {
		spec, err := lab.ParseSpec(run.Spec)
		if err != nil && i > 0 {
			failure := fault.From(err)
			panic(failure.In(fmt.Sprintf("compare[%d].%s", i-1, failure.Field)))
		}
		check(err)
		spec.Data = make(map[string]model.Array, len(run.Data))
		for name, place := range run.Data {
			spec.Data[name] = model.Array{Values: x.attached[place.Array].Numbers, Rows: place.Rows, Cols: place.Cols}
		}
		specs[i] = spec
	}
	return specs
}

func readVariables(x *exchange) []lab.Variable {
	var request struct {
		Variables []struct {
			Name   string
			Arrays []int
		}
	}
	x.read(&request)
	variables := make([]lab.Variable, len(request.Variables))
	for i, variable := range request.Variables {
		variables[i].Name = variable.Name
		for _, array := range variable.Arrays {
			variables[i].Chains = append(variables[i].Chains, x.attached[array].Numbers)
		}
	}
	return variables
}

func evaluate(x *exchange) any {
	var request struct{ Text string }
	x.read(&request)
	return x.attach(must(model.Evaluate(request.Text)))
}

func nearest(x *exchange) string {
	var request struct {
		Name       string
		Candidates []string
	}
	x.read(&request)
	return fault.Nearest(request.Name, request.Candidates)
}

type describedSetting struct {
	method.Setting
	Least *lab.Number `json:"min,omitempty"`
	Most  *lab.Number `json:"max,omitempty"`
}

type describedMethod struct {
	*method.Method
	Settings []describedSetting `json:"settings"`
	Defaults method.Defaults    `json:"defaults"`
}

func describeMethods() (methods []describedMethod) {
	for _, m := range lab.Methods() {
		described := describedMethod{m, make([]describedSetting, len(m.Settings)), m.Sizes()}
		for i, setting := range m.Settings {
			if described.Settings[i].Setting = setting; setting.Bounded() {
				least, most := lab.Number(setting.Min), lab.Number(setting.Max)
				described.Settings[i].Least, described.Settings[i].Most = &least, &most
			}
		}
		methods = append(methods, described)
	}
	return methods
}
