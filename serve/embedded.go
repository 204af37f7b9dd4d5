//go:build embedded

package main

import "embed"

// The packaging script copies the built site here.
//
//go:embed site
var site embed.FS

func init() { builtIn = site }
