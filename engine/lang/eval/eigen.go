package eval

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"montelab/internal/engine/elementary"
)

func init() {
	matrices.define("eigen(x, symmetric = isSymmetric(x), only.values = FALSE)",
		"The $values, largest first, and unit $vectors, whose signs may differ from R's. Complex ones are NaN.", eigen)
	matrices.define("Re(z)", "Gives z back; all numbers here are real.", func(c *call) Value { return c.array("z") })
}

func eigen(c *call) Value {
	a := c.square("x")
	if !elementary.Finite(oneNorm(a)) {
		panic(c.wrong("x", "free of missing and infinite values"))
	}
	var values []float64
	var vectors *Array
	if c.has("symmetric") && c.flag("symmetric") || !c.has("symmetric") && symmetric(a) {
		values, vectors = c.symmetricEigen(a)
	} else {
		values, vectors = c.generalEigen(a)
	}
	for j := range vectors.Cols {
		normalise(vectors.column(j))
	}
	return &List{[]Value{Vector(values), vectors}, []string{"values", "vectors"}}
}

// normalise gives a vector length 1, and makes its last clear element positive.
func normalise(v []float64) {
	size := math.Sqrt(elementary.Dot(v, v))
	for _, x := range v {
		if math.Abs(x) > 1e-8*math.Abs(size) {
			size = math.Copysign(size, x)
		}
	}
	for i := range v {
		v[i] /= size
	}
}

// symmetricEigen is the cyclic Jacobi method, on the lower triangle.
func (m *Machine) symmetricEigen(given *Array) ([]float64, *Array) {
	n := given.Rows
	a, v := m.tabulate(n, n, func(i, j int) float64 { return given.cell(max(i, j), min(i, j)) }), m.eye(n)
	for sweep, turned := 0, true; turned && sweep < 60; sweep++ {
		m.spend(math.Pow(float64(n), 3) / elementsPerStep)
		turned = false
		for q := range n {
			for p := range q {
				pp, qq, pq := a.cell(p, p), a.cell(q, q), a.cell(p, q)
				if math.Abs(pq) <= 0x1p-54*math.Sqrt(math.Abs(pp))*math.Sqrt(math.Abs(qq)) {
					continue
				}
				theta := (qq - pp) / (2 * pq)
				tan := math.Copysign(1, theta) / (math.Abs(theta) + math.Hypot(theta, 1))
				cos := 1 / math.Hypot(tan, 1)
				rotate(v.column(p), v.column(q), cos, tan*cos)
				rotate(a.column(p), a.column(q), cos, tan*cos)
				a.column(p)[p], a.column(q)[q], a.column(p)[q], a.column(q)[p] = pp-tan*pq, qq+tan*pq, 0, 0
				for k := range n {
					a.column(k)[p], a.column(k)[q] = a.cell(k, p), a.cell(k, q)
				}
				turned = true
			}
		}
	}
	values := factors{Array: a}.pivots()
	order := m.order(true, values)
	return gather(values, order), m.tabulate(n, n, func(i, j int) float64 { return v.cell(i, order[j]) })
}

func rotate(x, y []float64, cos, sin float64) {
	for i := range x {
		x[i], y[i] = cos*x[i]-sin*y[i], sin*x[i]+cos*y[i]
	}
}

