// Splits a line by a table of patterns.

export type Kind =
  | "variable"
  | "terminal"
  | "operator"
  | "empty"
  | "keyword"
  | "setting"
  | "call"
  | "option"
  | "string"
  | "number"
  | "comment";

export interface Token {
  kind: Kind;
  from: number;
  to: number;
}

/** A pattern and the kind of what it matches; null is plain text. */
export type Pattern = readonly [RegExp, Kind | null];

/** Writes a sticky Unicode expression, into which others can be put. */
export function re(text: TemplateStringsArray, ...parts: (RegExp | string)[]): RegExp {
  const sources = parts.map((part) => `(?:${typeof part === "string" ? part : part.source})`);
  return new RegExp(String.raw(text, ...sources), "uy");
}

/** Where a match that starts at the position ends, or 0. */
export function end(pattern: RegExp, line: string, at = 0): number {
  pattern.lastIndex = at;
  return pattern.test(line) ? pattern.lastIndex : 0;
}

/** Takes the first pattern that matches at each place, until the line ends or `stop` matches. Returns that place. */
export function scan(line: string, at: number, patterns: Pattern[], out: Token[], stop?: RegExp): number {
  while (at < line.length && !(stop && end(stop, line, at))) {
    let to = at + ((line.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
    for (const [pattern, kind] of patterns) {
      const matched = end(pattern, line, at);
      if (matched > at) {
        to = matched;
        if (kind) {
          out.push({ kind, from: at, to });
        }
        break;
      }
    }
    at = to;
  }
  return at;
}
