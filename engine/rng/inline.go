package rng

import "unsafe"

// Generated code takes the common path of Uniform, Normal and Exponential for itself, and finds what it needs here.

// Offsets within a Stream of its four words, and of a pointer that is nil unless the stream is R's.
const (
	WordsAt   = int(unsafe.Offsetof(Stream{}.s0))
	TwisterAt = int(unsafe.Offsetof(Stream{}.r))
)

// The layout of a ziggurat's table.
const (
	LayerSize = int(unsafe.Sizeof(layer{}))
	WidthAt   = int(unsafe.Offsetof(layer{}.width))
	InnerAt   = int(unsafe.Offsetof(layer{}.inner))
)

// Ziggurats gives the addresses of the two tables.
func Ziggurats() (normal, exponential int) {
	return int(uintptr(unsafe.Pointer(&normalLayers))), int(uintptr(unsafe.Pointer(&exponentialLayers)))
}
