// Command serve serves the built site on this machine.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"time"
)

const defaultAddress = "127.0.0.1:8080"

func main() {
	address := flag.String("addr", "", "host and port to listen on; port 0 picks a free one (default "+defaultAddress+", or a free port if that is taken)")
	dir := flag.String("dir", "", "the folder that holds the site (default: the site inside this program, or else dist)")
	flag.Parse()
	if err := run(*address, *dir); err != nil {
		fmt.Fprintln(os.Stderr, "serve:", err)
		os.Exit(1)
	}
}

func run(address, dir string) error {
	site, err := openSite(dir)
	if err != nil {
		return err
	}
	listener, err := listen(address)
	if err != nil {
		return err
	}
	fmt.Println("Monte Lab is at", siteURL(listener.Addr().(*net.TCPAddr)))
	server := http.Server{Handler: newHandler(site), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute}
	return server.Serve(listener)
}

// builtIn holds the site under "site", in a server that was packaged with one.
var builtIn fs.FS

// openSite uses an os.Root, so that not even a symbolic link leads out of dir.
func openSite(dir string) (fs.FS, error) {
	if dir == "" && builtIn != nil {
		return fs.Sub(builtIn, "site")
	}
	root, err := os.OpenRoot(cmp.Or(dir, "dist"))
	if err != nil {
		return nil, fmt.Errorf("%w; run ./build.sh first", err)
	}
	return root.FS(), nil
}

func listen(address string) (net.Listener, error) {
	if address != "" {
		return net.Listen("tcp", address)
	}
	if listener, err := net.Listen("tcp", defaultAddress); err == nil {
		return listener, nil
	}
	return net.Listen("tcp", "127.0.0.1:0")
}

// siteURL names an address that a browser can open, which 0.0.0.0 is not.
func siteURL(address *net.TCPAddr) string {
	if address.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d/", address.Port)
	}
	return "http://" + address.String() + "/"
}
