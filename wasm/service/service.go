// Package service answers the messages of web/api. It knows nothing of JavaScript, so it also runs natively.
package service

import (
	"encoding/json"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/lab"
	"montelab/internal/engine/lang/assist"
)

// Attachment is one binary part of a request, as bytes and as the numbers that they spell.
type Attachment struct {
	Bytes   []byte
	Numbers []float64
}

// Reply is the answer to a request: Error, or else Body and Arrays. Each array is given as parts to be joined.
type Reply struct {
	Error  []byte
	Body   []byte
	Arrays [][][]float64
}

// Service is the state of one worker.
type Service struct {
	lab  *lab.Lab
	runs map[int]*session
}

// New returns a service with no runs.
func New() *Service { return &Service{lab: lab.New(), runs: map[int]*session{}} }

// exchange is one request being answered.
type exchange struct {
	body     []byte
	attached []Attachment
	arrays   [][][]float64
}

// read decodes the body. Like must, it fails by panicking, and Call recovers.
func (x *exchange) read(into any) {
	if err := json.Unmarshal(x.body, into); err != nil {
		panic(fault.New(fault.Spec, "A value in this call has the wrong type (%v).", err))
	}
}

// attach adds an array to the reply, and returns the index that stands for it in the body.
func (x *exchange) attach(parts ...[]float64) int {
	x.arrays = append(x.arrays, parts)
	return len(x.arrays) - 1
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// Call answers one request. It never panics.
func (s *Service) Call(op string, body []byte, attached []Attachment) Reply {
	x := &exchange{body: body, attached: attached}
	answer, err := s.answer(op, x)
	if err != nil {
		return Reply{Error: must(json.Marshal(fault.From(err)))}
	}
	return Reply{Body: answer, Arrays: x.arrays}
}

func (s *Service) answer(op string, x *exchange) (answer []byte, err error) {
	defer fault.Catch(&err)
	value := s.dispatch(op, x)
	if written, is := value.(json.RawMessage); is {
		return written, nil
	}
	return json.Marshal(value)
}

func (s *Service) dispatch(op string, x *exchange) any {
	switch op {
	case "methods":
		return describeMethods()
	case "vocabulary":
		return assist.Vocabulary()
	case "evaluate":
		return evaluate(x)
	case "nearest":
		return nearest(x)
	case "diagnose":
		return lab.Diagnose(readVariables(x))
	case "inspect":
		return must(s.lab.Inspect(readSpecs(x)[0]))
	}
	var request struct {
		Run int `json:"run"`
	}
	x.read(&request)
	run := s.runs[request.Run]
	switch {
	case op == "open":
		return s.keep(request.Run, must(s.lab.Open(readSpecs(x))))
	case op == "adopt":
		return s.keep(request.Run, must(lab.Adopt(readVariables(x))))
	case op == "release":
		if run != nil {
			run.Release()
			delete(s.runs, request.Run)
		}
		return nil
	case run == nil:
		panic(fault.New(fault.Internal, "The engine has no run %d.", request.Run))
	}
	return run.dispatch(op, x)
}

func (s *Service) keep(id int, study *lab.Study) any {
	s.runs[id] = &session{study}
	return study.Outline()
}
