package markov

import (
	"math"
	"sync"

	"montelab/internal/engine/fault"
	"montelab/internal/engine/figure"
	"montelab/internal/engine/method"
	"montelab/internal/engine/model"
)

const (
	longestSide = 256
	widestBlock = 3
	// Weights within this factor of 1 keep the product over a block within the range of a float.
	extremeWeight = 1e8
)

var latticeGibbs = &method.Method{
	ID: "lattice-gibbs", Title: "Gibbs on a binary lattice", Family: method.FiniteChains, Kind: method.Markov,
	Summary: "Redraws each site of a grid of 0s and 1s given its four neighbours, as in the Ising model. " +
		"It reports the number of ones, the number of weighted pairs, and one site.",
	Formula: `\pi(x) \propto \alpha^{\text{ones}} \beta^{\text{pairs}}`,
	Steps:   []string{"take the next site or block, in reading order", "weigh each way to fill it, given its neighbours", "draw one in proportion to its weight"},
	Settings: []method.Setting{
		{ID: "alpha", Label: "Weight of a 1", Type: method.Code, Default: method.Auto, Example: "0.25",
			Help: "A number, or a matrix with one for each site. Left on auto, it is alpha in the text, or else 1."},
		{ID: "beta", Label: "Weight of a pair", Type: method.Code, Default: method.Auto, Example: "exp(2 * 0.44)",
			Help: "Above 1 attracts and below 1 repels. Left on auto, it is beta in the text, or else 2."},
		{ID: "pairs", Label: "Pairs", Type: method.Choice, Default: "equal", Choices: []string{"equal", "ones"},
			Help: "Which neighbours make a pair: any two that are equal, which is the Ising model with coupling log(β)/2, or two ones."},
		{ID: "size", Label: "Size", Type: method.Code, Default: method.Auto, Example: "c(6, 10)",
			Help: "The side, or the rows and columns, up to 256. Left on auto, it is that of a matrix of weights, or else 16."},
		{ID: "edges", Label: "Edges", Type: method.Choice, Default: "free", Choices: []string{"free", "torus"}, Help: "On a torus, opposite edges are neighbours."},
		{ID: "block", Label: "Side of a block", Type: method.Integer, Default: 1, Min: 1, Max: widestBlock, Help: "The sites of a square this wide are redrawn jointly."},
		{ID: "step", Label: "One step is", Type: method.Choice, Default: "sweep", Choices: []string{"sweep", "update"}, Help: "A sweep of the whole lattice, or the update of one site or block."},
		{ID: "start", Label: "Start", Type: method.Choice, Default: "apart", Choices: []string{"apart", "zeros", "ones", "random"},
			Help: "Apart starts the chains at all 0 and all 1 in turn."},
		{ID: "site", Label: "Site to follow", Type: method.Code, Default: method.Auto, Example: "c(1, 1)", Help: "Its row and column. Left on auto, it is the middle."},
	},
	Defaults: method.Defaults{N: 2000, Chains: 2, Warmup: 200},
	Needs:    []method.Need{definitionsOnly},
	Prepare:  prepareLattice,
}

// lattice is a job on a grid whose sites are numbered row by row.
type lattice struct {
	job               *method.Job
	rows, cols, sites int
	torus             bool
	alpha             []float64 // by site
	beta              float64
	zeroPairs         int        // 1 if two zeros make a pair
	powers            [5]float64 // of beta
	neighbours        [][4]int32 // a missing one is the site after the last, which is always 0
	degrees           []uint8
	blocks            [][]int32
	watched           int
	exact             func() *latticeTruth
}

var latticeNames = []string{"ones", "pairs", "site"}

