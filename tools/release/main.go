// Command release builds the archives for Linux, macOS and Windows. Run it from the root of the repository.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/scarp-eng/scarp/internal/safefile"
	"github.com/scarp-eng/scarp/internal/version"
)

func main() {
	out := flag.String("out", "dist", "the folder for the archives")
	targets := flag.String("targets", "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64", "the platforms to build")
	flag.Parse()
	if err := release(*out, strings.Fields(*targets)); err != nil {
		log.Fatal(err)
	}
}

func release(out string, targets []string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums strings.Builder
	for _, target := range targets {
		system, processor, _ := strings.Cut(target, "/")
		number, _, _ := strings.Cut(version.String(), "+")
		base := fmt.Sprintf("scarp-%s-%s-%s", number, system, processor)
		name, pack := base+".tar.gz", packTar
		if system == "windows" {
			name, pack = base+".zip", packZip
		}
		stage, err := os.MkdirTemp("", "scarp-release")
		if err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(stage) }()
		if err := assemble(filepath.Join(stage, base), system, processor); err != nil {
			return err
		}
		hash := sha256.New()
		if err := safefile.Write(filepath.Join(out, name), nil, func(w io.Writer) error { return pack(io.MultiWriter(w, hash), os.DirFS(stage)) }); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", hash.Sum(nil), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()), 0o666)
}

// An archive has these parts of the repository, so the manual may link to nothing else.
var (
	folders = []string{"docs", "examples", "testdata/cases", "testdata/tables"}
	files   = []string{"README.md", "LICENSE", "NOTICE"}
)

// assemble fills a folder with the program, its manual and the licences of all that is linked into it.
func assemble(folder, system, processor string) error {
	for _, part := range folders {
		if err := os.CopyFS(filepath.Join(folder, part), os.DirFS(part)); err != nil {
			return err
		}
	}
	goTool := func(args ...string) (string, error) {
		command := exec.Command("go", args...)
		command.Env, command.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor), os.Stderr
		output, err := command.Output()
		return string(output), err
	}
	if _, err := goTool("build", "-trimpath", "-ldflags=-s -w", "-o", folder, "./cmd/scarp"); err != nil {
		return err
	}
	modules, err := goTool("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./cmd/scarp")
	if err != nil {
		return err
	}
	copies := map[string]string{}
	for _, name := range files {
		copies[name] = name
	}
	for line := range strings.Lines(modules) {
		path, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		if licences, _ := filepath.Glob(filepath.Join(dir, "LICEN*")); dir != "" && licences != nil {
			copies["licences/"+strings.ReplaceAll(path, "/", "_")+".txt"] = licences[0]
		}
	}
	if err := os.Mkdir(filepath.Join(folder, "licences"), 0o777); err != nil {
		return err
	}
	for to, from := range copies {
		data, err := os.ReadFile(from)
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, to), data, 0o666)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
