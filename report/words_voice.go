package report

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/model"
)

// voice names things for one kind of reader. The zero value is for a terminal, where a name must be what the
// user would type. A page or a drawing has the words of an engineer.
type voice struct {
	model *model.Model
	names []string // the user's own
}

func reportVoice(m *model.Model) voice {
	v := voice{model: m}
	for _, scenario := range m.Scenarios() {
		s := scenario.Section()
		v.names = append(v.names, scenario.Scenario())
		for i := range s.Materials {
			v.names = append(v.names, s.Materials[i].Name)
		}
		for _, line := range s.Water.Lines {
			v.names = append(v.names, line.Name)
		}
		for i := range s.Reinforcement {
			v.names = append(v.names, s.Reinforcement[i].Name)
		}
	}
	for _, file := range m.Files() {
		v.names = append(v.names, filepath.Base(file))
	}
	slices.Sort(v.names)
	v.names = slices.Compact(v.names)
	return v
}

// pick returns the terminal's text or the page's.
func (v voice) pick(terminal, page string) string {
	if v.model == nil {
		return terminal
	}
	return page
}

// path names the number at a path, with its unit on a page.
func (v voice) path(path string) string {
	if v.model == nil {
		return path
	}
	if unit := words.Unit(path, units.SystemNamed(string(v.model.Section().Units))); unit != "" {
		return withUnit(words.Path(path, v.names), unit)
	}
	return words.Path(path, v.names)
}

// message rewrites a warning, a note or an error.
func (v voice) message(text string) string {
	if v.model == nil {
		return text
	}
	return words.Plain(v.withoutFolders(text), v.names)
}

// sentence is a message with a capital and a full stop.
func (v voice) sentence(text string) string {
	return v.capitalised(strings.TrimSuffix(v.message(text), ".")) + "."
}

// capitalised leaves alone a text that starts with a symbol or one of the user's names.
func (v voice) capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	word, _, _ := strings.Cut(text, " ")
	symbols := []string{"su", "ru", "pf", "cv", "ch", "kh", "kv", "x", "y"}
	if first > unicode.MaxASCII || slices.Contains(symbols, word) || strings.ContainsAny(word, "′/") || slices.Contains(v.names, strings.TrimRight(word, ":,")) {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// mechanism names a way of sliding, which a study calls "left, down to clay".
func (v voice) mechanism(name string) string {
	if strings.HasPrefix(name, "left, ") || strings.HasPrefix(name, "right, ") {
		return v.pick("", "Slide to the ") + name
	}
	return v.pick(name, v.capitalised(words.Method(name)))
}

// withoutFolders keeps the folders of the author's machine off a page.
func (v voice) withoutFolders(text string) string {
	for _, file := range v.model.Files() {
		text = strings.ReplaceAll(text, file, filepath.Base(file))
	}
	return text
}

// inWords rewrites chapters that are shared with the terminal, without the lines that are there to be typed.
func (v voice) inWords(blocks []block) []block {
	blocks = slices.DeleteFunc(slices.Clone(blocks), func(b block) bool { return b.Code != "" })
	each := func(texts []string) []string {
		texts = slices.Clone(texts)
		for i := range texts {
			texts[i] = v.message(texts[i])
		}
		return texts
	}
	for i := range blocks {
		b := &blocks[i]
		b.Text, b.Items, b.Rows = v.message(b.Text), each(b.Items), slices.Clone(b.Rows)
		for j := range b.Rows {
			b.Rows[j] = each(b.Rows[j])
		}
	}
	return blocks
}

func jobWords(j model.Job) string { return words.Analysis(j.Model.Scenario(), j.Method) }
