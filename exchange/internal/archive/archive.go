// Package archive reads members of a ZIP file, within limits.
package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/scarp-eng/scarp/internal/textfile"
)

// Limits on an archive, far above real use.
const (
	mostMembers  = 10_000
	mostUnpacked = 256 << 20 // bytes, all members together
	mostMember   = 16 << 20  // bytes, a member that is read
)

// Member is a file in an archive. Its name is in lower case, with forward slashes.
type Member struct {
	Name string
	file *zip.File
}

// Open lists an archive's members. Nothing is unpacked, and nothing is ever written to disk.
func Open(data []byte) ([]Member, error) {
	// The ZIP reader builds its whole directory first, so the count is bounded beforehand.
	if bytes.Count(data, []byte("PK\x01\x02")) > mostMembers {
		return nil, fmt.Errorf("the archive has more than the limit of %d members; check that it is the right file", mostMembers)
	}
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("the archive is damaged or cut short (%w); save or copy it again", err)
	}
	var members []Member
	var total uint64
	for _, f := range r.File {
		if total += min(f.UncompressedSize64, mostUnpacked+1); total > mostUnpacked {
			return nil, fmt.Errorf("the archive unpacks to more than the limit of %d MB; save it without its results", mostUnpacked>>20)
		}
		members = append(members, Member{strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/")), f})
	}
	return members, nil
}

// Size is the member's unpacked size in bytes.
func (m Member) Size() int { return int(m.file.UncompressedSize64) }

// Text unpacks and decodes a member, and reports whether its encoding had to be guessed.
func (m Member) Text() (content string, guessed bool, err error) {
	if m.file.UncompressedSize64 > mostMember {
		return "", false, fmt.Errorf("%q unpacks to more than the limit of %d MB; check that it is the right file", m.Name, mostMember>>20)
	}
	var data []byte
	r, err := m.file.Open()
	if err == nil {
		data, err = io.ReadAll(r) // fails past the declared size
		err = errors.Join(err, r.Close())
	}
	if err != nil {
		return "", false, fmt.Errorf("%q cannot be unpacked (%w); save or copy the file again", m.Name, err)
	}
	if content, guessed, err = textfile.Decode(data); err != nil {
		return "", false, fmt.Errorf("%q: %w", m.Name, err)
	}
	return content, guessed, nil
}
