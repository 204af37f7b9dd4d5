package lab

import (
	"maps"
	"slices"

	"montelab/internal/engine/method"
)

// Parcel carries a finished task from one worker to another, as a sequence of texts and one of arrays.
type Parcel struct {
	Keys    []string    `json:"keys"`
	Lengths []int       `json:"lengths"`
	Parts   [][]float64 `json:"-"` // when packed
	Joined  []float64   `json:"-"` // when received: the parts end to end
}

func (p *Parcel) put(values ...float64) {
	p.Lengths, p.Parts = append(p.Lengths, len(values)), append(p.Parts, values)
}

func (p *Parcel) take() []float64 {
	n := p.Lengths[0]
	values := p.Joined[:n:n]
	p.Lengths, p.Joined = p.Lengths[1:], p.Joined[n:]
	return values
}

func (p *Parcel) putList(arrays [][]float64) {
	p.put(float64(len(arrays)))
	for _, values := range arrays {
		p.put(values...)
	}
}

func (p *Parcel) takeList() (arrays [][]float64) {
	for range int(p.take()[0]) {
		arrays = append(arrays, p.take())
	}
	return arrays
}

func (p *Parcel) putMap(byKey map[string][]float64) {
	p.put(float64(len(byKey)))
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		p.Keys = append(p.Keys, key)
		p.put(byKey[key]...)
	}
}

func (p *Parcel) takeMap() map[string][]float64 {
	byKey := map[string][]float64{}
	for range int(p.take()[0]) {
		byKey[p.Keys[0]], p.Keys = p.take(), p.Keys[1:]
	}
	return byKey
}

func (p *Parcel) putTrack(track *method.Track) {
	p.put(float64(track.Steps), float64(track.Kept), float64(track.Stride))
	p.putList(track.Columns)
	p.putList(track.Warmup)
	p.putMap(track.Notes)
	if totals := track.Totals; totals != nil {
		p.putList(append([][]float64{{float64(totals.Batch), totals.LogScale}, totals.Counts, totals.Weights}, totals.Sums...))
	}
}

func (p *Parcel) takeTrack() *method.Track {
	head := p.take()
	track := &method.Track{
		Steps: int(head[0]), Kept: int(head[1]), Stride: int(head[2]),
		Columns: p.takeList(), Warmup: p.takeList(), Notes: p.takeMap(),
	}
	if track.Stride > 1 {
		parts := p.takeList()
		track.Totals = &method.Totals{Batch: int(parts[0][0]), LogScale: parts[0][1], Counts: parts[1], Weights: parts[2], Sums: parts[3:]}
	}
	return track
}

func (p *Parcel) putReplicate(replicate *method.Replicate) {
	p.put(replicate.Draws...)
	p.putMap(replicate.Paths)
	p.putMap(replicate.Errors)
	stats := map[string][]float64{}
	for key, value := range replicate.Stats {
		stats[key] = []float64{value}
	}
	p.putMap(stats)
}

func (p *Parcel) takeReplicate() *method.Replicate {
	replicate := &method.Replicate{Draws: p.take(), Paths: p.takeMap(), Errors: p.takeMap(), Stats: map[string]float64{}}
	for key, value := range p.takeMap() {
		replicate.Stats[key] = value[0]
	}
	return replicate
}
