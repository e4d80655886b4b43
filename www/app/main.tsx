import { render } from "preact";
import { App } from "./shell/App.tsx";
import "./styles/tokens.css";
import "./styles/controls.css";
import "./styles/shell.css";

render(<App />, document.getElementById("app") as HTMLElement);
