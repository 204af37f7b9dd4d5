//go:build js && wasm

// Command wasm is the engine as WebAssembly. It offers JavaScript one function, which takes an operation, a JSON
// body and arrays of bytes, and answers with a JSON body and Float64Arrays.
package main

import (
	"runtime"
	"syscall/js"
	"unsafe"

	"montelab/internal/wasm/service"
)

var (
	uint8Array   = js.Global().Get("Uint8Array")
	float64Array = js.Global().Get("Float64Array")
)

func main() {
	// The ballast is never touched, so it takes no real memory. It makes the collector wait for a heap of twice its
	// size rather than for 4 MB, which a single figure would fill.
	ballast := make([]byte, 24<<20)
	defer runtime.KeepAlive(ballast)
	engine := service.New()
	js.Global().Set("montelabCall", js.FuncOf(func(_ js.Value, args []js.Value) any {
		reply := engine.Call(args[0].String(), []byte(args[1].String()), receive(args[2]))
		if reply.Error != nil {
			return map[string]any{"error": string(reply.Error)}
		}
		arrays := make([]any, len(reply.Arrays))
		for i, parts := range reply.Arrays {
			arrays[i] = send(parts)
		}
		return map[string]any{"body": string(reply.Body), "arrays": arrays}
	}))
	select {}
}

// receive copies each Uint8Array into memory that is aligned for use as numbers.
func receive(list js.Value) []service.Attachment {
	attachments := make([]service.Attachment, list.Length())
	for i := range attachments {
		source := list.Index(i)
		size := source.Length()
		numbers := make([]float64, (size+7)/8)
		attachments[i] = service.Attachment{Numbers: numbers, Bytes: bytesOf(numbers)[:size]}
		js.CopyBytesToGo(attachments[i].Bytes, source)
	}
	return attachments
}

// send copies the parts end to end into one Float64Array.
func send(parts [][]float64) js.Value {
	length := 0
	for _, part := range parts {
		length += len(part)
	}
	array := float64Array.New(length)
	buffer, offset := array.Get("buffer"), 0
	for _, part := range parts {
		offset += js.CopyBytesToJS(uint8Array.New(buffer, offset, 8*len(part)), bytesOf(part))
	}
	return array
}

func bytesOf(numbers []float64) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), 8*len(numbers))
}
