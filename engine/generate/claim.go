package generate

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"montelab/internal/engine/dist"
	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
	"montelab/internal/engine/model/exact"
	"montelab/internal/engine/plots"
)

var claimSetting = method.Setting{
	ID: "claim", Label: "Claim", Type: method.Program, Default: method.Unused, Example: "z ~ Normal(0, 1)",
	Help: "What you say the draws follow, a line for each name, which the lab then tests. A distribution alone is for the last name.",
}

// claims are the distributions that the user says some names have.
type claims struct {
	names []string
	laws  map[string]dist.Law
}

func readClaims(job *method.Job) *claims {
	c := &claims{laws: map[string]dist.Law{}}
	for i, line := range strings.Split(job.Settings.Text("claim"), "\n") {
		if line, _, _ = strings.Cut(line, "#"); strings.TrimSpace(line) == "" {
			continue
		}
		unknowns := job.Model.Unknowns()
		name, tilde := unknowns[len(unknowns)-1].Name, strings.Index(line, "~")
		if tilde >= 0 {
			name = strings.TrimSpace(line[:tilde])
		}
		// Blanks stand for what comes before the distribution, so that an error keeps its place.
		before := strings.Repeat("\n", i) + strings.Repeat(" ", len([]rune(line[:tilde+1])))
		c.add(job.Model, name, method.In[dist.Joint]("claim")(job.Model.Law(before+line[tilde+1:])))
	}
	return c
}

func (c *claims) add(target *model.Model, name string, joint dist.Joint) {
	var elements, variables []string
	for _, element := range target.Names() {
		variable, _, _ := strings.Cut(element, "[")
		if variables = append(variables, variable); element == name || variable == name {
			elements = append(elements, element)
		}
	}
	switch {
	case elements == nil:
		err := fault.New(fault.Method, "The claim is about %s, which is not one of the random names.", name).In(method.Field("claim"))
		panic(err.Hinting("Write a line such as %s ~ Normal(0, 1).", variables[len(variables)-1]).Suggesting(name, slices.Compact(variables)))
	case joint.Dim() != 1 && joint.Dim() != len(elements):
		panic(method.Refuse("claim", "The claim has %d dimensions, but %s has %d.", joint.Dim(), name, len(elements)).
			Hinting("A distribution of one variable serves for every element."))
	}
	for i, element := range elements {
		law := joint.Marginal(i % joint.Dim())
		if law == nil || !dist.Proper(law) {
			panic(method.Refuse("claim", "%s gives %s no distribution that can be tested.", joint, element).Hinting("Claim a proper distribution of one variable."))
		}
		if c.laws[element] == nil {
			c.names = append(c.names, element)
		}
		c.laws[element] = law
	}
}

// trueMean keeps a claimed mean out of the column of exact ones.
func (c *claims) trueMean(job *method.Job, name string) (mean float64, known bool) {
	i := slices.Index(job.Model.Names(), name)
	if c.laws[name] == nil || i < 0 {
		return 0, false
	}
	if !job.Model.HasData() {
		if truth := job.Truth(exact.Accurate).Mean(i); truth.Known() {
			return truth.X, true
		}
	}
	return math.NaN(), c.laws[name].Mean().Finite()
}

const mostTested = 12

// stats tests the body of each claim, and its tails, which the first test hardly sees.
func (c *claims) stats(out *method.Output, report *method.Report) {
	if len(c.names) == 0 || out.Longest() == 0 {
		return
	}
	statistics, chances, tailChances := map[string]float64{}, map[string]float64{}, map[string]float64{}
	for _, name := range c.names[:min(len(c.names), mostTested)] {
		test := testFit(out.Pooled(name), c.laws[name])
		statistics[name], chances[name] = test.Statistic, test.P
		_, _, tailChances[name] = testTails(out.Pooled(name), c.laws[name])
	}
	report.Stat("fitStatistic", "", statistics)
	report.Stat("fitP", "", chances)
	report.Stat("tailP", "", tailChances)
}

