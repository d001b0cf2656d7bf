package yamltree

import (
	"fmt"
	"strings"
	"testing"
)

// many is just over the limits on keys and on empty values.
const many = 2_002

// numbered repeats a text, with each # replaced by the count so far.
func numbered(text string) string {
	var out strings.Builder
	for i := range many {
		out.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i)))
	}
	return out.String()
}

func TestCostlyDocumentsAreRefused(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"closing brackets":   {"a: [1" + strings.Repeat("]", maxValues+1), "values"},
		"tight colons":       {"{" + strings.Repeat(`"":`, maxValues), "values"},
		"keys":               {numbered("k#: 1\n"), "2000 keys;"},
		"keys of lists":      {numbered("k#:\n- a: 1\n"), "2000 keys;"},
		"keys in braces":     {"{" + numbered("k#: 1, ") + "}", "2000 keys;"},
		"empty items":        {strings.Repeat("-\n", many), "no value"},
		"empty anchors":      {strings.Repeat("- &a\n", many), "no value"},
		"empty keys":         {strings.Repeat("- a:\n", many), "no value"},
		"empty in braces":    {strings.Repeat("- {a: }\n", many), "no value"},
		"keys with no colon": {"{" + numbered("k#, ") + "}", "no value"},
		"aliases of a text":  {"a: &t " + strings.Repeat("x", 1<<16) + "\nb: [" + strings.Repeat("*t, ", many) + "]", "aliases"},
	} {
		if _, err := Parse("m", c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestLongListsAreRead(t *testing.T) {
	for _, item := range []string{
		"- {at: [1, 2], head: 3,}\n", "- at:\n  - 1\n  - 2\n  head: &h 3\n", "-\n  at: # note\n    x: 1\n", "- {}\n",
		"- {\n  \"at\":\n  [1, 2]\n  }\n", "- - 1\n  - 2\n", "- name: |\n    text\n", "- name: two words\n  b: 'c'\n",
	} {
		if root, err := Parse("m", "list:\n"+strings.Repeat(item, 3_000)); err != nil || len(root.Get("list").Items) != 3_000 {
			t.Errorf("%q: %v", item, err)
		}
	}
}
