package model

import "github.com/scarp-eng/scarp/internal/yamltree"

// Name is the name under which the model was read.
func (m *Model) Name() string { return m.origin.name }

// Files lists the model file and the tables that it refers to.
func (m *Model) Files() []string { return append([]string{m.origin.name}, m.origin.tables...) }

// YAML returns the model as it stands, overrides included, as the text of a model file.
func (m *Model) YAML() string { return yamltree.Format(m.root) }
