// Package integrate holds the methods that estimate integrals: plain and weighted averages, ways to make their
// variance smaller, estimates of the evidence, and quadrature as their rival.
package integrate

import "montelab/internal/engine/method"

// Methods lists the package's methods in teaching order.
var Methods = []*method.Method{
	monteCarlo, ratioOfMeans, empiricalQuantile, quadrature,
	importance, resampling, replication, marginalDensity,
	antithetic, dyadic, controlVariates, conditioning, recycling, stratified, latinHypercube, sobol,
	gelfandDey, bridgeSampling, pathSampling,
}
