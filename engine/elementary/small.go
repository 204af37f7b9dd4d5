package elementary

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return x-x == 0 }

// Dot adds the products in order, over the length of x. Unlike gonum's it is inlined, which short vectors need.
func Dot(x, y []float64) (sum float64) {
	for i, value := range x {
		sum += value * y[i]
	}
	return sum
}