// generalEigen orders the values by size, and finds the vector of each real one by inverse iteration.
func (m *Machine) generalEigen(a *Array) ([]float64, *Array) {
	n, scale := a.Rows, max(oneNorm(a), 1e-100)
	m.spend(math.Pow(float64(n), 4) / (4 * elementsPerStep))
	roots := m.spectrum(a)
	slices.SortStableFunc(roots, func(x, y complex128) int {
		if math.Abs(cmplx.Abs(x)-cmplx.Abs(y)) < 1e-12*scale {
			return cmp.Compare(real(y), real(x))
		}
		return cmp.Compare(cmplx.Abs(y), cmplx.Abs(x))
	})
	values, vectors := make([]float64, n), m.tabulate(n, n, func(int, int) float64 { return math.NaN() })
	for k, root := range roots {
		if values[k] = real(root); math.Abs(imag(root)) > 1e-7*scale {
			values[k] = math.NaN()
			continue
		}
		shift := values[k] + 1e-11*scale
		lu := m.factorise(m.tabulate(n, n, func(i, j int) float64 { return (a.cell(i, j) - shift*bit(i == j)) / scale }))
		for i, pivot := range lu.pivots() {
			if pivot == 0 {
				lu.column(i)[i] = 0x1p-52
			}
		}
		// Each start differs, so that a repeated value gets independent vectors.
		v := m.tabulate(n, 1, func(i, _ int) float64 { return math.Sin(float64((i + 1) * (i + k + 1))) })
		for range 3 {
			v = m.solveWith(lu, v)
			normalise(v.Data)
		}
		copy(vectors.column(k), v.Data)
	}
	return values, vectors
}

// spectrum is the QR algorithm with Wilkinson's shift, in complex numbers.
func (m *Machine) spectrum(a *Array) []complex128 {
	h := make([][]complex128, a.Rows)
	for i := range h {
		for j := range a.Cols {
			h[i] = append(h[i], complex(a.cell(i, j), 0))
		}
	}
	for j := range h { // to Hessenberg form
		for i := j + 2; i < len(h); i++ {
			turn := zeroing(h, j+1, i, j)
			turn.rows(h)
			turn.columns(h)
		}
	}
	var roots []complex128
	for tries, negligible := 1, 0x1p-53*oneNorm(a); len(h) > 0; tries++ {
		last := len(h) - 1
		if last == 0 || cmplx.Abs(h[last][last-1]) <= negligible {
			roots, h, tries = append(roots, h[last][last]), h[:last], 0
			continue
		}
		if m.spend(float64(len(h) * len(h))); tries > 500 {
			panic(valueError("The eigenvalues of this matrix could not be found.").Hinting("Rescale its rows and columns."))
		}
		half, cross := (h[last-1][last-1]-h[last][last])/2, h[last][last-1]*h[last-1][last]
		root := cmplx.Sqrt(half*half + cross)
		if cmplx.Abs(half+root) < cmplx.Abs(half-root) {
			root = -root
		}
		shift := h[last][last] + half - root
		if tries%10 == 0 { // breaks the symmetry of a cycle
			shift += complex(0.7, 0.4) * h[last][last-1]
		}
		shiftedStep(h, shift)
	}
	return roots
}

func shiftedStep(h [][]complex128, shift complex128) {
	for i := range h {
		h[i][i] -= shift
	}
	turns := make([]givens, len(h)-1)
	for i := range turns {
		turns[i] = zeroing(h, i, i+1, i)
		turns[i].rows(h)
	}
	for _, turn := range turns {
		turn.columns(h)
	}
	for i := range h {
		h[i][i] += shift
	}
}

// givens is a unitary rotation of coordinates p and q.
type givens struct {
	p, q     int
	cos, sin complex128
}

// zeroing gives the rotation of rows p and q that clears h[q][column].
func zeroing(h [][]complex128, p, q, column int) givens {
	x, y := h[p][column], h[q][column]
	if y == 0 {
		return givens{p, q, 1, 0}
	}
	size := complex(math.Hypot(cmplx.Abs(x), cmplx.Abs(y)), 0)
	return givens{p, q, x / size, y / size}
}

func (g givens) rows(h [][]complex128) {
	for j := range h {
		x, y := h[g.p][j], h[g.q][j]
		h[g.p][j], h[g.q][j] = cmplx.Conj(g.cos)*x+cmplx.Conj(g.sin)*y, g.cos*y-g.sin*x
	}
}

func (g givens) columns(h [][]complex128) {
	for _, row := range h {
		x, y := row[g.p], row[g.q]
		row[g.p], row[g.q] = x*g.cos+y*g.sin, y*cmplx.Conj(g.cos)-x*cmplx.Conj(g.sin)
	}
}
