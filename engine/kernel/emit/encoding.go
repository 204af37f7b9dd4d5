package emit

import (
	"encoding/binary"
	"math"
	"slices"
)

// code is a piece of WebAssembly: usually an expression, which leaves one value on the stack.
type code []byte

func join(parts ...code) code { return slices.Concat(parts...) }

func unsigned(n int) code { return binary.AppendUvarint(nil, uint64(n)) }

func sized(c code) code { return join(unsigned(len(c)), c) }

func appendSigned(c code, n int64) code {
	for ; n < -64 || n > 63; n >>= 7 {
		c = append(c, byte(n)|0x80)
	}
	return append(c, byte(n)&0x7f)
}

// kind is a WebAssembly value type.
type kind byte

const (
	i32 kind = 0x7f - iota
	i64
	_
	f64
	v128
)

// opcode is an instruction. Those of the SIMD set are offset by simd.
type opcode int

const simd opcode = 0x100

// of applies the instruction to operands.
func (op opcode) of(operands ...code) code {
	size := 16 // with room for immediates
	for _, operand := range operands {
		size += len(operand)
	}
	c := make(code, 0, size)
	for _, operand := range operands {
		c = append(c, operand...)
	}
	if op < simd {
		return append(c, byte(op))
	}
	return binary.AppendUvarint(append(c, 0xfd), uint64(op-simd))
}

// at applies a load or a store to an address and an offset from it.
func (op opcode) at(address code, offset int, operands ...code) code {
	return binary.AppendUvarint(append(op.of(address, join(operands...)), 0), uint64(offset))
}

// with adds a small immediate, such as a lane or the depth of a label.
func (c code) with(immediate int) code { return append(c[:len(c):len(c)], byte(immediate)) }

// Control. The three that open a body are followed by noResult.
const (
	opBlock        opcode = 0x02
	opLoop         opcode = 0x03
	opIf           opcode = 0x04
	opElse         opcode = 0x05
	opEnd          opcode = 0x0b
	opBr           opcode = 0x0c
	opBrIf         opcode = 0x0d
	opReturn       opcode = 0x0f
	opCall         opcode = 0x10
	opCallIndirect opcode = 0x11
	opDrop         opcode = 0x1a
	opSelect       opcode = 0x1b
	localGet       opcode = 0x20
	localSet       opcode = 0x21

	noResult = 0x40
)

// Memory, integers and conversions.
const (
	i32Load        opcode = 0x28
	i64Load        opcode = 0x29
	f64Load        opcode = 0x2b
	i32Store       opcode = 0x36
	i64Store       opcode = 0x37
	f64Store       opcode = 0x39
	i32Const       opcode = 0x41
	i64Const       opcode = 0x42
	f64Const       opcode = 0x44
	i32Eqz         opcode = 0x45
	i32Eq          opcode = 0x46
	i32Less        opcode = 0x48
	i32LessEq      opcode = 0x4c
	i32NotBelow    opcode = 0x4f // unsigned
	i32Add         opcode = 0x6a
	i32Sub         opcode = 0x6b
	i32Mul         opcode = 0x6c
	i32Div         opcode = 0x6d
	i32And         opcode = 0x71
	i32Shl         opcode = 0x74
	i32Shr         opcode = 0x76
	i64Or          opcode = 0x84
	i64ShrSigned   opcode = 0x87
	i64Rotate      opcode = 0x89
	i32Wrap        opcode = 0xa7
	i64Extend      opcode = 0xac
	f64Convert     opcode = 0xb7
	f64ConvertWord opcode = 0xb9
	i64Reinterpret opcode = 0xbd
	f64Reinterpret opcode = 0xbf
)

// Instructions that exist for two lanes only.
const (
	v128Load         = simd + 0
	v128Store        = simd + 11
	v128Const        = simd + 12
	i8x16Shuffle     = simd + 13
	i64x2Splat       = simd + 18
	f64x2Splat       = simd + 20
	i32x4ExtractLane = simd + 27
	i64x2ReplaceLane = simd + 30
	f64x2ExtractLane = simd + 33
	f64x2ReplaceLane = simd + 34
	v128AndNot       = simd + 79
	v128Bitselect    = simd + 82
	v128AnyTrue      = simd + 83
	v128Load64Lane   = simd + 87
	v128Load64Zero   = simd + 93
	f64x2PseudoMin   = simd + 246
	f64x2PseudoMax   = simd + 247
)

// Instructions with the prefix 0xfc.
var (
	i32Saturate = code{0xfc, 2}
	memoryFill  = code{0xfc, 11, 0}
)

// twin is an instruction for one lane and for two.
type twin [2]opcode

var (
	add     = twin{0xa0, simd + 240}
	sub     = twin{0xa1, simd + 241}
	mul     = twin{0xa2, simd + 242}
	div     = twin{0xa3, simd + 243}
	least   = twin{0xa4, simd + 244}
	most    = twin{0xa5, simd + 245}
	abs     = twin{0x99, simd + 236}
	neg     = twin{0x9a, simd + 237}
	ceil    = twin{0x9b, simd + 116}
	floor   = twin{0x9c, simd + 117}
	trunc   = twin{0x9d, simd + 122}
	nearest = twin{0x9e, simd + 148}
	sqrt    = twin{0x9f, simd + 239}
	equal   = twin{0x61, simd + 71}
	less    = twin{0x63, simd + 73}
	lessEq  = twin{0x65, simd + 75}
	and     = twin{i32And, simd + 78}
	or      = twin{0x72, simd + 80}
	not     = twin{i32Eqz, simd + 77}
	bitsAdd = twin{0x7c, simd + 206}
	bitsSub = twin{0x7d, simd + 209}
	bitsAnd = twin{0x83, simd + 78}
	bitsXor = twin{0x85, simd + 81}
	bitsShl = twin{0x86, simd + 203}
	bitsShr = twin{0x88, simd + 205}
)

func integer(n int) code { return appendSigned(i32Const.of(), int64(n)) }

func scalar(x float64) code {
	return binary.LittleEndian.AppendUint64(f64Const.of(), math.Float64bits(x))
}

func vector(bits uint64) code {
	return binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(v128Const.of(), bits), bits)
}
