package service

import (
	"time"

	"montelab/internal/charts"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/lab"
)

// session answers the messages about one open study.
type session struct{ *lab.Study }

const (
	// seekTime is how long a request for frames may look for its first before it lets other calls have a turn.
	seekTime   = 20 * time.Millisecond
	mostFrames = 10_000
)

func (s *session) dispatch(op string, x *exchange) any {
	var request struct {
		Task, Milliseconds, From, Count int
		ID                              string
		Truth                           bool
		View                            struct {
			*lab.View
			Brief bool
		}
		Output *lab.Parcel
	}
	x.read(&request)
	switch op {
	case "hold":
	case "advance":
		deadline := time.Now().Add(time.Duration(request.Milliseconds) * time.Millisecond)
		return map[string]float64{"fraction": s.Advance(request.Task, deadline)}
	case "export":
		parcel := s.Export(request.Task)
		x.attach(parcel.Parts...)
		return parcel
	case "import":
		request.Output.Joined = x.attached[0].Numbers
		s.Import(request.Task, request.Output)
	case "partial":
		if picture := s.Partial(); picture != nil {
			return charts.Render(*picture).JSON()
		}
	case "stage":
		if stage := s.Stage(request.View.View); stage != nil {
			return charts.Stage(*stage)
		}
	case "frames":
		brief := request.View.Brief
		if frames := s.Frames(request.From, min(request.Count, mostFrames), request.View.View, brief, time.Now().Add(seekTime)); frames != nil {
			return charts.Frames(frames, brief)
		}
	case "report":
		return s.Result(0, request.Truth)
	case "chart":
		return charts.Render(s.Figure(0, request.ID, request.View.View)).JSON()
	case "sample":
		sample := s.Sample(0)
		return struct {
			lab.Sample
			attachedDraws
		}{sample, attachDraws(x, &sample)}
	case "result":
		results := make([]wholeResult, s.Runs())
		for i := range results {
			results[i] = s.whole(x, i)
		}
		return results
	default:
		panic(fault.New(fault.Internal, "The engine has no operation %s.", op))
	}
	return nil
}

// attachedDraws stands for a sample's arrays by their places among the reply's.
type attachedDraws struct {
	DrawsAt   map[string]int `json:"draws"`
	WeightsAt *int           `json:"logWeights"`
}

func attachDraws(x *exchange, sample *lab.Sample) attachedDraws {
	attached := attachedDraws{DrawsAt: map[string]int{}}
	for i, chains := range sample.Draws {
		attached.DrawsAt[sample.Names[i]] = x.attach(chains...)
	}
	if sample.LogWeights != nil {
		at := x.attach(sample.LogWeights...)
		attached.WeightsAt = &at
	}
	return attached
}

type wholeResult struct {
	lab.Result
	attachedDraws
	ReplicatesAt map[string]int `json:"replicates"`
	Charts       []charts.Chart `json:"charts"`
}

func (s *session) whole(x *exchange, i int) wholeResult {
	result := s.Result(i, true)
	whole := wholeResult{result, attachDraws(x, &result.Sample), map[string]int{}, []charts.Chart{}}
	for name, finals := range result.Replicates {
		whole.ReplicatesAt[name] = x.attach(finals)
	}
	for _, offer := range result.Figures {
		if offer.Included {
			whole.Charts = append(whole.Charts, charts.Render(s.Figure(i, offer.ID, nil)))
		}
	}
	return whole
}
