import { render } from "preact";
import "../ui/tokens.css";
import "../ui/controls.css";
import "./shell/shell.css";
import { fullEngine } from "../lib/pool/full.ts";
import { App } from "./shell/App.tsx";

render(<App />, document.getElementById("app") as HTMLElement);

// The first screen comes first. A failure here is met again, with a message, when a file is opened.
addEventListener("load", async () => {
  await fullEngine.load().catch(() => {});
  await navigator.serviceWorker?.register("service-worker.js").catch(() => {});
});