func prepareLattice(job *method.Job) (*method.Plan, error) {
	if job.Init != nil {
		return nil, fault.New(fault.Spec, "A lattice does not start from init.").In("init").Hinting("Leave it out, and use the setting start.")
	}
	l := &lattice{job: job, torus: job.Settings.Text("edges") == "torus", zeroPairs: either(job.Settings.Text("pairs") == "equal", 1, 0)}
	alpha, beta := weights(job, "alpha", 1), weights(job, "beta", 2)
	l.rows, l.cols = pair(job, "size", either(alpha.Rows > 0, alpha.Rows, 16), either(alpha.Rows > 0, alpha.Cols, 16), longestSide, longestSide)
	row, col := pair(job, "site", (l.rows+1)/2, (l.cols+1)/2, l.rows, l.cols)
	switch {
	case len(alpha.Values) != 1 && (alpha.Rows != l.rows || alpha.Cols != l.cols):
		return nil, method.Refuse("alpha", "The weight of a 1 must be one number, or a %d by %d matrix.", l.rows, l.cols).Hinting("Leave the size on auto, and a matrix decides it.")
	case len(beta.Values) != 1 || beta.Values[0] == 0 && l.zeroPairs == 1:
		return nil, method.Refuse("beta", "The weight of a pair must be one number, and positive if equal neighbours make a pair.").Hinting("For example: 2.")
	case l.torus && min(l.rows, l.cols) < 3:
		return nil, method.Refuse("size", "A torus needs at least 3 rows and 3 columns.").Hinting("Make it larger, or its edges free.")
	}
	l.sites, l.beta, l.watched = l.rows*l.cols, beta.Values[0], (row-1)*l.cols+col-1
	l.alpha = tabulate(l.sites, func(s int) float64 { return alpha.Values[(s%l.cols*l.rows+s/l.cols)%len(alpha.Values)] })
	for k := range l.powers {
		l.powers[k] = math.Pow(l.beta, float64(k))
	}
	l.connect(job.Settings.Int("block"))
	l.exact = sync.OnceValue(l.solve)
	return &method.Plan{
		Extra:      tabulate(len(latticeNames), func(i int) model.Variable { return model.Variable{Name: latticeNames[i]} }),
		NoUnknowns: true, ExactMean: l.exactMean, Report: l.report, Check: l.check, Stage: l.stage,
		Start: func(c *method.Chain) method.Sampler { return l.newSweeper(c) },
	}, nil
}

func weights(job *method.Job, id string, otherwise float64) model.Array {
	a, err := job.Model.Constant(id)
	if job.Settings.Given(id) {
		a = job.Constant(id)
	} else if err != nil {
		a = model.Array{Values: []float64{otherwise}}
	}
	for _, weight := range a.Values {
		if weight != 0 && !(weight >= 1/extremeWeight && weight <= extremeWeight) {
			panic(method.Refuse(id, "The weight %s is %s.", id, figure.Number(weight)).Hinting("It must be 0, or from 1e-8 to 1e8. It is a factor, not its logarithm."))
		}
	}
	return a
}

// pair reads a row and a column, for both of which one number may stand.
func pair(job *method.Job, id string, row, col, rows, cols int) (int, int) {
	v := []float64{float64(row), float64(col)}
	if job.Settings.Given(id) {
		v = job.Constant(id).Values
	}
	within := func(x float64, most int) bool { return x == math.Round(x) && x >= 1 && x <= float64(most) }
	if len(v) == 0 || len(v) > 2 || !within(v[0], rows) || !within(last(v), cols) {
		panic(method.Refuse(id, "The %s cannot be %s.", id, spell(v)).Hinting("Give whole numbers, from c(1, 1) to c(%d, %d).", rows, cols))
	}
	return int(v[0]), int(last(v))
}

// connect finds each site's neighbours, and tiles the lattice with blocks.
func (l *lattice) connect(side int) {
	across := (l.cols + side - 1) / side
	l.neighbours, l.degrees, l.blocks = make([][4]int32, l.sites), make([]uint8, l.sites), make([][]int32, across*((l.rows+side-1)/side))
	for s := range l.sites {
		for k, move := range [4][2]int{{-1, 0}, {0, -1}, {1, 0}, {0, 1}} {
			row, col := s/l.cols+move[0], s%l.cols+move[1]
			if l.neighbours[s][k] = int32(l.sites); l.torus || row >= 0 && row < l.rows && col >= 0 && col < l.cols {
				l.neighbours[s][k] = int32((row+l.rows)%l.rows*l.cols + (col+l.cols)%l.cols)
				l.degrees[s]++
			}
		}
		block := s/l.cols/side*across + s%l.cols/side
		l.blocks[block] = append(l.blocks[block], int32(s))
	}
}

// pairsMade counts the pairs that a value makes with some neighbours, of which ones are 1.
func (l *lattice) pairsMade(value uint8, ones, neighbours int) int {
	if value == 1 {
		return ones
	}
	return l.zeroPairs * (neighbours - ones)
}

func (l *lattice) firstCells(c *method.Chain) []uint8 {
	start, stream := l.job.Settings.Text("start"), l.job.StartStream(c)
	return tabulate(l.sites, func(int) uint8 {
		return either[uint8](start == "ones" || start == "apart" && c.Index%2 == 1 || start == "random" && stream.Uniform() < 0.5, 1, 0)
	})
}
