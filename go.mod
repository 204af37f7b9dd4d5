// The path has an "internal" element so that no Go package here is public API.
module montelab/internal

go 1.26

require (
	github.com/go-echarts/go-echarts/v2 v2.6.0
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
)
