package model

import (
	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/rng"
)

func unbuilt() *fault.Error { return fault.New(fault.Internal, "The model compiler is not built yet.") }

// Model is a compiled text with its data and slider values.
type Model struct{}

// Compile reads a model. Values in sliders replace those in the text.
func Compile(text string, data map[string]Array, sliders map[string]float64) (*Model, error) {
	return nil, unbuilt()
}

// Evaluate returns the value of the last line of a text.
func Evaluate(text string) ([]float64, error) { return nil, unbuilt() }

// WithSliders returns the model at other slider values. It shares m's code unless a shape changes; m stays valid.
func (m *Model) WithSliders(values map[string]float64) (*Model, error) { return nil, unbuilt() }

// Release frees the kernels of m and of all compiled against it, once no model that shares them is left.
func (m *Model) Release() {}

// Form says what kind of program the text is.
func (m *Model) Form() Form { panic(unbuilt()) }

// Dim is the length of a point.
func (m *Model) Dim() int { panic(unbuilt()) }

// Names lists the elements of a point, such as "theta[1]". For a recipe they are its random top-level names.
func (m *Model) Names() []string { panic(unbuilt()) }

// Unknowns lists the names that make up a point.
func (m *Model) Unknowns() []Unknown { panic(unbuilt()) }

// Sliders lists the sliders at their present values.
func (m *Model) Sliders() []Slider { panic(unbuilt()) }

// Support returns the outer bounds of element i.
func (m *Model) Support(i int) Support { panic(unbuilt()) }

// Normalised reports whether the density is known to integrate to one.
func (m *Model) Normalised() bool { panic(unbuilt()) }

// Marginal returns the distribution of element i where it is plainly known, else nil.
func (m *Model) Marginal(i int) dist.Law { panic(unbuilt()) }

// HasData reports whether any line is a likelihood.
func (m *Model) HasData() bool { panic(unbuilt()) }

// HasDensity reports whether the model has unknowns and a density: it is a Formula or Statistical.
func (m *Model) HasDensity() bool { panic(unbuilt()) }

// Terms lists the lines that add to the log density.
func (m *Model) Terms() []Term { panic(unbuilt()) }

// LogDensity is on the unknowns' own scale and keeps every constant. It is -Inf outside the support, and never NaN.
func (m *Model) LogDensity(x []float64) float64 { panic(unbuilt()) }

// Gradient returns LogDensity and writes its gradient, which is 0 for discrete elements.
func (m *Model) Gradient(x, grad []float64) float64 { panic(unbuilt()) }

// Hessian writes the Dim × Dim second derivatives of LogDensity.
func (m *Model) Hessian(x, out []float64) { panic(unbuilt()) }

// LogPrior is LogDensity without the likelihood.
func (m *Model) LogPrior(x []float64) float64 { panic(unbuilt()) }

// LogLikelihood sums the lines that have observations on the left.
func (m *Model) LogLikelihood(x []float64) float64 { panic(unbuilt()) }

// Objective is a formula's own value, negative or not, or the log density of a statistical model.
// It is NaN where a formula is undefined or x is outside the support.
func (m *Model) Objective(x []float64) float64 { panic(unbuilt()) }

// ObjectiveGradient returns Objective and writes its gradient.
func (m *Model) ObjectiveGradient(x, grad []float64) float64 { panic(unbuilt()) }

// ObjectiveHessian writes the Dim × Dim second derivatives of Objective.
func (m *Model) ObjectiveHessian(x, out []float64) { panic(unbuilt()) }

// Explain says which line makes the density zero, negative or undefined at x. It is nil if none does.
func (m *Model) Explain(x []float64) *fault.Error { panic(unbuilt()) }

// Observations returns the observed values.
func (m *Model) Observations() Observations { panic(unbuilt()) }

// PointwiseLogLikelihood writes the log likelihood of each of the Observations' Units.
func (m *Model) PointwiseLogLikelihood(x, out []float64) { panic(unbuilt()) }

// Replicate draws new data given the unknowns, laid out as the Observations' Values.
func (m *Model) Replicate(stream *rng.Stream, x, out []float64) { panic(unbuilt()) }

// Free is a model in coordinates z that have no bounds. Discrete elements pass through unchanged, and a simplex of
// k elements has k - 1 coordinates.
type Free struct{}

// Free returns the model in free coordinates.
func (m *Model) Free() *Free { panic(unbuilt()) }

// Dim is the length of z.
func (f *Free) Dim() int { panic(unbuilt()) }

// Element returns the index in x of the element that coordinate j stands for.
func (f *Free) Element(j int) int { panic(unbuilt()) }

// LogDensity includes the Jacobian of the map from z to x.
func (f *Free) LogDensity(z []float64) float64 { panic(unbuilt()) }

// Gradient returns LogDensity and writes its gradient.
func (f *Free) Gradient(z, grad []float64) float64 { panic(unbuilt()) }

// Hessian writes the Dim × Dim second derivatives of LogDensity.
func (f *Free) Hessian(z, out []float64) { panic(unbuilt()) }

// Constrain writes the point x that z stands for.
func (f *Free) Constrain(z, x []float64) { panic(unbuilt()) }

// Unconstrain writes the coordinates of x. They are not finite if x is outside the support or on its edge.
func (f *Free) Unconstrain(x, z []float64) { panic(unbuilt()) }

