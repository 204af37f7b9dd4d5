package ir

// Gradient gives a program with the result of p that also sets grad, which it takes as one more parameter after
// those of p, to the derivative of that result by the array wrt. The program p must not write to wrt.
func Gradient(p *Program, wrt, grad *Array) *Program { panic("ir: Gradient is not written yet") }
