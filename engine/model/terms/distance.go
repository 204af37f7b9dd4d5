package terms

import (
	"math"
	"slices"

	"montelab/internal/engine/lang/ir"
)

// distances writes out the host that gives the squared Mahalanobis distances of rows of residuals, where its matrix is
// constant, so that a multivariate normal has terms like any other. It gives the host's own value, or nil.
func (t *tracer) distances(call *ir.Call, args []*Node) *Node {
	if call.Host.Name != "distance" {
		return nil
	}
	matrix, residuals, rows := args[:call.In[0].Len], args[call.In[0].Len:], call.Out[0].Len
	if slices.ContainsFunc(matrix, func(n *Node) bool { return !n.IsConst() }) {
		return nil
	}
	width := len(residuals) / rows
	t.spend(rows * width * width * visitCost)
	precision, logDet := precisionOf(call.Host, matrix, rows, width)
	if math.IsNaN(logDet) {
		return nil
	}
	for i := range rows {
		total := t.Const(0)
		for j := range width {
			for k := range j + 1 {
				weight := precision[j*width+k]
				if k < j {
					weight *= 2
				}
				if weight != 0 {
					product := t.Apply(ir.OpMul, residuals[i+j*rows], residuals[i+k*rows])
					total = t.Apply(ir.OpAdd, total, t.Apply(ir.OpMul, t.Const(weight), product))
				}
			}
		}
		t.cells(call.Out[0])[i] = total
	}
	return t.Const(logDet)
}

// precisionOf reads each row of the precision matrix as half the gradient of the distance at a unit vector.
func precisionOf(host *ir.Host, matrix []*Node, rows, width int) (precision []float64, logDet float64) {
	blank := func() *ir.Frame {
		return &ir.Frame{In: [][]float64{make([]float64, len(matrix)), make([]float64, rows*width)}, Out: [][]float64{make([]float64, rows)}}
	}
	frame, adjoint := blank(), blank()
	for k, n := range matrix {
		frame.In[0][k] = n.Value
	}
	logDet, adjoint.Out[0][0] = host.Run(frame), 0.5
	for j := range width {
		clear(frame.In[1])
		clear(adjoint.In[1])
		frame.In[1][j*rows] = 1
		host.Adjoint(frame, adjoint, 0)
		for k := range width {
			precision = append(precision, adjoint.In[1][k*rows])
		}
	}
	return precision, logDet
}
