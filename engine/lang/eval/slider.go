package eval

import "math"

// Slider is what slider(value, min, max, step) declares.
type Slider struct{ Value, Min, Max, Step float64 }

func init() {
	programming.define("slider(value, min, max, step)", "A constant that the reader can drag.", nil).direct =
		func(_ *Machine, args []Arg) Value { return Scalar(ReadSlider(args).Value) }
}

// ReadSlider checks the arguments of slider and fills in those left out. It panics with an error that has no place yet.
func ReadSlider(args []Arg) Slider {
	c := &call{builtin: Lookup("slider")}
	c.values, _ = arrange("slider", c.builtin.Params, args)
	read := func(param string, otherwise float64) float64 {
		if param != "value" && !c.has(param) {
			return otherwise
		}
		if math.IsInf(c.number(param), 0) {
			panic(c.wrong(param, "finite"))
		}
		return c.number(param)
	}
	s := Slider{Value: read("value", 0)}
	reach := max(1, 2*math.Abs(s.Value))
	s.Min, s.Max = read("min", -reach*bit(s.Value <= 0)), read("max", reach)
	if s.Min >= s.Max {
		panic(valueError("The min of a slider must be below its max, but they are %s and %s.", show(s.Min), show(s.Max)).
			Hinting("The order is slider(value, min, max, step)."))
	}
	if s.Value < s.Min || s.Value > s.Max {
		panic(c.wrong("value", "between min and max"))
	}
	// By default a power of ten that gives at least a hundred stops.
	if s.Step = read("step", math.Pow10(int(math.Floor(math.Log10(s.Max-s.Min)+1e-9))-2)); !(s.Step > 0) {
		panic(valueError("The step of a slider must be positive.").Hinting("The order is slider(value, min, max, step)."))
	}
	return s
}
