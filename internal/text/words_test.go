package text

import "testing"

func TestVisible(t *testing.T) {
	for text, want := range map[string]string{
		"":                 "",
		`Zoë "京" \n`:       `Zoë "京" \n`,
		"\x1b[2Ja\tb\n":    `\x1b[2Ja\tb\n`,
		"a\u0085b\u202ec":  `a\u0085b\u202ec`,
		"\u2028\u2069":     `\u2028\u2069`,
		"a\xffb\ufffd\xe2": "a\\xffb\ufffd\\xe2",
	} {
		if got := Visible(text); got != want {
			t.Errorf("Visible(%q) = %q, want %q", text, got, want)
		}
	}
}
