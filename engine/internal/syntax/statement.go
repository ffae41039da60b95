package syntax

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gramkernel/engine/internal/budget"
	"gramkernel/engine/internal/word"
)

// A Statement is a Definition, an Assignment, an Assertion, a Help or an Expression.
type Statement interface{ Position() Pos }

// Position returns p, for the statements and expressions that embed it.
func (p Pos) Position() Pos { return p }

// A Definition names a grammar, a machine or a student's working.
type Definition struct {
	Pos
	Name  string
	Value any
	Notes []string
}

// An Assignment is name = value.
type Assignment struct {
	Pos
	Name  string
	Value Expr
}

// An Assertion is assert [not] claim [, message].
type Assertion struct {
	Pos
	Not            bool
	Claim, Message Expr
	Source         string
}

// A Help is name?, or ? alone.
type Help struct {
	Pos
	Name string
}

// An Expression is shown.
type Expression struct{ Expr }

// A Parser reads one statement at a time, so that those before an error still run.
type Parser struct {
	budget *budget.Budget
	lines  []*line
	next   int
	last   Pos
}

// NewParser returns a parser for a cell.
func NewParser(b *budget.Budget, code string) *Parser {
	return &Parser{budget: b, lines: splitLines(b, code)}
}

// At returns where the latest statement starts.
func (p *Parser) At() Pos { return p.last }

// peek returns the next line that is not blank or a comment.
func (p *Parser) peek() (text, bool) {
	for ; p.next < len(p.lines); p.next++ {
		p.budget.Step(1 + len(p.lines[p.next].clean)/2)
		if t := p.lines[p.next].content(); t.s != "" {
			return t, true
		}
	}
	return text{}, false
}

// takeWhile takes lines as long as they pass a test.
func (p *Parser) takeWhile(belongs func(text) bool) (lines []text) {
	for t, ok := p.peek(); ok && belongs(t); t, ok = p.peek() {
		lines = append(lines, t)
		p.next++
	}
	return lines
}

const namePattern = `[\pL_][\pL\pN_'′]*`

var (
	headerPattern = regexp.MustCompile(`^(?i:(grammar|pda|dfa|nfa|tm|lba|derivation|trace|rounds))(?:\s+(` + namePattern + `))?\s*(\([^()]*\))?\s*(:?)$`)
	helpPattern   = regexp.MustCompile(`^(?:(` + namePattern + `)?\s*\?\??|\?\s*(` + namePattern + `))$`)
	bracesPattern = regexp.MustCompile(`^(?:(` + namePattern + `)\s*[=:]\s*)?\{`)
	callPattern   = regexp.MustCompile(`^(assert\s|` + namePattern + `\s*=[^>]|\pL[\pL_]+\()`)
)

// Next returns the next statement, or nil after the last. Bad input panics with an *Error.
func (p *Parser) Next() Statement {
	t, ok := p.peek()
	if !ok {
		return nil
	}
	p.last = t.Pos
	plain := t.uncommented()
	if m := headerPattern.FindStringSubmatch(plain.s); m != nil && (m[2] != "" || m[4] != "") {
		if m[4] == "" {
			plain.end().fail("a `:` is missing here: write `%s:`", plain.s)
		}
		p.next++
		return p.block(t, strings.ToLower(m[1]), flatName(m[2]), m[3])
	}
	if m := helpPattern.FindStringSubmatch(plain.s); m != nil {
		p.next++
		return &Help{t.Pos, flatName(m[1] + m[2])}
	}
	if p.startsMachine(t) {
		return p.machine(t, "", "M", p.takeWhile(belongsToMachine))
	}
	if isTuple(t) || p.startsBraces(t) || belongsToGrammar(t) {
		return p.bareGrammar(t)
	}
	return p.simpleStatement()
}

func belongsToMachine(t text) bool { return isMove(t) || isMachineSetting(t) }

func belongsToGrammar(t text) bool {
	if t.s[0] == '|' || isGrammarSetting(t) {
		return true
	}
	at, _ := t.find(arrows...)
	if at < 0 || isMove(t) {
		return false
	}
	// An arrow after "H = …" or "f(…" is in a comment, or a mistake to be reported as one in an expression.
	left := t.s[:at]
	return !strings.ContainsAny(left, "=( ") || !callPattern.MatchString(left)
}

// startsMachine looks past any settings, since start: could begin a grammar too.
func (p *Parser) startsMachine(t text) bool {
	defer func(next int) { p.next = next }(p.next)
	p.takeWhile(isMachineSetting)
	after, ok := p.peek()
	return ok && isMove(after) || isMachineSetting(t) && !isGrammarSetting(t)
}

