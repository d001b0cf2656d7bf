package sheet

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

type element xml.StartElement

func (e element) get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) is(name string) bool { return e.get(name) == "1" || e.get(name) == "true" }

// number returns an attribute that is a whole number, or a default.
func (e element) number(name string, otherwise int) int {
	if n, err := strconv.Atoi(e.get(name)); err == nil {
		return n
	}
	return otherwise
}

// visitor has what to do with each piece of XML. Any may be nil.
type visitor struct {
	start func(element) error
	text  func(open []string, data []byte)
	end   func(name string) error
}

// walk streams a part of at most so many elements.
func (b *workbook) walk(part string, elements int, v visitor) error {
	if b.parts[part] == nil {
		return errWorkbook
	}
	r, err := b.parts[part].Open()
	if err != nil {
		return errWorkbook
	}
	defer func() { _ = r.Close() }()
	allowed := min(b.budget, maxUnpacked)
	limited := &io.LimitedReader{R: r, N: allowed}
	defer func() { b.budget -= allowed - limited.N }()
	decoder := xml.NewDecoder(transform.NewReader(limited, unicode.BOMOverride(transform.Nop)))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var open []string
	for {
		token, err := decoder.RawToken()
		switch {
		case err != nil && limited.N <= 0:
			return errUnpacked
		case errors.Is(err, io.EOF) && len(open) == 0:
			return nil
		case err != nil:
			return errWorkbook
		}
		switch token := token.(type) {
		case xml.StartElement:
			if open, elements = append(open, token.Name.Local), elements-1; len(open) > maxNesting || elements < 0 {
				return errCrowded
			}
			if v.start != nil {
				err = v.start(element(token))
			}
		case xml.EndElement:
			if open = open[:max(0, len(open)-1)]; v.end != nil {
				err = v.end(token.Name.Local)
			}
		case xml.CharData:
			if v.text != nil && len(open) > 0 {
				v.text(open, token)
			}
		}
		if err != nil {
			return err
		}
	}
}
