package main

import (
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"
)

var testSite = newHandler(fstest.MapFS{
	"index.html":     {Data: []byte("page")},
	"lab.wasm":       {Data: []byte("plain")},
	"lab.wasm.gz":    {Data: []byte("gzipped")},
	"lab.wasm.br":    {Data: []byte("brotli")},
	"app.js":         {Data: []byte("new"), ModTime: time.Unix(2, 0)},
	"app.js.gz":      {Data: []byte("old"), ModTime: time.Unix(1, 0)},
	"assets/a-1.css": {Data: []byte("style")},
	".hidden":        {Data: []byte("hidden")},
})

func get(h http.Handler, target string, header ...string) *httptest.ResponseRecorder {
	request := httptest.NewRequest(http.MethodGet, target, nil)
	for i := 0; i < len(header); i += 2 {
		request.Header.Set(header[i], header[i+1])
	}
	response := httptest.NewRecorder()
	h.ServeHTTP(response, request)
	return response
}

func TestTypesAndEncodings(t *testing.T) {
	for _, c := range []struct{ path, accept, body, contentType, encoding string }{
		{"/", "", "page", "text/html; charset=utf-8", ""},
		{"/lab.wasm", "", "plain", "application/wasm", ""},
		{"/lab.wasm", "gzip, deflate, br", "brotli", "application/wasm", "br"},
		{"/lab.wasm", "GZIP; q=0.5, br;q=0", "gzipped", "application/wasm", "gzip"},
		{"/app.js", "gzip", "new", "text/javascript; charset=utf-8", ""},
	} {
		r := get(testSite, c.path, "Accept-Encoding", c.accept)
		h := r.Header()
		if r.Body.String() != c.body || h.Get("Content-Type") != c.contentType || h.Get("Content-Encoding") != c.encoding {
			t.Errorf("%s with %q: got %q, %v", c.path, c.accept, r.Body, h)
		}
		if h.Get("Access-Control-Allow-Origin") != "*" || h.Get("Vary") != "Accept-Encoding" {
			t.Errorf("%s: headers %v", c.path, h)
		}
	}
}

func TestCacheValidation(t *testing.T) {
	tag := get(testSite, "/lab.wasm").Header().Get("ETag")
	if code := get(testSite, "/lab.wasm", "If-None-Match", tag).Code; code != http.StatusNotModified {
		t.Errorf("an unchanged file: status %d", code)
	}
	if code := get(testSite, "/lab.wasm", "If-None-Match", tag, "Accept-Encoding", "gzip").Code; code != http.StatusOK {
		t.Errorf("another encoding: status %d", code)
	}
	if policy := get(testSite, "/app.js").Header().Get("Cache-Control"); policy != "no-cache" {
		t.Errorf("a file without a hash in its name is cached as %q", policy)
	}
}

func TestOnlyReads(t *testing.T) {
	response := httptest.NewRecorder()
	testSite.ServeHTTP(response, httptest.NewRequest(http.MethodPost, "/", nil))
	if response.Code != http.StatusMethodNotAllowed {
		t.Errorf("POST: status %d", response.Code)
	}
}

func TestNothingHiddenOrListed(t *testing.T) {
	for _, target := range []string{"/.hidden", "/assets", "/assets/", "/missing.js"} {
		if code := get(testSite, target).Code; code != http.StatusNotFound {
			t.Errorf("%s: status %d", target, code)
		}
	}
}

func TestNothingFromOutside(t *testing.T) {
	parent := t.TempDir()
	dir, outside := filepath.Join(parent, "site"), filepath.Join(parent, "outside.txt")
	for _, err := range []error{
		os.Mkdir(dir, 0o700),
		os.WriteFile(filepath.Join(dir, "inside.txt"), []byte("inside"), 0o600),
		os.WriteFile(outside, []byte("outside"), 0o600),
		os.Symlink(outside, filepath.Join(dir, "link.txt")),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	site, err := openSite(dir)
	if err != nil {
		t.Fatal(err)
	}
	for target, want := range map[string]int{"/inside.txt": 200, "/../outside.txt": 404, "/%2e%2e/outside.txt": 404, "/link.txt": 404} {
		if code := get(newHandler(site), target).Code; code != want {
			t.Errorf("%s: status %d, want %d", target, code, want)
		}
	}
}

func TestSiteURL(t *testing.T) {
	for ip, want := range map[string]string{"127.0.0.1": "http://127.0.0.1:81/", "::1": "http://[::1]:81/", "0.0.0.0": "http://localhost:81/"} {
		if got := siteURL(&net.TCPAddr{IP: net.ParseIP(ip), Port: 81}); got != want {
			t.Errorf("%s: got %s", ip, got)
		}
	}
}
