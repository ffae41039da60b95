// The entry point. JupyterLab loads a prebuilt extension as a module federation
// container, which is only init and get; writing them here spares the build webpack and Python.

import { findHost, type SharedScope } from "./host";
import { plugin } from "./plugin";

declare global {
  interface Window {
    _JUPYTERLAB?: Record<string, unknown>;
  }
}

let shared: SharedScope = {};

(window._JUPYTERLAB ??= {})["gramkernel-lab"] = {
  init(scope: SharedScope) {
    shared = scope;
  },
  async get() {
    const host = await findHost(shared);
    return () => ({ __esModule: true, default: plugin(host) });
  },
};
