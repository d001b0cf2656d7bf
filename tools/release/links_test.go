package main

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	code       = regexp.MustCompile("(?s)```.*?```")
	link       = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInSlugs = regexp.MustCompile(`[^\pL\d _-]`)
)

func TestEveryLinkOfTheManualWorksInAnArchive(t *testing.T) {
	root := os.DirFS("../..")
	text := func(name string) string {
		data, _ := fs.ReadFile(root, name) // a folder has no text
		return code.ReplaceAllString(string(data), "")
	}
	pages, _ := fs.Glob(root, "docs/*.md")
	guides, _ := fs.Glob(root, "docs/guides/*.md")
	pages = slices.Concat(pages, guides, []string{"README.md"})
	for _, page := range pages {
		if !strings.Contains(text("docs/README.md"), "("+strings.TrimPrefix(page, "docs/")) && path.Base(page) != "README.md" {
			t.Errorf("the index lacks %s", page)
		}
		for _, found := range link.FindAllStringSubmatch(text(page), -1) {
			target := page
			if found[1] != "" {
				target = path.Join(path.Dir(page), found[1])
			}
			packed := slices.Contains(files, target) || slices.ContainsFunc(folders, func(folder string) bool { return strings.HasPrefix(target+"/", folder+"/") })
			if _, err := fs.Stat(root, target); err != nil || !packed {
				t.Errorf("%s links to %s, which is not in an archive", page, target)
			}
			if found[2] != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(text(target), -1), func(h []string) bool {
				return strings.ReplaceAll(notInSlugs.ReplaceAllString(strings.ToLower(h[1]), ""), " ", "-") == found[2]
			}) {
				t.Errorf("%s links to %s#%s, and there is no such heading", page, target, found[2])
			}
		}
	}
}
