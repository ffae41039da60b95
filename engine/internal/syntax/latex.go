package syntax

import (
	"fmt"
	"regexp"
	"strings"
)

// commands are the LaTeX that rules, moves and sets are written with.
var commands = map[string]string{
	"to": "→", "rightarrow": "→", "longrightarrow": "→", "mapsto": "→", "Coloneqq": "::=", "Rightarrow": "⇒", "Longrightarrow": "⇒", "implies": "⇒",
	"mid": "|", "vert": "|", "lvert": "|", "rvert": "|", "textbar": "|", "|": "|",
	"varepsilon": "ε", "epsilon": "ε", "eps": "ε", "lambda": "λ", "Lambda": "Λ", "wedge": "∧", "land": "∧", "vee": "∨", "lor": "∨", "neg": "¬", "lnot": "¬",
	"delta": "δ", "Sigma": "Σ", "alpha": "α", "beta": "β", "gamma": "γ", "vdash": "⊢", "dashv": "⊣", "sqcup": "⊔", "Box": "□", "square": "□",
	"in": "∈", "ni": "∋", "ge": "≥", "geq": "≥", "le": "≤", "leq": "≤", "ne": "≠", "neq": "≠", "lt": "<", "gt": ">", "bmod": " mod ", "mod": " mod ", "colon": ":",
	"emptyset": "∅", "varnothing": "∅", "cup": "∪", "ast": "*", "cdot": "·", "times": "×", "div": "÷", "prime": "′", "langle": "<", "rangle": ">",
	"ldots": "…", "dots": "…", "cdots": "…", "lbrace": "{", "rbrace": "}", "{": "{", "}": "}", "#": "#", "$": "$", "&": "&", "%": "%", "_": "_",
	",": " ", ";": " ", ":": " ", " ": " ", "quad": " ", "qquad": " ", "!": "", "[": "", "]": "", "(": "", ")": "",
	"left": "", "right": "", "big": "", "Big": "", "bigm": "", "item": "", "nonumber": "", "notag": "", "displaystyle": "", "noindent": "",
}

var (
	command      = regexp.MustCompile(`^\\([a-zA-Z]+|.)`)
	knownCommand = regexp.MustCompile(`\\(to|[a-z]*arrow|[a-zA-Z]*psilon|eps|mid|[lL]ambda|delta|begin|end|item|vdash|text[a-z]*|math[a-z]+|in|[gln]eq?|[{\[(])([^a-zA-Z]|$)|\\[{\[(]|\\[\])]\s*$`)
	fontCommand  = regexp.MustCompile(`^\\(text[a-z]*|math[a-z]+|emph|mbox|operatorname|boldsymbol|underline)\s*\{`)
	skipped      = regexp.MustCompile(`^\\(begin\{(array|tabular|alignat\*?)\}|begin|end|label|tag|hspace)\*?\{[^{}]*\}`)
	raisedPrime  = regexp.MustCompile(`^\^(\\prime\b|\{(\\prime\s*|')+\})`)
	lineEnd      = regexp.MustCompile(`^\\\\(\[[-\d.]+[a-z]{2}\])?\s*`)
)

// A latexLine reads the LaTeX in one line, if it has any.
type latexLine struct {
	*paste
	on      bool
	dollars bool
	braces  []bool // open ones: whether each is to be dropped
}

func newLatexLine(p *paste, s string) *latexLine {
	l := &latexLine{paste: p, on: p.environments > 0}
	for rest := (text{s: s}); !l.on; rest = rest.from(1) {
		at, _ := rest.find(`\`)
		if at < 0 {
			break
		}
		rest = rest.from(at)
		m := knownCommand.FindStringIndex(rest.s[:min(len(rest.s), 32)])
		l.on = m != nil && m[0] == 0
	}
	opens := strings.HasPrefix(strings.TrimSpace(s), "$") && strings.HasSuffix(strings.TrimRight(s, `.,;\ `), "$") && !p.dollarSymbol
	l.dollars = (l.on || opens) && (strings.Count(s, "$")-strings.Count(s, `\$`))%2 == 0
	l.on = l.on || l.dollars
	return l
}

// read returns what the LaTeX at a place stands for, and its length, or 0 if there is none.
func (l *latexLine) read(c *cleaner, i int) (string, int) {
	s := c.typed[i:min(len(c.typed), i+maxName)]
	if !l.on {
		return "", 0
	}
	switch s[0] {
	case '$':
		if l.dollars {
			return "", 1
		}
	case '&':
		if l.environments > 0 || strings.Contains(c.typed, `\\`) || strings.HasPrefix(strings.TrimLeft(s[1:], " "), `\`) {
			return "", 1
		}
	case '~':
		return " ", 1
	case '^':
		if m := raisedPrime.FindString(s); m != "" {
			return strings.Repeat("′", strings.Count(m, `\`)+strings.Count(m, "'")), len(m)
		}
	case '{':
		// In LaTeX a brace only groups; ours matter after _ and ^.
		drop := i == 0 || c.typed[i-1] != '_' && c.typed[i-1] != '^'
		drop = drop && (l.dollars && strings.Contains(c.typed, "$") || l.environments > 0)
		if l.braces = append(l.braces, drop); drop {
			return "", 1
		}
	case '}':
		if n := len(l.braces) - 1; n >= 0 {
			drop := l.braces[n]
			if l.braces = l.braces[:n]; drop {
				return "", 1
			}
		}
	case '\\':
		return l.command(c, s, i)
	}
	return "", 0
}

func (l *latexLine) command(c *cleaner, s string, i int) (string, int) {
	if m := skipped.FindString(s); m != "" {
		if strings.HasPrefix(m, `\begin`) {
			l.environments++
		} else if strings.HasPrefix(m, `\end`) {
			l.environments = max(0, l.environments-1)
		}
		return "", len(m)
	}
	if m := fontCommand.FindString(s); m != "" {
		l.braces = append(l.braces, true)
		return "", len(m)
	}
	m := command.FindString(s)
	if m == "" {
		return "", 0
	}
	spelled, known := commands[m[1:]]
	if !known && c.problem == nil {
		c.problem = &Error{Name: "SyntaxError", Pos: Pos{&line{number: c.number, typed: c.typed}, i},
			Message: fmt.Sprintf("`%s` is not LaTeX that a cell can have; type the symbol itself, or put it in quotes", Excerpt(m))}
	}
	// The space that ends the name of a command is no part of <noun>.
	if spelled == "<" || spelled == "" {
		return spelled, len(s) - len(strings.TrimLeft(s[len(m):], " "))
	}
	for n := len(c.out) - 1; m == `\rangle` && n >= 0 && c.out[n] == ' '; n-- {
		c.out, c.places = c.out[:n], c.places[:n]
	}
	return spelled, len(m)
}
