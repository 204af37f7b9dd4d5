package method

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/fault"
)

// Auto is the value of a setting that the lab tunes or finds. Unused is that of an optional one left out.
const (
	Auto   = "auto"
	Unused = ""
)

// SettingType decides how a setting is checked and which control the page builds for it.
type SettingType string

// The types.
const (
	Number  SettingType = "number"
	Integer SettingType = "integer"
	Boolean SettingType = "boolean"
	Choice  SettingType = "choice"
	Code    SettingType = "code"    // an expression in the model's language
	Program SettingType = "program" // several lines of it
)

// Setting declares one option of a method.
type Setting struct {
	ID      string      `json:"id"`
	Label   string      `json:"label"`
	Help    string      `json:"help"`
	Type    SettingType `json:"type"`
	Default any         `json:"default"` // a number, bool or text; Auto and Unused fit any type
	Min     float64     `json:"-"`       // inclusive; a numeric setting with Min = Max = 0 is unbounded
	Max     float64     `json:"-"`
	Log     bool        `json:"log,omitempty"`
	Choices []string    `json:"choices,omitempty"`
	Example string      `json:"example,omitempty"`
}

// Bounded tells whether Min and Max apply.
func (s *Setting) Bounded() bool { return s.Min != 0 || s.Max != 0 }

// Settings holds a checked value for each of a method's settings: a float64, bool or string.
type Settings map[string]any

// Given tells whether the setting has a value other than Auto or Unused.
func (s Settings) Given(id string) bool {
	value := s.value(id)
	return value != Auto && value != Unused
}

// Number returns a numeric setting, or 0 if it is not Given.
func (s Settings) Number(id string) float64 {
	number, _ := s.value(id).(float64)
	return number
}

// Int returns an integer setting, or 0 if it is not Given.
func (s Settings) Int(id string) int { return int(s.Number(id)) }

// Bool returns a boolean setting, or false if it is not Given.
func (s Settings) Bool(id string) bool { return s.value(id) == true }

// Text returns a choice, or the text of a Code or Program setting.
func (s Settings) Text(id string) string {
	text, _ := s.value(id).(string)
	return text
}

func (s Settings) value(id string) any {
	value, declared := s[id]
	if !declared {
		panic(fault.New(fault.Internal, "The method reads a setting that it does not declare: %s.", id))
	}
	return value
}

// Field is the place of a setting in a spec, for errors.
func Field(id string) string { return "settings." + id }

// Resolve checks the settings of a spec, as JSON gives them, and fills in the defaults.
func (m *Method) Resolve(given map[string]any) (Settings, error) {
	ids := make([]string, len(m.Settings))
	for i, setting := range m.Settings {
		ids[i] = setting.ID
	}
	for _, id := range slices.Sorted(maps.Keys(given)) {
		if slices.Contains(ids, id) {
			continue
		}
		err := fault.New(fault.Spec, "The method %s has no setting \"%s\".", m.ID, id).In(Field(id))
		if len(ids) > 0 {
			err = err.Hinting("Its settings are %s.", strings.Join(ids, ", "))
		}
		return nil, err.Suggesting(id, ids)
	}
	settings := make(Settings, len(m.Settings))
	for _, setting := range m.Settings {
		value := given[setting.ID]
		if text, isText := value.(string); value == nil || isText && strings.TrimSpace(text) == "" {
			value = setting.Default
		}
		checked, ok := setting.check(value)
		if !ok {
			return nil, setting.refusal(value)
		}
		settings[setting.ID] = checked
	}
	return settings, nil
}

func (s *Setting) check(value any) (any, bool) {
	if whole, isInt := value.(int); isInt {
		value = float64(whole)
	}
	if (s.Default == Auto || s.Default == Unused) && value == s.Default {
		return value, true
	}
	switch value := value.(type) {
	case bool:
		return value, s.Type == Boolean
	case string:
		return value, s.Type == Code || s.Type == Program || s.Type == Choice && slices.Contains(s.Choices, value)
	case float64:
		if s.Type == Code {
			return strconv.FormatFloat(value, 'g', -1, 64), true
		}
		fits := s.Type == Number || s.Type == Integer && value == math.Trunc(value) && math.Abs(value) < 1<<53
		return value, fits && (!s.Bounded() || s.Min <= value && value <= s.Max)
	case []any:
		return s.vectorText(value)
	}
	return nil, false
}

// vectorText lets a program pass a list of numbers where the language would take c(...).
func (s *Setting) vectorText(list []any) (string, bool) {
	parts := make([]string, len(list))
	for i, item := range list {
		number, ok := item.(float64)
		if !ok {
			return "", false
		}
		parts[i] = strconv.FormatFloat(number, 'g', -1, 64)
	}
	return "c(" + strings.Join(parts, ", ") + ")", s.Type == Code
}

func (s *Setting) refusal(value any) error {
	wanted := map[SettingType]string{
		Number: "a number", Integer: "a whole number", Boolean: "true or false",
		Choice: "one of " + strings.Join(s.Choices, ", "), Code: "a text", Program: "a text",
	}[s.Type]
	if s.Bounded() {
		wanted += fmt.Sprintf(" from %g to %g", s.Min, s.Max)
	}
	if s.Default == Auto && s.Type != Choice {
		wanted += `, or "auto"`
	}
	text, isText := value.(string)
	if isText {
		value = strconv.Quote(text)
	}
	err := fault.New(fault.Spec, "The setting %s must be %s, not %v.", s.ID, wanted, value)
	return err.In(Field(s.ID)).Suggesting(text, s.Choices)
}