func (c *claims) report(out *method.Output, report *method.Report) {
	chances, tested := report.Stats["fitP"].(map[string]float64)
	if !tested {
		return
	}
	surprising, least := 0.001/float64(2*len(chances)), math.Inf(1)
	table := method.Table{Title: "Tests of the claim", Header: []string{"name", "claim", "test", "statistic", "p"}}
	for _, name := range c.names[:len(chances)] {
		law, p, test := c.laws[name], chances[name], "Kolmogorov-Smirnov"
		if law.Discrete() {
			test = "chi-squared"
		}
		statistic := report.Stats["fitStatistic"].(map[string]float64)[name]
		seen, expected, tailP := testTails(out.Pooled(name), law)
		table.Rows = append(table.Rows, []string{name, law.String(), test, figure.Number(statistic), spellChance(p)})
		if expected > 0 {
			table.Rows = append(table.Rows, []string{"", "", "draws in the far tails", figure.Count(seen) + " for " + figure.Number(expected) + " expected", spellChance(tailP)})
		}
		switch {
		case p < surprising:
			report.Warn("claim-rejected", "The draws of %s do not follow %s: the %s test gives p %s. "+
				"The Q-Q plot shows where they differ. Check for a rate used as a scale, or a variance as an sd.", name, law, test, relation(p))
		case tailP < surprising:
			report.Warn("claim-rejected", "The draws of %s do not follow %s in the tails: %s lie where it expects %s (p %s). "+
				"Look at the tail probabilities, since a histogram cannot show this.", name, law, figure.Count(seen), figure.Number(expected), relation(tailP))
		case min(p, tailP) < least:
			least = min(p, tailP)
			report.Assurance = fmt.Sprintf("No test rejects the claim: the least p is %s, for %s. A small flaw may need more draws to show.", spellChance(least), name)
		}
	}
	report.Tables = append(report.Tables, table)
	c.offer(out, report)
}

func spellChance(p float64) string {
	if p < 1e-10 {
		return "< " + figure.Number(1e-10)
	}
	return figure.Digits(p, 2)
}

func relation(p float64) string {
	if p < 1e-10 {
		return spellChance(p)
	}
	return "= " + spellChance(p)
}

func (c *claims) offer(out *method.Output, report *method.Report) {
	offer := func(id, title string, rank method.Rank, build func(name string, sorted []float64, law dist.Law) figure.Figure) {
		report.Picture(id, title, rank, func(view method.View) figure.Figure {
			name := out.Names[view.X]
			if c.laws[name] == nil {
				name = c.names[0]
			}
			if sorted := sortedDraws(out, name); len(sorted) > 0 {
				return build(name, sorted, c.laws[name])
			}
			return figure.Plot(name, "").Figure("No draw of " + name + " is a finite number.")
		})
	}
	report.Picture("distribution", "The draws and the claim", method.Overview, func(view method.View) figure.Figure {
		if !view.Chosen {
			if view.X, view.Y = slices.Index(out.Names, c.names[0]), -1; len(c.names) == 2 {
				view.Y = slices.Index(out.Names, c.names[1])
			}
		}
		return c.relabel(plots.Distribution(out, view))
	})
	offer("qq", "Q-Q plot", method.Featured, func(name string, sorted []float64, law dist.Law) figure.Figure {
		return qqPlot(name, sorted, method.LawMarginal{Law: law}, "claimed")
	})
	offer("fit", "Goodness of fit", method.Featured, fitFigure)
	offer("tails", "Tail probabilities", method.Further, tailFigure)
}

// relabel keeps a claimed curve from being called exact.
func (c *claims) relabel(f figure.Figure) figure.Figure {
	if len(c.names) == 0 {
		return f
	}
	f.Panels = slices.Clone(f.Panels)
	for i, panel := range f.Panels {
		label := panel.X.Label
		if f.Joint {
			label = [...]string{figure.Main: "", figure.Top: f.Panels[0].X.Label, figure.Right: f.Panels[0].Y.Label}[i]
		}
		if name, _, _ := strings.Cut(label, " "); c.laws[name] == nil {
			continue
		}
		f.Panels[i].Marks = slices.Clone(panel.Marks)
		for k, mark := range panel.Marks {
			if mark.Label == "exact" {
				f.Panels[i].Marks[k].Label = "claimed"
			}
		}
		if !f.Joint {
			f.Description = strings.ReplaceAll(f.Description, "the exact", "the claimed")
		}
	}
	return f
}
