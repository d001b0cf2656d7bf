package batch

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// Mapping gives a table's own heading a meaning. Its target is a path, or one of the roles.
type Mapping struct{ Heading, Target string }

// ParseMapping reads HEADING=PATH. Either may hold =, so it cuts at the first that a path follows, or else at the last.
func ParseMapping(text string) (m Mapping) {
	for i, r := range text {
		if r != '=' {
			continue
		}
		m = Mapping{strings.TrimSpace(text[:i]), strings.TrimSpace(text[i+1:])}
		head := strings.ToLower(m.Target[:max(0, strings.IndexAny(m.Target, ".["))])
		if slices.Contains(keys.Top(), head) {
			break
		}
	}
	return m
}

// The roles of a column that changes no value.
const (
	asChainage = "chainage"
	asName     = "name"
	asModel    = "model"
	asCarried  = "carry"
)

func isRole(target string) bool {
	return slices.Contains([]string{asChainage, asName, asModel, asCarried}, target)
}

// roles has each role's usual headings, and then those that count only if the table has none of them.
var roles = []struct {
	role         string
	usual, spare []string
}{
	{asChainage, []string{"chainage", "station", "ch"}, []string{"sta", "stn", "chain", "chg", "km", "kp", "pk", "start chainage", "chainage from", "from chainage", "চেইনেজ"}},
	{asName, []string{"name"}, []string{"section"}},
	{asName, nil, []string{"section name", "section id", "case"}},
	{asModel, []string{"model"}, []string{"model file"}},
}

// mappingsOf returns the model's mappings.
func mappingsOf(outline *yamltree.Node) (mappings []Mapping) {
	if columns := outline.Get("batch.columns"); columns != nil {
		for i, key := range columns.Keys {
			mappings = append(mappings, Mapping{key.Text, columns.Items[i].Text})
		}
	}
	return mappings
}

// dottedWords fits a path, and not an abbreviation such as R.L. or Sl.No.
var dottedWords = regexp.MustCompile(`^[A-Za-z_]{4,}(\[[0-9]+\]|\.[\pL0-9_]{2,}|\.[0-9])`)

// pathOf returns the path that a heading is meant for, or "", and what is wrong with it.
func pathOf(h sheet.Heading) (string, error) {
	if h.Text == "" {
		return "", nil
	}
	for _, form := range h.Forms {
		if _, err := keys.At(form); err == nil {
			return form, nil
		}
	}
	path := h.Forms[0]
	head := strings.ToLower(path[:max(0, strings.IndexAny(path, ".["))])
	if slices.Contains(keys.Top(), head) && !strings.HasSuffix(path, ".") ||
		dottedWords.MatchString(path) && (fault.Nearest(head, keys.Top()) != "" || looksLikeKey(sheet.ParseHeading(path[strings.LastIndex(path, ".")+1:]))) {
		_, err := keys.At(path)
		return path, err
	}
	return "", nil
}

// looksLikeKey reports whether a heading names a value that models have, without giving its path.
func looksLikeKey(h sheet.Heading) bool {
	for _, key := range keys.OfMaterial() {
		if h.Is(keys.Headings(key)...) {
			return true
		}
	}
	return h.Is("h", "kh", "kv", "required fos", "crest width", "wl", "gwl", "gwt") ||
		h.Mentions("su", "cu", "strength", "height", "slope", "thickness", "cohesion", "friction", "surcharge", "load", "water", "crest")
}

func shapeOf(mappings []Mapping) sheet.Shape {
	return sheet.Shape{
		Needs: "chainage or name, and a path such as embankment.height for each value to change",
		Lacks: func([]sheet.Heading) string {
			return "no column for the chainage or name of a section; map your own headings, " +
				"as in --column From=chainage --column 'Su (kPa)=materials.clay.su', or under batch.columns in the model"
		},
		Fit: func(headings []sheet.Heading) sheet.Fit {
			labelled, changes, sure := false, false, false
			for _, r := range roles {
				found := sheet.Find(headings, slices.Concat(r.usual, r.spare)...) != nil
				labelled, sure = labelled || found && r.role != asModel, sure || found && r.role == asModel
			}
			for _, m := range mappings {
				found := sheet.Named(headings, m.Heading) != nil
				labelled, changes = labelled || found && isRole(m.Target) && m.Target != asCarried, changes || found && !isRole(m.Target)
			}
			// A line of the title may start with a word such as Title, Units or Model.
			for _, h := range headings {
				path, _ := pathOf(h)
				changes = changes || path != ""
				if strings.ContainsAny(path, ".[") && labelled {
					return sheet.Good
				}
				sure = sure || strings.ContainsAny(path, ".[")
			}
			switch {
			case labelled && (changes || sure):
				return sheet.Good
			case labelled || sure || changes && mappings != nil:
				return sheet.Weak
			}
			return sheet.None
		},
	}
}

// change is a column that sets a value of the model.
type change struct {
	column int
	path   string
	keys.Key
	measures [2]*sheet.Measure // by system
}

