// Package dstability reads the .stix files of Deltares D-Stability: a ZIP of JSON documents that
// refer to each other by id.
package dstability

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/exchange/internal/archive"
	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/internal/textfile"
)

const (
	// mostValues bounds a document, as a short item of JSON may decode to a large struct.
	mostValues       = 500_000
	mostCalculations = 1000
	mostRead         = 32 << 20 // bytes of JSON, over all documents
)

// file is an archive on its way into a draft. After the first error, reading yields zeros.
type file struct {
	*draft.Draft
	members []archive.Member
	read    int // bytes
	err     error
}

// Read translates one calculation of a .stix file, counted from 1 through all its scenarios. 0 means the first.
func Read(data []byte, chosen int) (*draft.Draft, error) {
	members, err := archive.Open(data)
	if err != nil {
		return nil, err
	}
	// Scenarios are named scenario, scenario_1, ..., scenario_10.
	slices.SortStableFunc(members, func(a, b archive.Member) int {
		return cmp.Or(len(a.Name)-len(b.Name), strings.Compare(a.Name, b.Name))
	})
	f := &file{Draft: &draft.Draft{}, members: members}
	info := find[struct{ Project, CrossSection, ApplicationModified string }](f, "projectinfo.json", "")
	s, c := f.choose(chosen)
	if f.err != nil {
		return nil, f.err
	}
	f.Program = cmp.Or(info.ApplicationModified, "D-Stability")
	f.Title = strings.Join(slices.DeleteFunc([]string{info.Project, info.CrossSection, s.Label, c.Label}, func(s string) bool { return s == "" }), ": ")
	last := s.Stages[len(s.Stages)-1]
	f.water(last)
	f.section(last)
	if f.err != nil {
		return nil, f.err
	}
	f.loads(last)
	f.history(len(s.Stages))
	f.analysis(c)
	if f.err != nil {
		return nil, f.err
	}
	return f.Draft, nil
}

func (f *file) choose(chosen int) (picked scenario, of calculation) {
	var labels []string
	for _, m := range f.members {
		if !strings.HasPrefix(m.Name, "scenarios/") || !strings.HasSuffix(m.Name, ".json") {
			continue
		}
		s := decode[scenario](f, m)
		for _, c := range s.Calculations {
			if len(labels) == mostCalculations {
				f.fail(fmt.Errorf("the file has more than the limit of %d calculations; remove some", mostCalculations))
				break
			}
			if labels = append(labels, fmt.Sprintf("%d (%.40s, %.40s)", len(labels)+1, s.Label, c.Label)); len(labels) == max(chosen, 1) {
				picked, of = s, c
			}
		}
	}
	switch list := textfile.OneLine(strings.Join(labels, ", "), 600); {
	case labels == nil:
		f.fail(errors.New("the archive holds no scenario with a calculation; save it from D-Stability 2023 or later"))
	case chosen > len(labels):
		f.fail(fmt.Errorf("there is no calculation %d; give --calculation one of %s", chosen, list))
	case len(picked.Stages) == 0:
		f.fail(errors.New("the scenario has no stage; save the file again from D-Stability"))
	case len(labels) > 1:
		f.Notef("only calculation %d is imported; --calculation picks from %s", max(chosen, 1), list)
	}
	return picked, of
}

func (f *file) fail(err error) { f.err = cmp.Or(f.err, err) }

type header struct{ ID, ContentVersion string }

func decode[T any](f *file, m archive.Member) (document T) {
	if f.read += m.Size(); f.read > mostRead {
		f.fail(fmt.Errorf("the documents to be read pass the limit of %d MB; save the scenario to a file of its own", mostRead>>20))
	}
	if f.err != nil {
		return document
	}
	content, _, err := m.Text()
	switch {
	case err != nil:
		f.fail(err)
	case strings.Count(content, ",") > mostValues:
		f.fail(fmt.Errorf("%q has more than the limit of %d values; simplify the model", m.Name, mostValues))
	default:
		if err := json.Unmarshal([]byte(content), &document); err != nil {
			f.fail(fmt.Errorf("%q is not as D-Stability writes it (%.200s); save the file again from D-Stability 2023 or later", m.Name, describe(err)))
		}
	}
	return document
}

func describe(err error) string {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Sprintf("%s cannot be a %s", cmp.Or(wrong.Field, "a value"), wrong.Value)
	}
	return err.Error()
}

// find reads the document with an id, among the members whose names have a prefix.
func find[T any](f *file, prefix, id string) (document T) {
	for _, m := range f.members {
		if !strings.HasPrefix(m.Name, prefix) || !strings.HasSuffix(m.Name, ".json") {
			continue
		}
		if h := decode[header](f, m); h.ID == id && f.err == nil {
			if h.ContentVersion != "2" && prefix != "results/" {
				f.Omitf("%q has content version %q, and only 2 is known, so settings may be missed", m.Name, h.ContentVersion)
			}
			return decode[T](f, m)
		}
	}
	f.fail(fmt.Errorf("the archive lacks %s with the id %.30q; save it again from D-Stability 2023 or later", prefix, id))
	return document
}
