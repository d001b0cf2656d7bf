package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
)

// A workbook is streamed with encoding/xml. excelize gives a cell's type, format and formula only from
// a whole sheet in memory, and opens every part of the file, whether it is needed or not.

const (
	maxUnpacked = 40 << 20 // of each part that is read
	maxRows     = 200_000
	maxElements = 1_000_000 // of XML outside the worksheets
	maxNesting  = 100
	maxSheets   = 1000
)

var (
	errWorkbook = errors.New("this is not a readable xlsx workbook; save it again, or as CSV")
	errCrowded  = errors.New("the workbook holds too many styles, texts or columns to read; save the one sheet as CSV")
	errUnpacked = fmt.Errorf("the workbook unpacks to more than the limit of %d MB; save the one sheet as CSV", maxUnpacked>>20)
	errEnough   = errors.New("enough has been read")
)

type workbook struct {
	parts   map[string]*zip.File // by name in lower case
	sheets  []worksheet
	texts   []string
	formats []format // by style
	// A script cannot calculate, so it asks the program that opens the workbook to. Excel leaves a chain of its formulas.
	wantsCalculation, hasChain, manual bool
	budget                             int64 // bytes that may still be unpacked
}

type worksheet struct {
	name, part string
	hidden     bool
}

func (t *Table) readWorkbook(wanted string, shape Shape) error {
	book, err := openWorkbook(t.Data)
	if err != nil {
		return err
	}
	chosen, err := t.chooseSheet(book, wanted, shape)
	if err != nil {
		return err
	}
	book.budget = maxUnpacked
	rows, err := book.read(chosen, maxRows+1)
	if err != nil {
		return err
	}
	if book.manual {
		t.Warnf("the workbook is not recalculated on saving, so its formulas may be out of date; set its calculation to automatic")
	}
	// Merged cells are listed after the rows, and may change the header.
	l := findLayout(rows, shape, false)
	if l.rank == unfit {
		return noHeader(shape, likeliestHeader(rows, Row{}))
	}
	return t.take(rows, l, shape)
}

// chooseSheet returns the named sheet, or the one that fits best. It reads only the top of each.
func (t *Table) chooseSheet(book *workbook, wanted string, shape Shape) (worksheet, error) {
	var names, hidden []string
	var fitting []worksheet
	var best layout
	var unread error
	var likeliest Row
	for _, s := range book.sheets {
		if names = append(names, s.name); wanted != "" {
			if strings.EqualFold(strings.TrimSpace(s.name), strings.TrimSpace(wanted)) {
				return s, nil
			}
			continue
		}
		rows, err := book.read(s, probeRows)
		l := findLayout(rows, shape, false)
		likeliest = likeliestHeader(rows, likeliest)
		if l.rank == unfit && err != nil {
			unread = err
		}
		if l.rank > best.rank {
			best, fitting = l, nil
		}
		if l.rank == best.rank && l.rank != unfit {
			fitting = append(fitting, s)
		}
	}
	switch {
	case wanted != "":
		return worksheet{}, fmt.Errorf("there is no sheet %q; use one of: %s", wanted, strings.Join(names, ", "))
	case unread != nil && (fitting == nil || book.budget <= 0):
		return worksheet{}, unread
	case fitting == nil:
		return worksheet{}, noHeader(shape, likeliest)
	}
	names = nil
	for _, s := range fitting {
		if s.hidden {
			hidden = append(hidden, s.name)
		} else {
			names = append(names, s.name)
		}
	}
	switch {
	case len(names) > 1, len(names) == 0 && len(hidden) > 1:
		return worksheet{}, fmt.Errorf("the sheets %s all fit; name one with sheet", strings.Join(append(names, hidden...), ", "))
	case len(names) == 0:
		t.Warnf("the hidden sheet %s is read, as no other fits; if it is the right one, name it with sheet", hidden[0])
		return fitting[0], nil
	case hidden != nil:
		t.Warnf("the sheet %s is read, and not the hidden %s", names[0], strings.Join(hidden, ", "))
	}
	return fitting[slices.IndexFunc(fitting, func(s worksheet) bool { return !s.hidden })], nil
}

func openWorkbook(data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errWorkbook
	}
	b := &workbook{parts: map[string]*zip.File{}, budget: 3 * maxUnpacked}
	for _, member := range archive.File {
		b.parts[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(member.Name, `\`, "/"), "/"))] = member
	}
	main := "xl/workbook.xml"
	if links, _ := b.links(""); links["officeDocument"] != "" { // without them, the usual name is tried
		main = links["officeDocument"]
	}
	links, err := b.links(main)
	if err != nil {
		return nil, err
	}
	b.hasChain = links["calcChain"] != ""
	hasSettings := false
	err = b.walk(main, maxElements, visitor{start: func(e element) error {
		switch e.Name.Local {
		case "sheet":
			b.sheets = append(b.sheets, worksheet{e.get("name"), links["#"+e.get("id")], strings.Contains(strings.ToLower(e.get("state")), "hidden")})
		case "calcPr":
			hasSettings, b.wantsCalculation = true, e.is("fullCalcOnLoad")
			b.manual = e.get("calcMode") == "manual" && e.get("calcOnSave") != "" && !e.is("calcOnSave")
		}
		return nil
	}})
	if b.wantsCalculation = b.wantsCalculation || !hasSettings && !b.hasChain; err != nil {
		return nil, err
	}
	if len(b.sheets) > maxSheets {
		return nil, errCrowded
	}
	if err := b.readTexts(b.linked(links, "sharedStrings")); err != nil {
		return nil, err
	}
	return b, b.readFormats(b.linked(links, "styles"))
}

// linked returns the name of a part, or "" if the workbook has none of that kind.
func (b *workbook) linked(links map[string]string, kind string) string {
	for _, name := range []string{links[kind], strings.ToLower("xl/" + kind + ".xml")} {
		if b.parts[name] != nil {
			return name
		}
	}
	return ""
}

// links returns the parts that one refers to, by their kind and by # and their id.
func (b *workbook) links(part string) (map[string]string, error) {
	folder, name := path.Split(part)
	links := map[string]string{}
	return links, b.walk(folder+"_rels/"+name+".rels", maxElements, visitor{start: func(e element) error {
		target := strings.ToLower(strings.ReplaceAll(e.get("Target"), `\`, "/"))
		if !strings.HasPrefix(target, "/") {
			target = path.Join("/", folder, target)
		}
		links["#"+e.get("Id")], links[path.Base(e.get("Type"))] = target[1:], target[1:]
		return nil
	}})
}

func (b *workbook) readTexts(part string) error {
	if part == "" {
		return nil
	}
	if b.parts[part].UncompressedSize64 > maxUnpacked {
		return errUnpacked
	}
	var text strings.Builder
	return b.walk(part, 4*maxElements, visitor{
		text: func(open []string, data []byte) {
			if isText(open) {
				text.Write(data)
			}
		},
		end: func(name string) error {
			if name == "si" {
				b.texts = append(b.texts, cleanText(text.String()))
				text.Reset()
			}
			return nil
		},
	})
}

// isText reports whether the open elements are those of a cell's text, and not of its phonetic guide.
func isText(open []string) bool {
	return len(open) > 1 && open[len(open)-1] == "t" && open[len(open)-2] != "rPh"
}
