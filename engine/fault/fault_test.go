package fault

import "testing"

func TestNearest(t *testing.T) {
	names := []string{"gamma", "Gamma", "Normal", "seed", "scale", "x"}
	for typed, want := range map[string]string{
		"Gama": "Gamma", "gama": "gamma", "normal": "Normal", "Nromal": "Normal", "sede": "seed", "y": "", "banana": "", "": "",
	} {
		if got := Nearest(typed, names); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestCatchKeepsFaultsAndWrapsDefects(t *testing.T) {
	caught := func(cause any) (err error) {
		defer Catch(&err)
		panic(cause)
	}
	if got := From(caught(New(Limit, "Too long."))); got.Code != Limit || got.Message != "Too long." {
		t.Errorf("a fault came back as %+v", got)
	}
	if got := From(caught("index out of range")); got.Code != Internal {
		t.Errorf("a defect came back as %+v", got)
	}
}
