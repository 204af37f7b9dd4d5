package charts

import "montelab/internal/engine/figure"

// The colours, on a light page. The hues are those of Okabe and Ito, darkened where thin lines need the contrast.
const (
	paper     = "#ffffff"
	ink       = "#1f2933"
	muted     = "#58626e"
	axisGrey  = "#8b949e"
	slate     = "#566b94"
	paleGrey  = "#8f949b"
	blue      = "#1570b8"
	orange    = "#cc8400"
	green     = "#00906b"
	vermilion = "#d24a12"
	purple    = "#7b52b5"
	sky       = "#289cc4"
	pink      = "#c8619c"
	magenta   = "#d0147a"
	brown     = "#80603a"
	olive     = "#878a1c"
)

// onDark gives each colour's twin for a dark page.
var onDark = map[string]string{
	paper: "#15191e", ink: "#eceff3", muted: "#aab3bd", axisGrey: "#6f7a86", slate: "#8d9fc4", paleGrey: "#7d848d",
	blue: "#58aef5", orange: "#f0b030", green: "#35c9a0", vermilion: "#ff8150", purple: "#b596ec", sky: "#b5ecf7",
	pink: "#eb94c5", magenta: "#ff5cad", brown: "#c4a176", olive: "#c5c95a",
}

// A dash is lengths of ink and gap in pixels.
var (
	dashed   = []float64{6, 4}
	dotted   = []float64{2, 3}
	dashDot  = []float64{8, 3, 2, 3}
	longDash = []float64{12, 4}
)

// look is how a role is told from the others, with and without colour.
type look struct {
	colour, symbol string
	dash           []float64
}

// No series takes the colour of truth, or of what is accepted, rejected or divergent.
var looks = map[figure.Role]look{
	figure.Truth:      {ink, "diamond", nil},
	figure.Draws:      {blue, "circle", nil},
	figure.Accepted:   {green, "circle", nil},
	figure.Rejected:   {vermilion, "cross", dotted},
	figure.Proposal:   {orange, "diamond", dashed},
	figure.Prior:      {purple, "rect", dashed},
	figure.Likelihood: {brown, "triangle", dashDot},
	figure.Warmup:     {paleGrey, "rect", nil},
	figure.Divergence: {magenta, "triangle", nil},
	figure.Neutral:    {muted, "circle", nil},
	figure.Series(0):  {blue, "circle", nil},
	figure.Series(1):  {orange, "triangle", longDash},
	figure.Series(2):  {pink, "rect", dotted},
	figure.Series(3):  {sky, "diamond", dashDot},
	figure.Series(4):  {olive, "cross", dashed},
	figure.Series(5):  {brown, "triangle", nil},
	figure.Series(6):  {purple, "rect", longDash},
	figure.Series(7):  {slate, "diamond", dotted},
}

func lookOf(role figure.Role) look {
	if found, known := looks[role]; known {
		return found
	}
	return looks[figure.Neutral]
}

// wash is the colour of a large shaded area, where ink would look dirty.
func wash(colour string) string {
	if colour == ink {
		return slate
	}
	return colour
}

func seriesColours() []string {
	colours := make([]string, figure.SeriesRoles)
	for i := range colours {
		colours[i] = lookOf(figure.Series(i)).colour
	}
	return colours
}
