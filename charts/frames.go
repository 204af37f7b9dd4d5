package charts

import (
	"encoding/json"
	"slices"
	"strconv"

	"montelab/internal/engine/figure"
)

// everywhere is the box of a frame's marks, which the player clips to their panels.
var everywhere = box{scale{Min: -1e300, Max: 1e300}, scale{Min: -1e300, Max: 1e300}}

const mostPerFrameMark = 1000

type phase struct {
	Line    int     `json:"line,omitempty"`
	Passing bool    `json:"passing,omitempty"`
	Shapes  []shape `json:"shapes"`
}

// Frames writes steps as a JSON array for the page's player. Brief ones hold only what piles up, and only the last
// of them its whole lattice; they are for fast play and for seeking, where most steps are never shown.
func Frames(frames []figure.Frame, brief bool) json.RawMessage {
	out := []byte{'['}
	for i := range frames {
		frame := &frames[i]
		out = append(out, `{"adds":[`...)
		for _, add := range frame.Adds {
			out = append(strconv.AppendInt(out, int64(add.Pile), 10), ',')
			out = appendNumbers(out, add.X, add.Y, add.Weight)
		}
		out = closeList(out)
		if frame.Warmup {
			out = append(out, `,"warmup":true`...)
		}
		if len(frame.Token) > 0 {
			out = appendList(append(out, `,"token":`...), frame.Token)
		}
		if len(frame.Cells) > 0 && (!brief || i == len(frames)-1) {
			out = append(append(out, `,"cells":`...), marshal(pack(frame.Cells))...)
		}
		if !brief {
			out = appendStory(out, frame)
		}
		out = append(out, '}', ',')
	}
	return closeList(out)
}

// appendStory writes what is needed only to show this very step.
func appendStory(out []byte, frame *figure.Frame) []byte {
	phases := make([]phase, len(frame.Phases))
	for i, source := range frame.Phases {
		phases[i] = phase{source.Line, source.Passing, []shape{}}
		for m := range source.Marks {
			for _, s := range reduce(&source.Marks[m], everywhere, mostPerFrameMark) {
				s.Panel = source.Marks[m].Panel
				phases[i].Shapes = append(phases[i].Shapes, s)
			}
		}
		phases[i].Shapes = slices.DeleteFunc(phases[i].Shapes, func(s shape) bool { return s.standIn })
	}
	out = append(append(out, `,"sentence":`...), marshal(frame.Sentence)...)
	out = strconv.AppendInt(append(out, `,"line":`...), int64(frame.Line), 10)
	out = appendList(append(out, `,"via":`...), frame.Via)
	return append(append(out, `,"phases":`...), marshal(phases)...)
}

func appendList(out []byte, values []float64) []byte {
	return closeList(appendNumbers(append(out, '['), values...))
}
