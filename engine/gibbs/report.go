package gibbs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
)

// entry is a row of the table: updates of one kind, or of one line.
type entry struct {
	how      string
	line     *line
	variable string
	elements []int
}

func (s *scheme) entries() (entries []*entry) {
	for _, u := range s.updates {
		variable, _, _ := strings.Cut(s.names[u.elements[0]], "[")
		k := slices.IndexFunc(entries, func(e *entry) bool {
			return e.how == u.how && e.line == u.line && (e.variable == variable || u.line != nil)
		})
		if k < 0 {
			k, entries = len(entries), append(entries, &entry{how: u.how, line: u.line, variable: variable})
		}
		entries[k].elements = append(entries[k].elements, u.elements...)
	}
	return entries
}

// spellElements names a whole unknown, a few elements, or the first and last of many.
func (s *scheme) spellElements(elements []int) string {
	const most = 4
	for _, unknown := range s.model.Unknowns() {
		whole := unknown.Size == len(elements) && unknown.Elements == nil
		if whole && slices.Min(elements) == unknown.Offset && slices.Max(elements) == unknown.Offset+unknown.Size-1 {
			return unknown.Name
		}
	}
	if len(elements) > most {
		return fmt.Sprintf("%s, …, %s (%d in all)", s.names[elements[0]], s.names[elements[len(elements)-1]], len(elements))
	}
	names := make([]string, len(elements))
	for k, i := range elements {
		names[k] = s.names[i]
	}
	return strings.Join(names, ", ")
}

// acceptance is the share of a line's Metropolis proposals that were accepted after warm-up.
func acceptance(out *method.Output, l *line) (rate float64, made bool) {
	var tried, accepted float64
	for _, track := range out.Chains {
		if l != nil && len(track.Notes[noteTried]) > l.index {
			tried, accepted = tried+track.Notes[noteTried][l.index], accepted+track.Notes[noteAccepted][l.index]
		}
	}
	return accepted / tried, tried > 0
}

func (s *scheme) updateStats(out *method.Output, report *method.Report) {
	updates, rates := map[string]string{}, map[string]float64{}
	for _, e := range s.entries() {
		name := s.spellElements(e.elements)
		if updates[name] != "" {
			updates[name] += "; "
		}
		updates[name] += e.how
		if rate, made := acceptance(out, e.line); made {
			rates[name] = rate
		}
	}
	if report.Stat("updates", "", updates); len(rates) > 0 {
		report.Stat("acceptRate", "Accepted", out.Sum(noteAccepted)/out.Sum(noteTried))
		report.Stat("acceptRates", "", rates)
	}
}

func (s *scheme) table(out *method.Output, findings []finding) method.Table {
	table := method.Table{Title: "How each unknown is updated", Header: []string{"Unknown", "Update"}}
	if len(findings) > 0 {
		table.Header = append(table.Header, "Check")
	}
	for _, e := range s.entries() {
		row := []string{s.spellElements(e.elements), e.how}
		if e.line != nil {
			row[1] += ", line " + strconv.Itoa(e.line.Line)
			row = append(row, judgement(out, e.line, findings[e.line.index]))
		} else if len(findings) > 0 {
			row = append(row, "")
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func judgement(out *method.Output, l *line, f finding) string {
	rate, made := acceptance(out, l)
	switch {
	case made:
		return figure.Percent(rate) + " accepted"
	case l.auxiliary:
		return "not checked: it uses a draw that is not in the model"
	case f.gap > gross:
		return "wrong"
	case f.gap > slight:
		return "slightly off"
	case f.joined:
		return "matches the model, as a block with what follows"
	case f.checks > 0:
		return "matches the model"
	}
	return ""
}

// spellState writes the first few unknowns with their values.
func (s *scheme) spellState(x []float64) string {
	const most = 4
	var parts []string
	for i, name := range s.names[:min(len(s.names), most)] {
		parts = append(parts, name+" = "+figure.Number(x[i]))
	}
	if len(s.names) > most {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ", ")
}

// rounded shortens the numbers in a distribution's text.
func rounded(law string, digits int) string {
	var text strings.Builder
	for law != "" {
		end := strings.IndexAny(law, "(), ")
		if end < 0 {
			end = len(law)
		}
		word := law[:max(end, 1)]
		law = law[len(word):]
		if x, err := strconv.ParseFloat(word, 64); err == nil && figure.Finite(x) && strings.Contains(word, ".") {
			x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
			word = strconv.FormatFloat(x, 'g', -1, 64)
		}
		text.WriteString(word)
	}
	return text.String()
}
