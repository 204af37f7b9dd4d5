package lab

import (
	"encoding/json"
	"maps"
	"math"
	"slices"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/model"
)

// FormatVersion is the newest spec format. A change in the draws of any spec needs a new one.
const FormatVersion = 1

// Spec is everything that decides a run. Examples and comparisons are merged before it gets here.
type Spec struct {
	V           int                    `json:"v"`
	Example     string                 `json:"example,omitempty"`
	Label       string                 `json:"label,omitempty"`
	Model       string                 `json:"model"`
	Data        map[string]model.Array `json:"-"`
	Sliders     map[string]float64     `json:"sliders"`
	Method      string                 `json:"method"`
	Settings    map[string]any         `json:"settings"`
	Estimate    []string               `json:"estimate"`
	N           int                    `json:"n"`
	Chains      int                    `json:"chains"`
	Warmup      int                    `json:"warmup"` // unset until the method's default is known
	Thin        int                    `json:"thin"`
	Init        any                    `json:"init"`
	Seed        int64                  `json:"seed"`
	RNG         string                 `json:"rng"`
	Fingerprint string                 `json:"fingerprint,omitempty"`
	Replicates  int                    `json:"replicates"`
	Sweep       *Sweep                 `json:"sweep,omitempty"`
	View        *View                  `json:"view,omitempty"`
}

// Sweep repeats a run over values of one slider, one setting or n.
type Sweep struct {
	Over   string   `json:"over"`
	Values string   `json:"values"`
	Show   []string `json:"show,omitempty"`
	Fresh  bool     `json:"fresh,omitempty"`
}

// View is what is on screen.
type View struct {
	Step    int      `json:"step,omitempty"`
	Chain   int      `json:"chain,omitempty"`
	Focus   []string `json:"focus,omitempty"`
	Figures []string `json:"figures,omitempty"`
	Main    string   `json:"main,omitempty"`
}

const (
	unset         = -1
	defaultRNG    = "xoshiro"
	rRNG          = "r"
	maxSeed       = 1<<53 - 1
	maxRSeed      = math.MaxInt32
	maxDraws      = 1e12
	maxChains     = 1000
	maxReplicates = 100_000
)

// ParseSpec reads a spec from JSON, naming any field that is unknown or of the wrong kind.
func ParseSpec(text []byte) (spec Spec, err error) {
	defer fault.Catch(&err)
	var given map[string]any
	if err := json.Unmarshal(text, &given); err != nil {
		return spec, fault.New(fault.Spec, "A spec must be a JSON object.")
	}
	f := fields{values: given}
	// The version comes first, since a newer format may have fields that this one lacks.
	if spec.V = f.whole("v", 1, maxSeed, FormatVersion); spec.V > FormatVersion {
		return spec, fault.New(fault.Spec, "This run was made by a newer Monte Lab (format %d; this one reads up to %d).",
			spec.V, FormatVersion).In("v")
	}
	f.allow("v", "example", "label", "model", "data", "sliders", "method", "settings", "estimate", "n", "chains", "warmup",
		"thin", "init", "seed", "rng", "fingerprint", "replicates", "compare", "sweep", "view")

	spec.Example, spec.Label, spec.Model = f.text("example"), f.text("label"), f.text("model")
	spec.Method, spec.Fingerprint = f.text("method"), f.text("fingerprint")
	spec.Settings, spec.Init, spec.Estimate = f.object("settings").values, given["init"], f.texts("estimate")
	spec.N, spec.Chains = f.whole("n", 1, maxDraws, unset), f.whole("chains", 1, maxChains, unset)
	spec.Warmup, spec.Thin = f.whole("warmup", 0, maxDraws, unset), f.whole("thin", 1, 1e6, 1)
	spec.Replicates = f.whole("replicates", 0, maxReplicates, 0)

	switch spec.RNG = f.text("rng"); spec.RNG {
	case "", defaultRNG:
		spec.RNG, spec.Seed = defaultRNG, int64(f.whole("seed", 0, maxSeed, 1))
	case rRNG:
		spec.Seed = int64(f.whole("seed", -maxRSeed, maxRSeed, 1))
	default:
		f.refuse("rng", `"xoshiro" or "r"`)
	}

	sliders := f.object("sliders")
	spec.Sliders = map[string]float64{}
	for _, name := range slices.Sorted(maps.Keys(sliders.values)) {
		spec.Sliders[name] = sliders.number(name)
	}
	if sweep := f.object("sweep"); sweep.values != nil {
		sweep.allow("over", "values", "show", "fresh")
		spec.Sweep = &Sweep{sweep.text("over"), sweep.text("values"), sweep.texts("show"), sweep.flag("fresh")}
	}
	if view := f.object("view"); view.values != nil {
		view.allow("step", "chain", "focus", "figures", "main")
		spec.View = &View{view.whole("step", 0, maxSeed, 0), view.whole("chain", 1, maxChains, 0), view.texts("focus"), view.texts("figures"), view.text("main")}
	}
	return spec, nil
}
