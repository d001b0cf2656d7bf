// Package exchange reads the files of other programs as models: Oasys Slope .sbd, Slide .slim,
// D-Stability .stix, and DXF drawings. docs/import.md says what each carries over.
//
// Each format has a package under internal, which fills a draft of the model.
package exchange

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/exchange/internal/dstability"
	"github.com/scarp-eng/scarp/exchange/internal/dxf"
	"github.com/scarp-eng/scarp/exchange/internal/oasys"
	"github.com/scarp-eng/scarp/exchange/internal/slide"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/textfile"
)

// mostBytes bounds a file, far above real use.
const mostBytes = 32 << 20

// Options supply what a file does not say. The zero value works. They are the flags of scarp import,
// and errors name them as such.
type Options struct {
	// AllowOmissions gives the model even if what is left out of it changes the factor of safety.
	AllowOmissions bool
	// Calculation picks one of a .stix file's, counted from 1.
	Calculation int

	// The rest are for DXF. Materials gives the system of units, and each layer's material by name.
	Materials *geometry.Section
	// Units is the drawing's unit of length, such as "mm", in place of the one that it declares.
	Units string
	// Base is the elevation at which the soil under boundary lines ends.
	Base *float64
	// WaterLayer is the layer of the water table, or "none". SkipLayers are left out.
	WaterLayer string
	SkipLayers []string
}

// Imported is a model, and what was not carried over into it as it stood.
type Imported struct {
	// YAML is the model file, with the lists below as comments. [model.Parse] reads it, unless it has blanks.
	YAML []byte
	// HasBlanks is set if the file lacks some values, which stand as FILL_IN.
	HasBlanks bool
	// Omitted changes the factor of safety, Assumed could not be confirmed, and Notes leave the slope as it is.
	Omitted, Assumed, Notes []string
	// Stored describes the lowest results that the other program left in the file.
	Stored []string
}

// ErrOmissions is wrapped by the error of an import that would change the factor of safety.
var ErrOmissions = errors.New("what is omitted would change the factor of safety")

// Import reads a file of the format that its extension names. With [ErrOmissions] it still returns
// the lists, but no YAML.
func Import(name string, options Options) (*Imported, error) {
	d, err := load(name, options)
	if err != nil {
		return nil, err
	}
	out := &Imported{HasBlanks: d.HasBlanks(), Omitted: d.Of(draft.Omitted), Assumed: d.Of(draft.Assumed), Notes: d.Of(draft.Differs), Stored: d.StoredLines()}
	if out.Omitted != nil && !options.AllowOmissions {
		return out, fmt.Errorf("%s: %w: %s", name, ErrOmissions, strings.Join(out.Omitted, "; "))
	}
	out.YAML = d.YAML(filepath.Base(name))
	return out, nil
}

// load lists any fault that stops the model from running as an omission.
func load(name string, options Options) (*draft.Draft, error) {
	d, err := translate(name, options)
	if err == nil {
		err = d.Check()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return d, nil
}

func (o Options) forDXF() dxf.Options {
	return dxf.Options{Units: o.Units, Base: o.Base, Water: o.WaterLayer, Skip: o.SkipLayers, Soils: o.Materials}
}

func translate(name string, options Options) (*draft.Draft, error) {
	format := strings.ToLower(filepath.Ext(name))
	read, known := map[string]func([]byte) (*draft.Draft, error){
		".sbd":  oasys.Read,
		".slim": slide.Read,
		".stix": func(data []byte) (*draft.Draft, error) { return dstability.Read(data, options.Calculation) },
		".dxf":  func(data []byte) (*draft.Draft, error) { return dxf.Read(data, options.forDXF()) },
	}[format]
	switch base := options.Base; {
	case !known:
		return nil, errors.New("the extension names no format that can be imported; use Oasys Slope .sbd, Slide .slim, D-Stability .stix or .dxf")
	case options.Calculation < 0:
		return nil, fmt.Errorf("--calculation %d is impossible; they are counted from 1", options.Calculation)
	case base != nil && (math.IsNaN(*base) || math.IsInf(*base, 0)):
		return nil, fmt.Errorf("--base %g is impossible; give an elevation", *base)
	case format != ".stix" && options.Calculation != 0:
		return nil, errors.New("--calculation is for .stix files; remove it")
	case format != ".dxf" && !reflect.ValueOf(options.forDXF()).IsZero():
		return nil, errors.New("--materials, --units, --base, --water-layer and --skip-layer are for .dxf files; remove them")
	}
	data, err := textfile.ReadFile(name, mostBytes)
	if err != nil {
		return nil, err
	}
	return read(data)
}
