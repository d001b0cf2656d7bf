package batch

import (
	"slices"

	"github.com/scarp-eng/scarp/internal/safefile"
	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/textfile"
	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/model"
)

// spareInputs refuses outputs that the section reads. Its model is nil if it is bad.
func (p *Plan) spareInputs(s Section, m *model.Model) error {
	var inputs []string
	if m != nil {
		inputs = m.Files()
	} else {
		inputs = p.tablesOfBad(s)
	}
	for _, output := range p.Outputs {
		if err := safefile.Spare(output, inputs...); err != nil {
			return err
		}
	}
	return nil
}

// tablesOfBad lists the tables that a section names, as far as its text can be read.
func (p *Plan) tablesOfBad(s Section) (tables []string) {
	var texts []string
	owner := s.File
	if owner == "" && p.Shared != nil {
		owner = p.Shared.Name()
	} else if data, err := textfile.ReadFile(owner, yamltree.MaxBytes); err == nil {
		content, _, _ := textfile.Decode(data) // the section's own row reports a failure
		texts = append(texts, content)
	}
	for _, o := range slices.Concat(p.Overrides, s.Overrides) {
		texts = append(texts, o.Value)
	}
	var visit func(*yamltree.Node)
	visit = func(n *yamltree.Node) {
		if file := n.Get("file"); file != nil && file.Kind == yamltree.Scalar {
			tables = append(tables, sheet.Beside(owner, file.Text))
		}
		for _, item := range n.Items {
			visit(item)
		}
	}
	for _, content := range texts {
		if root, err := yamltree.Parse(owner, content); err == nil {
			visit(root)
		}
	}
	return tables
}
