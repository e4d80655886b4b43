import { IndexelError } from "../../lib/errors.ts";

export async function fetchBytes(url: string, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const response = await fetch(url, { signal });
    if (!response.ok) throw new Error(`status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw loadFailure(url, error);
  }
}

export function loadFailure(url: string, cause: unknown): IndexelError {
  return new IndexelError(
    "load-failed",
    `could not load ${url} (${cause}); check its address, CORS and the Content-Security-Policy`,
  );
}
