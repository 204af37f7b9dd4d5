package ir

// Operations that only the interpreter has.
const (
	opAddFloat = OpFor + 1 + iota
	opSubFloat
	opMulFloat
	opDivFloat
	opIncLane // OpInc in a paired loop
)

// step is a node with its operands resolved to registers. Integers and truth values are held as floats.
type step struct {
	op           Op
	to, x, y, z  int32 // z is also the array or the site
	node         *Node
	body, orElse []step
}

// Interpreter runs a program on a memory. It defines what programs mean: kernels must give the same bits.
type Interpreter struct {
	program   *Program
	memory    *Memory
	steps     []step
	registers []float64 // variables, then nodes, then constants and the like
	arrays    [][]float64
	sites     []Site
	siteArgs  [][]int32
	tape      []float64
	taped     int
	lane      int32 // which pass of a pair is running, or oddPass
	budget    float64
	result    float64
}

// NewInterpreter binds p to m.
func NewInterpreter(p *Program, m *Memory) *Interpreter {
	in := &Interpreter{program: p, memory: m, registers: make([]float64, len(p.Variables)+p.Size)}
	slots := map[*Array]int32{}
	for k, param := range p.Params {
		slots[param] = int32(k)
	}
	in.arrays = make([][]float64, MaxParams)
	for _, a := range p.Arrays {
		slots[a] = int32(len(in.arrays))
		in.arrays = append(in.arrays, m.Slice(a))
	}
	in.steps = in.resolve(p.Body, slots)
	return in
}

func (in *Interpreter) register(n *Node) int32 {
	if n.Op != OpConst {
		return int32(len(in.program.Variables) + n.ID)
	}
	in.registers = append(in.registers, n.Value)
	return int32(len(in.registers) - 1)
}

var floatOps = [...]Op{OpAdd: opAddFloat, OpSub: opSubFloat, OpMul: opMulFloat, OpMin: OpMin, OpMax: OpMax, OpDiv: opDivFloat}

func (in *Interpreter) resolve(block *Block, slots map[*Array]int32) []step {
	if block == nil {
		return nil
	}
	steps := make([]step, len(block.Nodes))
	for k, n := range block.Nodes {
		args := make([]int32, len(n.Args), len(n.Args)+3)
		for a, arg := range n.Args {
			args[a] = in.register(arg)
		}
		s := step{op: n.Op, to: in.register(n), x: args[:3][0], y: args[:3][1], z: args[:3][2], node: n}
		switch {
		case n.Op == OpCall:
			s.z = int32(len(in.sites))
			in.sites = append(in.sites, in.program.NewSite(n, in.memory, make([]float64, len(args))))
			in.siteArgs = append(in.siteArgs, args)
		case n.Op == OpInc && block.owner != nil && block.owner.Paired:
			s.op, s.z, s.to = opIncLane, int32(n.Var.ID), int32(len(in.registers))
			in.registers = append(in.registers, 0, 0)
		case n.Var != nil:
			s.z = int32(n.Var.ID)
		case n.Array != nil:
			s.z = slots[n.Array]
		case n.Op <= OpDiv && n.Type == FloatType:
			s.op = floatOps[n.Op]
		}
		s.body, s.orElse = in.resolve(n.Body, slots), in.resolve(n.Else, slots)
		steps[k] = s
	}
	return steps
}

// Run runs the program with its parameters, in order, and nil for the rest. It panics with a *fault.Error on failure.
func (in *Interpreter) Run(a, b, c []float64) float64 {
	p := in.program
	p.CheckArguments([MaxParams][]float64{a, b, c})
	in.arrays[0], in.arrays[1], in.arrays[2] = a, b, c
	in.budget, in.taped = in.memory.Budget, 0
	clear(in.registers[:len(p.Variables)])
	if in.run(in.steps) {
		return in.registers[p.Total.ID]
	}
	if p.Gradient != nil {
		clear(in.arrays[p.Param(p.Gradient)][:p.Gradient.Len])
	}
	return in.result
}

