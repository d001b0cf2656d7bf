// Package textfile turns a file as people save it into clean UTF-8.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	stdunicode "unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// Guessed is the warning that goes with a guessed encoding.
const Guessed = "the file is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8"

var cleaner = strings.NewReplacer(
	"\r\n", "\n", "\r", "\n", "\u00a0", " ", "\u202f", " ", "\u2009", " ",
	"\ufeff", "", "\u200b", "", "\u2212", "-", "\x1a", "",
)

// Clean returns text with plain line ends, spaces and minus signs, and with accents composed.
func Clean(text string) string { return norm.NFC.String(cleaner.Replace(text)) }

// Decode returns data as clean UTF-8. It reports whether the encoding had to be guessed.
func Decode(data []byte) (text string, guessed bool, err error) {
	var from encoding.Encoding
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		from = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")), len(data) > 1 && data[1] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(data) > 1 && data[0] == 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case !utf8.Valid(data):
		from, guessed = charmap.Windows1252, true
	}
	if from != nil {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", false, fmt.Errorf("the text cannot be decoded (%w); save it as UTF-8", err)
		}
	}
	text = Clean(string(data))
	if i := strings.IndexFunc(text, func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' && r != '\f' }); i >= 0 {
		return "", false, fmt.Errorf("this is not a text file, as it holds control characters, the first on line %d; check that it is the right file, or remove them",
			1+strings.Count(text[:i], "\n"))
	}
	return text, guessed, nil
}

// ReadFile reads a file of at most limit bytes. Its errors do not repeat the name.
func ReadFile(name string, limit int) ([]byte, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, unreadable(err)
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, int64(limit)+1))
	if err != nil {
		return nil, unreadable(err)
	}
	if len(data) > limit {
		return nil, fmt.Errorf("the file is larger than the limit of %d MB; check that it is the right file", limit>>20)
	}
	return data, nil
}

func unreadable(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("the file cannot be read: %w; check its name", err)
}

// OneLine makes text from a file safe for a terminal, a comment or a key: one line of at most so
// many bytes, with no control characters, in the form in which a model file is read back.
func OneLine(s string, most int) string {
	s = strings.Map(func(r rune) rune {
		if stdunicode.IsControl(r) || stdunicode.Is(stdunicode.Bidi_Control, r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, s[:min(len(s), 4*most)])
	s, _, _ = Decode([]byte(s)) // valid UTF-8 without control characters always decodes
	if s = strings.Join(strings.Fields(s), " "); len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return s
}
