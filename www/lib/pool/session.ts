import type { Thread } from "./engine.ts";
import { Pool, type Spawner } from "./pool.ts";

/** A worker of its own, which keeps its state between calls and holds up no pool while it waits. */
export interface Session<Tasks> extends Pick<Pool<Tasks>, "run"> {
  close(): void;
}

/** An iterator that is dropped half way never reaches its `finally`. */
const dropped = new FinalizationRegistry<() => void>((close) => close());

export function openSession<Tasks>(engine: Spawner): Session<Tasks> {
  let thread: Thread | undefined;
  const spawn: Spawner["spawn"] = (...listeners) => {
    thread = engine.spawn(...listeners);
    return thread;
  };
  const pool = new Pool<Tasks>({ cores: 1, load: () => engine.load(), spawn }, Infinity);
  const session = { run: pool.run.bind(pool), close: () => thread?.terminate() };
  dropped.register(session, session.close);
  return session;
}
