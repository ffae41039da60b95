// What the extension borrows from the page. It bundles no library: CodeMirror
// compares by identity, so a second copy would highlight nothing.

import type * as language from "@codemirror/language";
import type * as common from "@lezer/common";
import type * as highlight from "@lezer/highlight";

export interface Host {
  language: typeof language;
  common: typeof common;
  highlight: typeof highlight;
  editor: { IEditorLanguageRegistry: unknown };
}

// JupyterLab's own types would bring hundreds of packages for these two methods.

export interface Application {
  docRegistry: {
    addFileType(type: { name: string; displayName: string; extensions: string[]; mimeTypes: string[] }): unknown;
  };
}

export interface LanguageRegistry {
  addLanguage(spec: { name: string; mime: string; extensions: string[]; support: language.LanguageSupport }): void;
}

/** Module federation's shared modules, by package and then by version. */
export type SharedScope = Record<string, Record<string, Shared> | undefined>;

interface Shared {
  loaded?: unknown;
  get(): Promise<() => unknown> | (() => unknown);
}

async function borrow<T>(scope: SharedScope, name: string): Promise<T> {
  const versions = Object.values(scope[name] ?? {});
  const shared = versions.find((version) => version.loaded) ?? versions[0];
  if (!shared) {
    throw new Error(`gramkernel-lab needs JupyterLab 4 or Notebook 7: this page does not share ${name}`);
  }
  return (await shared.get())() as T;
}

export async function findHost(scope: SharedScope): Promise<Host> {
  return {
    editor: await borrow(scope, "@jupyterlab/codemirror"),
    language: await borrow(scope, "@codemirror/language"),
    common: await borrow(scope, "@lezer/common"),
    highlight: await borrow(scope, "@lezer/highlight"),
  };
}
