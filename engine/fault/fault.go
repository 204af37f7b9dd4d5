// Package fault is the one error type that reaches users: a code, a message, and the place and fix where known.
package fault

import (
	"errors"
	"fmt"
)

// Code classifies a failure. Programs match on it, so a released code keeps its meaning.
type Code string

// The codes.
const (
	Syntax   Code = "syntax"   // the text does not parse
	Name     Code = "name"     // an unknown name, function or argument
	Type     Code = "type"     // a wrong kind of value, length or shape
	Value    Code = "value"    // a value outside its range
	Model    Code = "model"    // the text runs but is no usable target
	Data     Code = "data"     // a table or an observation is unusable
	Spec     Code = "spec"     // an unknown or invalid field or setting
	Method   Code = "method"   // the method cannot apply, or cannot go on
	Limit    Code = "limit"    // a documented limit was reached
	Link     Code = "link"     // a link or saved run cannot be read
	Internal Code = "internal" // a defect in the lab
)

// Error is a failure that a user can act on. Line and Column count from 1, in characters; 0 means no place.
type Error struct {
	Code    Code   `json:"code"`
	Message string `json:"message"`
	Field   string `json:"field,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Length  int    `json:"length,omitempty"`
	Hint    string `json:"hint,omitempty"`
}

// New formats a message as a full sentence.
func New(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

func (e *Error) Error() string {
	text := e.Message
	if e.Line > 0 {
		text = fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, text)
	}
	if e.Hint != "" {
		text += " " + e.Hint
	}
	return text
}

// At places the error on length characters of a text.
func (e *Error) At(line, column, length int) *Error {
	e.Line, e.Column, e.Length = line, column, length
	return e
}

// In names the spec field at fault, such as "model" or "settings.proposal".
func (e *Error) In(field string) *Error {
	e.Field = field
	return e
}

// Hinting adds what to try.
func (e *Error) Hinting(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// Suggesting hints at the candidate nearest to name, if any is near.
func (e *Error) Suggesting(name string, candidates []string) *Error {
	if near := Nearest(name, candidates); near != "" {
		return e.Hinting("Did you mean %s?", near)
	}
	return e
}

// From returns the Error inside err; any other error is a defect.
func From(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return New(Internal, "The lab hit a defect of its own: %v.", err)
}

// InField names the field of an error that has none yet. A nil error stays nil.
func InField(field string, err error) error {
	if err == nil {
		return nil
	}
	e := From(err)
	if e.Field == "" {
		e.Field = field
	}
	return e
}

// Catch turns a panic into *err, when it is deferred. Hot loops have no error results and panic with an *Error instead.
func Catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case error:
		*err = From(cause)
	default:
		*err = From(fmt.Errorf("%v", cause))
	}
}
