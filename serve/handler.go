package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strconv"
	"strings"
	"time"
)

// The system's own table varies, and on some machines calls JavaScript plain text.
var contentTypes = map[string]string{
	".css":   "text/css; charset=utf-8",
	".csv":   "text/csv; charset=utf-8",
	".html":  "text/html; charset=utf-8",
	".js":    "text/javascript; charset=utf-8",
	".json":  "application/json",
	".png":   "image/png",
	".svg":   "image/svg+xml",
	".ts":    "text/plain; charset=utf-8",
	".txt":   "text/plain; charset=utf-8",
	".wasm":  "application/wasm",
	".webp":  "image/webp",
	".woff2": "font/woff2",
}

// In order of preference.
var encodings = []struct{ name, suffix string }{{"br", ".br"}, {"gzip", ".gz"}}

type handler struct{ site fs.FS }

func newHandler(site fs.FS) http.Handler { return handler{site} }

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Access-Control-Allow-Origin", "*") // course notes on other hosts embed the lab
	header.Set("X-Content-Type-Options", "nosniff")
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "method not allowed", http.StatusMethodNotAllowed)
		return
	}
	name, info := h.find(r.URL.Path)
	if info == nil {
		http.NotFound(w, r)
		return
	}
	file, encoding := h.smallestCopy(name, info.ModTime(), r.Header.Get("Accept-Encoding"))
	content, err := fs.ReadFile(h.site, file)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	if encoding != "" {
		header.Set("Content-Encoding", encoding)
	}
	sum := sha256.Sum256(content)
	header.Set("ETag", fmt.Sprintf(`"%x"`, sum[:12]))
	header.Set("Content-Type", contentType(name))
	header.Set("Cache-Control", cachePolicy(name))
	header.Set("Vary", "Accept-Encoding")
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
}

// find gives the plain, unhidden file that a path names, or a nil FileInfo.
func (h handler) find(urlPath string) (string, fs.FileInfo) {
	if strings.HasSuffix(urlPath, "/") {
		urlPath += "index.html"
	}
	name := strings.TrimPrefix(urlPath, "/")
	info, err := fs.Stat(h.site, name)
	if err != nil || !info.Mode().IsRegular() || strings.Contains(urlPath, "/.") {
		return "", nil
	}
	return name, info
}

// smallestCopy picks a compressed copy that the client takes and that is not left over from an older build.
func (h handler) smallestCopy(name string, modified time.Time, accepted string) (file, encoding string) {
	for _, e := range encodings {
		info, err := fs.Stat(h.site, name+e.suffix)
		if err == nil && !info.ModTime().Before(modified) && accepts(accepted, e.name) {
			return name + e.suffix, e.name
		}
	}
	return name, ""
}

func accepts(header, encoding string) bool {
	for entry := range strings.SplitSeq(strings.ToLower(strings.ReplaceAll(header, " ", "")), ",") {
		if name, weight, weighted := strings.Cut(entry, ";q="); name == encoding {
			q, _ := strconv.ParseFloat(weight, 64)
			return !weighted || q > 0
		}
	}
	return false
}

func contentType(name string) string {
	if known, ok := contentTypes[path.Ext(name)]; ok {
		return known
	}
	return "application/octet-stream"
}

// Files under assets/ carry a hash of their content in their names.
func cachePolicy(name string) string {
	if strings.HasPrefix(name, "assets/") {
		return "public, max-age=31536000, immutable"
	}
	return "no-cache"
}
