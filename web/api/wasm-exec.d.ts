// The build points this at the glue of the Go that compiled the engine.
declare module "go:wasm_exec";
