// Package generate holds the methods that turn uniform numbers into independent draws.
package generate

import "montelab/internal/engine/method"

// Methods lists them in teaching order.
var Methods = []*method.Method{
	simulate, lcg, inverseTransform, alias, transformation, composition, affine, truncation,
	acceptReject, adaptiveRejection, ratioOfUniforms, abcRejection, bootstrap, residualBootstrap, densityEstimate,
}