// startsBraces reports whether t begins P = { rules }, and not a set of words.
func (p *Parser) startsBraces(t text) bool {
	if !strings.Contains(t.s, "{") {
		return false
	}
	m := bracesPattern.FindStringIndex(t.s)
	if m == nil {
		return false
	}
	inner := t.from(m[1]).trim()
	if inner.s == "" {
		defer func(next int) { p.next = next }(p.next)
		p.next++
		inner, _ = p.peek()
	}
	at, _ := inner.uncommented().find(arrows...)
	return at > 0
}

// ruleLines takes the lines of a grammar, without any braces around them.
func (p *Parser) ruleLines(belongs func(text) bool) []text {
	lines := p.takeWhile(func(t text) bool { return belongs(t) && !p.startsBraces(t) })
	open, ok := p.peek()
	if !ok || !p.startsBraces(open) || len(lines) > 0 && !isGrammarSetting(lines[len(lines)-1]) {
		return lines
	}
	t := open.from(bracesPattern.FindStringIndex(open.s)[1]).trim()
	for depth := 1; ; {
		p.next++
		depth += strings.Count(t.s, "{") - strings.Count(t.s, "}")
		body, closed := strings.CutSuffix(strings.TrimRight(t.s, ".,;"), "}")
		if closed = closed && depth <= 0; !closed {
			body = strings.TrimRight(t.s, ",;")
		}
		if t = t.upto(len(body)).trim(); t.s != "" {
			lines = append(lines, t)
		}
		if closed {
			return lines
		}
		if t, ok = p.peek(); !ok {
			open.unfinished("the `{` before these rules is never closed; add `}` after the last one")
		}
	}
}

func (p *Parser) block(header text, kind, name, parameters string) Statement {
	isWorking := kind == "derivation" || kind == "trace" || kind == "rounds"
	// The marks of a table's rows often stand out in the margin.
	belongs := func(t text) bool {
		return t.line.indent() > header.line.indent() || strings.HasSuffix(kind, "fa") && prefixLength(t.s, rowMarks) > 0
	}
	if t, ok := p.peek(); ok && !belongs(t) {
		switch belongs = belongsToMachine; {
		case kind == "grammar":
			belongs = belongsToGrammar
		case isWorking:
			belongs = belongsToWorking(kind)
		}
	}
	if parameters != "" && kind != "grammar" {
		header.fail("a %s takes no parameters; only a grammar does", kind)
	}
	if name == "" {
		name = cmp.Or(map[string]string{"grammar": "G", "derivation": "D", "trace": "T", "rounds": "W"}[kind], "M")
	}
	if isWorking {
		return &Definition{Pos: header.Pos, Name: name, Value: readWorking(kind, header, p.takeWhile(belongs))}
	}
	if parameters != "" {
		names := strings.Split(strings.ReplaceAll(parameters[1:len(parameters)-1], " ", ""), ",")
		if slices.ContainsFunc(names, func(s string) bool { return !IsName(s) }) || len(word.NewAlphabet(names)) < len(names) {
			header.fail("the parameters of a family are different names, as in `grammar F(k, n):`")
		}
		lines := p.ruleLines(belongs)
		if lines == nil {
			header.unfinished("the family %s has no rules; list them on the lines below", name)
		}
		return &Definition{Pos: header.Pos, Name: name, Value: p.family(header, names, lines)}
	}
	if kind == "grammar" {
		return p.grammar(header, name, p.ruleLines(belongs))
	}
	return p.machine(header, kind, name, p.takeWhile(belongs))
}

func (p *Parser) grammar(header text, name string, lines []text) Statement {
	if hasTemplates(lines) {
		g, notes := p.family(header, nil, lines).Expand(p.budget, nil)
		return &Definition{header.Pos, name, g, notes}
	}
	d := newDraft(lines)
	if len(d.rules) == 0 && d.start.s == "" {
		header.unfinished("the grammar %s has no rules; list them on the lines below, as in `S → aSb | ε`", name)
	}
	g, notes := d.grammar(p.budget)
	return &Definition{header.Pos, name, g, notes}
}

func (p *Parser) machine(header text, kind, name string, lines []text) Statement {
	p.budget.Step(200 * len(lines))
	d := &Definition{Pos: header.Pos, Name: name}
	if kind == "" {
		kind = kindOf(lines)
	}
	switch kind {
	case "pda":
		d.Value, d.Notes = readPDA(header, lines)
	case "tm", "lba":
		d.Value, d.Notes = readTM(kind, header, lines)
	default:
		d.Value, d.Notes = readFA(p.budget, kind, header, lines)
	}
	return d
}