// run is false after an OpReturn.
//
//nolint:cyclop,gocyclo,gocognit,funlen // one case per operation
func (in *Interpreter) run(steps []step) bool {
	r := in.registers
	for k := range steps {
		s := &steps[k]
		x := r[s.x]
		switch s.op {
		case opAddFloat:
			r[s.to] = x + r[s.y]
		case opSubFloat:
			r[s.to] = x - r[s.y]
		case opMulFloat:
			r[s.to] = x * r[s.y]
		case opDivFloat:
			r[s.to] = x / r[s.y]
		case OpSelect:
			if r[s.to] = r[s.y]; x == 0 {
				r[s.to] = r[s.z]
			}
		case OpLen:
			r[s.to] = float64(len(in.arrays[s.z]))
		case OpGet:
			r[s.to] = r[s.z]
		case OpSet:
			r[s.z] = x
		case OpInc:
			r[s.z] += x
		case opIncLane:
			if in.lane == oddPass {
				r[s.z] += x
			} else {
				r[s.to+in.lane] += x
			}
		case OpLoad:
			r[s.to] = *in.element(s, x)
		case OpStore:
			*in.element(s, x) = r[s.y]
		case OpAddAt:
			*in.element(s, x) += r[s.y]
		case OpCall:
			r[s.to] = in.call(s.z)
		case OpPush:
			if in.taped == len(in.tape) {
				in.tape = GrowTape(in.tape)
			}
			in.tape[in.taped] = x
			in.taped++
		case OpPop:
			in.taped--
			r[s.to] = in.tape[in.taped]
		case OpIf:
			if x != 0 && !in.run(s.body) || x == 0 && len(s.orElse) > 0 && !in.run(s.orElse) {
				return false
			}
		case OpFor:
			if !in.loop(s, x, r[s.y]) {
				return false
			}
		case OpSpend:
			if in.budget -= x; in.budget < 0 {
				return in.run(s.body)
			}
		case OpReturn:
			in.result = x
			return false
		default:
			r[s.to] = apply(s.op, s.node.Type, x, r[s.y])
		}
	}
	return true
}

func (in *Interpreter) element(s *step, index float64) *float64 {
	array, i := in.arrays[s.z], int(index)
	if uint(i) >= uint(len(array)) {
		panic(BadIndex(s.node.Array, i))
	}
	return &array[i]
}

func (in *Interpreter) call(index int32) float64 {
	site := &in.sites[index]
	for k, register := range in.siteArgs[index] {
		site.Args[k] = in.registers[register]
	}
	site.Pass(in.arrays)
	return site.Run(&site.Frame)
}

// oddPass is the lane of the pass that is left over after the pairs.
const oddPass = 2

func (in *Interpreter) loop(s *step, i, end float64) bool {
	r := in.registers
	if s.node.Paired {
		if !in.pairs(s, i, end) {
			return false
		}
		i, in.lane = i+2*float64(max(int(end-i), 0)/2), oddPass
	}
	for ; i < end; i++ {
		if r[s.to] = i; !in.run(s.body) {
			return false
		}
		if s.node.Var != nil && r[s.z] != 0 {
			break
		}
	}
	return true
}

func (in *Interpreter) pairs(s *step, i, end float64) bool {
	r := in.registers
	for k := range s.body {
		if sum := &s.body[k]; sum.op == opIncLane {
			r[sum.to], r[sum.to+1] = 0, 0
		}
	}
	for ; i+1 < end; i += 2 {
		for in.lane = 0; in.lane < 2; in.lane++ {
			if r[s.to] = i + float64(in.lane); !in.run(s.body) {
				return false
			}
		}
	}
	for k := range s.body {
		if sum := &s.body[k]; sum.op == opIncLane {
			r[sum.z] += r[sum.to] + r[sum.to+1]
		}
	}
	return true
}