// assign gives each column its meaning, and returns every fault of the header. A flag's mapping
// replaces the model's for the same column.
func (t *table) assign(ofModel, ofFlags []Mapping) error {
	targets, faults := t.mapped(ofModel)
	flagged, more := t.mapped(ofFlags)
	faults = append(faults, more...)
	for i := range flagged {
		if flagged[i] != nil {
			targets[i] = flagged[i]
		}
	}
	for _, r := range roles {
		free := func(names []string) []int {
			return slices.DeleteFunc(sheet.Find(t.Headings, names...), func(i int) bool { return targets[i] != nil })
		}
		var found []int
		for i := range targets {
			if slices.Contains(targets[i], r.role) {
				found = append(found, i)
			}
		}
		for _, names := range [][]string{r.usual, r.spare} {
			if len(found) == 0 {
				found = free(names)
			}
		}
		column, err := t.One(found, "the "+r.role, fmt.Sprintf("choose one with --column HEADING=%s", r.role))
		if faults = append(faults, err); column >= 0 {
			t.roles[r.role], targets[column] = column, append(slices.DeleteFunc(targets[column], func(s string) bool { return s == r.role }), r.role)
		}
	}
	var unmapped []int
	for i, h := range t.Headings {
		if path, _ := pathOf(h); targets[i] == nil && path != "" {
			targets[i] = []string{path}
		} else if targets[i] == nil && !h.IsRemark() && !h.IsCounter() {
			unmapped = append(unmapped, i)
		}
		for _, target := range targets[i] {
			faults = append(faults, t.addChange(i, target))
		}
	}
	return errors.Join(append(faults, t.checkUnmapped(unmapped, len(ofModel)+len(ofFlags) > 0))...)
}

// mapped returns the targets that mappings give each column.
func (t *table) mapped(mappings []Mapping) (targets [][]string, faults []error) {
	targets = make([][]string, len(t.Headings))
	var headings []string
	for _, h := range t.Headings {
		headings = append(headings, h.Text)
	}
	for _, m := range mappings {
		found := sheet.Named(t.Headings, m.Heading)
		if role := strings.ToLower(m.Target); isRole(role) {
			m.Target = role
		}
		if m.Target != asCarried {
			column, err := t.One(found, fmt.Sprintf("%q", m.Heading), "give its whole heading")
			if column < 0 && err == nil {
				err = fmt.Errorf("%s: there is no column %q to read as %s; %s", t.Name, m.Heading, m.Target, fault.Suggest(m.Heading, headings))
			}
			if err != nil {
				faults = append(faults, err)
				continue
			}
			found = found[:1]
			t.Adopt(column, m.Heading)
		}
		for _, column := range found {
			targets[column] = append(targets[column], m.Target)
		}
	}
	return targets, faults
}

func (t *table) addChange(column int, path string) error {
	if isRole(path) {
		return nil
	}
	heading := t.Headings[column].Text
	key, err := keys.At(path)
	if err != nil {
		return fmt.Errorf("%s: the column %q: %s is not a path of a model: %w", t.Name, heading, path, err)
	}
	for _, other := range t.changes {
		if strings.EqualFold(fault.Dotted(other.path), fault.Dotted(path)) {
			return fmt.Errorf("%s: the columns %q and %q both set %s; keep one", t.Name, t.Headings[other.column].Text, heading, path)
		}
	}
	t.changes = append(t.changes, change{column: column, path: path, Key: key})
	return nil
}

// checkUnmapped reports the columns that are only carried, as their author may think that they act.
// Until the user has mapped any heading, one that seems meant for the model is an error.
func (t *table) checkUnmapped(columns []int, hasMappings bool) error {
	_, hasModels := t.roles[asModel]
	var carried, meant []string
	for _, column := range columns {
		h := t.Headings[column]
		isMeant := looksLikeKey(h) || strings.ContainsAny(h.Forms[0], " _") && isPathInWords(h) || len(t.changes) == 0 && !hasModels
		if isMeant && !hasMappings && t.Holds(column, sheet.Cell.Numeric) {
			meant = append(meant, fmt.Sprintf("%q", h.Text))
		}
		carried = append(carried, fmt.Sprintf("%q", h.Text))
	}
	if meant != nil {
		return fmt.Errorf("%s: nothing says which value of the model is in %s; map each, as in --column %s=materials.clay.su or under batch.columns in the model, "+
			"or to carry if it is only for the summary", t.Name, strings.Join(meant, ", "), meant[0])
	}
	if carried != nil {
		t.Warnf("carried into the summary, and not used in the analysis: %s", strings.Join(carried, ", "))
	}
	return nil
}

// isPathInWords reports whether a heading would be a path with dots for its spaces.
func isPathInWords(h sheet.Heading) bool {
	head := h.Forms[0][:strings.IndexAny(h.Forms[0], " _")]
	return slices.Contains(keys.Top(), strings.ToLower(head)) && !strings.EqualFold(head, "design") && !strings.EqualFold(head, "batch")
}
