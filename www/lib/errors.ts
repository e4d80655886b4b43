/** What went wrong, for programs. Codes never change their meaning, but a later release may add more. */
export type ErrorCode =
  | "not-ixl"
  | "not-an-image"
  | "truncated"
  | "corrupt"
  | "newer-version"
  | "unsupported"
  | "wrong-content"
  | "too-many-colours"
  | "multiple-frames"
  | "cannot-represent"
  | "limit-exceeded"
  | "invalid-image"
  | "invalid-option"
  | "invalid-input"
  | "verify-failed"
  | "load-failed"
  | "worker-failed";

/** A failure, with a message that names its cause and remedy. */
export class IndexelError extends Error {
  override readonly name = "IndexelError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function codeOf(error: unknown): ErrorCode | undefined {
  return error instanceof IndexelError ? error.code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
