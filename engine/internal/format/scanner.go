package format

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A scanner moves through a file, for the formats whose rules run over several lines.
type scanner struct {
	*source
	at int
}

type tokenKind int

const (
	endOfFile tokenKind = iota
	bareName
	angledName
	literal // its text is without the quotes
	mark
)

type token struct {
	kind     tokenKind
	text     string
	at, end  int
	brackets bool // a character class, whose text is what stands between them
}

const tokenSize = 48

func (t token) is(marks ...string) bool {
	for _, m := range marks {
		if t.kind == mark && t.text == m {
			return true
		}
	}
	return false
}

func (c *scanner) rest() string { return c.text[c.at:] }

// ahead is as much of the rest as a token of notation can need.
func (c *scanner) ahead() string { return c.text[c.at:min(len(c.text), c.at+250)] }

// match takes what an anchored pattern matches here.
func (c *scanner) match(pattern *regexp.Regexp) string {
	s := pattern.FindString(c.rest())
	c.budget.Step(60 + 8*len(s))
	c.at += len(s)
	return s
}

func (c *scanner) character() string {
	_, size := utf8.DecodeRuneInString(c.rest())
	c.at += size
	return c.text[c.at-size : c.at]
}

// skipBetween passes a comment or a block, if one opens here. The end of the file ends a line too.
func (c *scanner) skipBetween(open, shut string) bool {
	if !strings.HasPrefix(c.rest(), open) {
		return false
	}
	n := strings.Index(c.rest()[len(open):], shut)
	if n < 0 && shut != "\n" {
		c.fail(c.at, "this `%s` is never closed; add `%s`", open, shut)
	}
	if c.at += len(open) + n + len(shut); n < 0 {
		c.at = len(c.text)
	}
	return true
}

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

// skipBlanks passes spaces and the comments of C.
func (c *scanner) skipBlanks() {
	for more := true; more; more = c.skipBetween("/*", "*/") || c.skipBetween("//", "\n") {
		c.at = len(c.text) - len(strings.TrimLeftFunc(c.rest(), isBlank))
	}
}

// closingQuotes has the curly ones too, which a word processor puts in.
var closingQuotes = map[rune]string{'"': `"`, '\'': "'", '“': "”“", '”': "”", '‘': "’‘", '’': "’"}

func (c *scanner) atQuote() bool {
	r, _ := utf8.DecodeRuneInString(c.rest())
	return (r == '"' || r == '\'' || r >= '‘') && closingQuotes[r] != ""
}

// quotation reads a literal with the escapes of C. An unknown escape stays as it is.
func (c *scanner) quotation() string {
	start := c.at
	shut := closingQuotes[[]rune(c.character())[0]]
	var out strings.Builder
	for {
		if r, _, tail, err := strconv.UnquoteChar(c.rest(), 0); err == nil && c.text[c.at] == '\\' {
			out.WriteRune(r)
			c.at = len(c.text) - len(tail)
			continue
		}
		s := c.character()
		switch {
		case s == "" || s == "\n":
			c.fail(start, "this quotation is never closed")
		case strings.Contains(shut, s):
			return out.String()
		case s == `\` && c.atQuote():
			s = c.character()
		}
		out.WriteString(s)
	}
}
