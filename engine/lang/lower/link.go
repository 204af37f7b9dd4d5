package lower

import "montelab/internal/engine/lang/ir"

// Link builds the log of the distribution function F of a law that is symmetric about 0.
type Link struct {
	LogCDF func(b *ir.Builder, z ir.Float) ir.Float
}

// chance says that a number is F(z), or its negative. The logs of F(z) and 1 − F(z) are then right far into the tails,
// where the number itself has rounded to 0 or 1.
type chance struct {
	link     *Link
	z        ir.Float
	negative bool
}

func (p chance) positive() bool { return p.link != nil && !p.negative }

// Linked is the probability p, marked as F(z).
func (c *Compiler) Linked(p, z *Value, link *Link) *Value {
	if p.Fixed() {
		return p
	}
	return c.mapNumbers(false, func(x []number) number { return number{f: x[0].f, chance: chance{link: link, z: x[1].f}} }, p, z)
}

// Either is p where the outcome is 1 and 1 − p where it is 0.
func (c *Compiler) Either(outcome, p *Value) *Value {
	return c.mapNumbers(false, func(x []number) number {
		return c.orMissing(c.pick(c.truth(x[0]), x[1], c.subtract(constant(1), x[1])), x[0])
	}, outcome, p)
}
