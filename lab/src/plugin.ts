import type { Application, Host, LanguageRegistry } from "./host";
import { gram } from "./language";

const mime = "text/x-gram"; // as in the kernel's language_info

/** The JupyterLab plugin, which registers the language and its files. */
export function plugin(host: Host) {
  return {
    id: "gramkernel-lab:language",
    description: "Highlights gram cells and .gram files.",
    autoStart: true,
    requires: [host.editor.IEditorLanguageRegistry],
    activate(app: Application, languages: LanguageRegistry) {
      languages.addLanguage({ name: "gram", mime, extensions: ["gram"], support: gram(host) });
      app.docRegistry.addFileType({ name: "gram", displayName: "gram", extensions: [".gram"], mimeTypes: [mime] });
    },
  };
}
