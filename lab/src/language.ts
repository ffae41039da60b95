// Presents the tokens to CodeMirror. Its stream parsers see one line at a time,
// but whether a name is a variable depends on the rules below it.

import type { LanguageSupport } from "@codemirror/language";
import type { Input, PartialParse, Tree } from "@lezer/common";
import type { Tag } from "@lezer/highlight";

import type { Host } from "./host";
import type { Kind } from "./scan";
import { tokens } from "./tokens";

/** The tags are ones that JupyterLab's themes have colours for. */
function styles({ tags }: Host["highlight"]): Record<Kind, Tag> {
  return {
    variable: tags.definition(tags.variableName),
    terminal: tags.string,
    operator: tags.operator,
    empty: tags.bool, // the colour for atoms is too faint for so small a letter
    keyword: tags.keyword,
    setting: tags.propertyName,
    call: tags.standard(tags.variableName),
    option: tags.attributeName,
    string: tags.string,
    number: tags.number,
    comment: tags.comment,
  };
}

export function gram({ language, common, highlight }: Host): LanguageSupport {
  const data = language.defineLanguageFacet({
    commentTokens: { line: "//" },
    closeBrackets: { brackets: ["(", "[", "{", '"'] }, // ' is mostly a prime
  });
  const tags = styles(highlight);
  const kinds = Object.keys(tags);
  const nodeSet = new common.NodeSet([
    ...kinds.map((name, id) => common.NodeType.define({ id, name })),
    common.NodeType.define({ id: kinds.length, name: "Cell", top: true, props: [[language.languageDataProp, data]] }),
  ]).extend(highlight.styleTags(tags));

  function parse(text: string): Tree {
    const buffer = tokens(text).flatMap(({ kind, from, to }) => [kinds.indexOf(kind), from, to, 4]); // 4: a leaf
    return common.Tree.build({ buffer, nodeSet, topID: kinds.length, length: text.length });
  }

  class Parser extends common.Parser {
    createParse(input: Input, _: unknown, ranges: readonly { from: number; to: number }[]): PartialParse {
      const from = ranges[0]?.from ?? 0;
      const to = ranges.at(-1)?.to ?? input.length;
      return { parsedPos: to, stoppedAt: null, stopAt: () => undefined, advance: () => parse(input.read(from, to)) };
    }
  }

  return new language.LanguageSupport(new language.Language(data, new Parser(), [], "gram"));
}
