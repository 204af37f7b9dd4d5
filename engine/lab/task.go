package lab

import (
	"time"

	"montelab/internal/engine/method"
)

// task is a part of a study that any worker can do on its own.
type task interface {
	// size is its number of draws, for progress.
	size() int
	// advance works until the deadline, and gives 1 only once the task is done. After that a call begins it again.
	advance(deadline time.Time) (fraction float64)
	pack(*Parcel)
	unpack(*Parcel)
}

// chainTask is one chain of a run, kept whole.
type chainTask struct {
	run    *run
	index  int
	active *chainRun
}

func (t *chainTask) size() int { return t.run.rowsPerChain() }

func (t *chainTask) advance(deadline time.Time) float64 {
	if t.active == nil {
		t.active = t.run.startChain(0, t.index)
	}
	chain := t.active
	t.active = nil // a chain that fails is not resumed
	if chain.advance(deadline) {
		t.run.out.Chains[t.index] = chain.store.track
		return 1
	}
	t.active = chain
	return chain.walker.fraction()
}

func (t *chainTask) pack(parcel *Parcel) {
	parcel.putTrack(t.run.out.Chains[t.index])
	t.run.out.Chains[t.index] = nil
}

func (t *chainTask) unpack(parcel *Parcel) { t.run.out.Chains[t.index] = parcel.takeTrack() }

// repeatsTask runs whole runs one after another, and keeps only a digest of each.
type repeatsTask struct {
	into  []*method.Replicate
	draws int
	// begin gives the run of a repeat and the replicate whose streams it uses; end keeps what is wanted of it.
	begin func(i int) (r *run, replicate int)
	end   func(r *run, out *method.Output) *method.Replicate

	done      int
	run       *run
	replicate int
	out       *method.Output
	chains    int // finished in out
	active    *chainRun
}

func (t *repeatsTask) size() int { return t.draws }

func (t *repeatsTask) advance(deadline time.Time) float64 {
	for t.done < len(t.into) {
		if t.out == nil {
			t.run, t.replicate = t.begin(t.done)
			t.out, t.chains = t.run.newOutput(), 0
		}
		if t.chains == len(t.out.Chains) {
			t.into[t.done], t.out = t.end(t.run, t.out), nil
			if t.done++; t.done < len(t.into) && time.Now().After(deadline) {
				return float64(t.done) / float64(len(t.into))
			}
		} else if within := t.advanceChain(deadline); within < 1 {
			return min((float64(t.done)+(float64(t.chains)+within)/float64(len(t.out.Chains)))/float64(len(t.into)), 1-1e-12)
		}
	}
	t.done = 0
	return 1
}

func (t *repeatsTask) advanceChain(deadline time.Time) float64 {
	chain := t.active
	if t.active = nil; chain == nil {
		chain = t.run.startChain(t.replicate, t.chains)
	}
	if !chain.advance(deadline) {
		t.active = chain
		return chain.walker.fraction()
	}
	t.out.Chains[t.chains] = chain.store.track
	t.chains++
	return 1
}

func (t *repeatsTask) pack(parcel *Parcel) {
	for _, replicate := range t.into {
		parcel.putReplicate(replicate)
	}
}

func (t *repeatsTask) unpack(parcel *Parcel) {
	for i := range t.into {
		t.into[i] = parcel.takeReplicate()
	}
}
