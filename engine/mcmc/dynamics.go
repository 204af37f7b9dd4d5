package mcmc

import (
	"math"
	"slices"

	"montelab/internal/engine/elementary"
	"montelab/internal/engine/rng"
)

// divergentError is the rise in energy past which a trajectory has left the target for good.
const divergentError = 1000

// particle is a point of a trajectory. Its momentum and force are whitened by the metric, so that the kinetic energy
// is half the squared length of the momentum.
type particle struct {
	z, momentum, grad, force []float64
	logTarget                float64
}

func newParticle(dim int) particle {
	all := make([]float64, 4*dim)
	return particle{z: all[: dim : 4*dim], momentum: all[dim : 2*dim], grad: all[2*dim : 3*dim], force: all[3*dim:]}
}

func (p *particle) set(other *particle) {
	copy(p.z[:cap(p.z)], other.z[:cap(other.z)])
	p.logTarget = other.logTarget
}

// energy is +Inf where it is undefined.
func (p *particle) energy() float64 {
	if energy := elementary.Dot(p.momentum, p.momentum)/2 - p.logTarget; elementary.Finite(energy) {
		return energy
	}
	return math.Inf(1)
}

// dynamics integrates Hamilton's equations.
type dynamics struct {
	*space
	stream    *rng.Stream
	metric    *shape // a square root of the inverse mass matrix
	stepSize  float64
	gradients int

	state particle
	// trail, in a chain that is animated, holds each point that the last move visited.
	trail     []waypoint
	recording bool
}

type waypoint struct {
	z                []float64
	momentum, energy float64 // of the first coordinate; of the whole
}

func (d *dynamics) place(z []float64) {
	copy(d.state.z, z)
	d.state.logTarget = d.gradient(d.state.z, d.state.grad)
	d.metric.transposed(d.state.force, d.state.grad)
}

func (d *dynamics) setMetric(metric *shape) {
	d.metric = metric
	metric.transposed(d.state.force, d.state.grad)
}

func (d *dynamics) leapfrog(p *particle, step float64) {
	half := step / 2
	for i, force := range p.force {
		p.momentum[i] += half * force
	}
	d.metric.addTo(p.z, p.z, step, p.momentum)
	p.logTarget = d.gradient(p.z, p.grad)
	d.metric.transposed(p.force, p.grad)
	for i, force := range p.force {
		p.momentum[i] += half * force
	}
	d.gradients++
	if d.recording {
		d.record(p)
	}
}

func (d *dynamics) record(p *particle) {
	d.trail = append(d.trail, waypoint{slices.Clone(p.z), p.momentum[0], p.energy()})
}

// findStepSize halves or doubles the step until a single leapfrog step is accepted about half the time.
func (d *dynamics) findStepSize() {
	trial, recording := newParticle(d.dim), d.recording
	d.recording = false
	d.stream.FillNormal(d.state.momentum)
	fine := func() bool {
		trial.set(&d.state)
		d.leapfrog(&trial, d.stepSize)
		return trial.energy()-d.state.energy() < math.Ln2
	}
	grow := fine()
	for range 100 {
		if grow {
			d.stepSize *= 2
		} else {
			d.stepSize /= 2
		}
		if fine() != grow {
			break
		}
	}
	if d.recording = recording; grow {
		d.stepSize /= 2
	}
}