// Forward draws points: the outputs of a recipe, or the unknowns of a statistical model from their priors.
type Forward struct{}

// Forward fails, naming the line, if an unknown has no proper prior to draw from. It ignores any likelihood.
func (m *Model) Forward() (*Forward, error) { return nil, unbuilt() }

// Seed returns the argument of a recipe's set.seed. The caller then draws from rng.NewR: the call itself does nothing.
func (m *Model) Seed() (seed int32, set bool) { panic(unbuilt()) }

// Draw writes one point at the start of row.
func (f *Forward) Draw(stream *rng.Stream, row []float64) { panic(unbuilt()) }

// Fill does what count calls of Draw would, for rows that are width values apart.
func (f *Forward) Fill(stream *rng.Stream, rows []float64, count, width int) { panic(unbuilt()) }

// Constant evaluates a text that depends on no unknown. Like every text below, it sees the model's data, sliders,
// functions and definitions, and its errors have places within that text.
func (m *Model) Constant(text string) (Array, error) { return Array{}, unbuilt() }

// Law evaluates a text that gives a distribution with constant parameters. Vector parameters of a univariate
// family give independent elements.
func (m *Model) Law(text string) (dist.Joint, error) { return nil, unbuilt() }

// Univariate returns the one-dimensional distribution inside a result of Law, or nil if it has more dimensions.
func Univariate(joint dist.Joint) dist.Law { panic(unbuilt()) }

// Function is an expression in the unknowns and in further variables. Its input is a point, then those variables.
type Function struct{}

// Function compiles a text whose last line is the value. An extra variable hides a name of the model.
func (m *Model) Function(text string, extra ...Variable) (*Function, error) { return nil, unbuilt() }

// Size is the number of values that it gives.
func (f *Function) Size() int { panic(unbuilt()) }

// Dims is their shape: nothing for a number.
func (f *Function) Dims() []int { panic(unbuilt()) }

// Random reports whether it draws. If it does not, its stream may be nil.
func (f *Function) Random() bool { panic(unbuilt()) }

// Uses reports whether the value may depend on element i of the input.
func (f *Function) Uses(i int) bool { panic(unbuilt()) }

// Eval writes Size values.
func (f *Function) Eval(stream *rng.Stream, in, out []float64) { panic(unbuilt()) }

// Value returns the first value of a function that does not draw.
func (f *Function) Value(in []float64) float64 { panic(unbuilt()) }

// EvalRows evaluates count rows, inWidth values apart, into rows that are outWidth apart.
// The two may interleave: EvalRows(s, rows, width, rows[column:], width, count).
func (f *Function) EvalRows(stream *rng.Stream, in []float64, inWidth int, out []float64, outWidth, count int) {
	panic(unbuilt())
}

// Gradient returns the value of a function of Size 1 and writes its derivative by each element of the input.
func (f *Function) Gradient(in, grad []float64) float64 { panic(unbuilt()) }

// Conditional is a distribution written in the values of the unknowns and of further variables.
type Conditional struct{}

// Conditional compiles a text whose last line is a distribution. Its input is as for a Function.
func (m *Model) Conditional(text string, extra ...Variable) (*Conditional, error) {
	return nil, unbuilt()
}

// Dim is the number of values in a draw.
func (c *Conditional) Dim() int { panic(unbuilt()) }

// Discrete reports whether the draws are whole numbers.
func (c *Conditional) Discrete() bool { panic(unbuilt()) }

// Widened returns Dim independent copies of a one-dimensional distribution, as `x[1:dim] ~` would.
func (c *Conditional) Widened(dim int) (*Conditional, error) { return nil, unbuilt() }

// Draw writes Dim values, which are NaN if the parameters are invalid at in. The slices may overlap.
func (c *Conditional) Draw(stream *rng.Stream, in, out []float64) { panic(unbuilt()) }

// LogDensity is that of y. It is -Inf where the parameters are invalid.
func (c *Conditional) LogDensity(in, y []float64) float64 { panic(unbuilt()) }

// Law returns the distribution at in, or nil if its parameters are invalid there.
func (c *Conditional) Law(in []float64) dist.Joint { panic(unbuilt()) }

// Program is several lines that may draw and assign. It sees its inputs, and no unknown that is not among them.
type Program struct{}

// Program compiles a text. An input hides a name of the model; one named after an unknown stands for it.
func (m *Model) Program(text string, inputs ...Variable) (*Program, error) { return nil, unbuilt() }

// Outputs lists the numeric names that the text assigns at its top level, in order of first appearance.
// A name whose length changes from run to run is left out.
func (p *Program) Outputs() []Variable { panic(unbuilt()) }

// Select returns the program with just these outputs, in this order. An input may be one, assigned or not.
func (p *Program) Select(names ...string) (*Program, error) { return nil, unbuilt() }

// Size is the number of values in the outputs together.
func (p *Program) Size() int { panic(unbuilt()) }

// Random reports whether it draws.
func (p *Program) Random() bool { panic(unbuilt()) }

// Run reads the inputs, one after another, and writes the outputs likewise. The slices may overlap.
func (p *Program) Run(stream *rng.Stream, in, out []float64) { panic(unbuilt()) }
