// Package generate holds the methods that turn uniform numbers into independent draws.
package generate

import "montelab/internal/engine/method"

// Methods lists them in teaching order.
var Methods = []*method.Method{
	simulate, inverseTransform, alias, transformation, composition, truncation, acceptReject, densityEstimate,
}
