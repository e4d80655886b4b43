import { IndexelError } from "./errors.ts";

export async function fetchBytes(url: string, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await okay(await fetch(url, { signal })).arrayBuffer());
  } catch (error) {
    throw loadFailure(url, error);
  }
}

export function okay(response: Response): Response {
  if (!response.ok) throw new Error(`status ${response.status}`);
  return response;
}

export function loadFailure(url: string, cause: unknown): IndexelError {
  return new IndexelError(
    "load-failed",
    `could not load ${url} (${cause}); check its address, CORS and the Content-Security-Policy`,
  );
}
