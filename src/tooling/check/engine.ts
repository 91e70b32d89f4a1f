// The user's own TypeScript, shown files that exist only in memory. Versions 5 and 6 have one interface, and 7 another.

export interface Version {
  major: number;
  minor: number;
}

export interface CheckRequest {
  /** By path, with forward slashes. The tsconfig is one of them. */
  files: Map<string, string>;
  tsconfig: string;
  /** The files to check. */
  checked: string[];
}

export interface RawError {
  file?: string;
  start: number;
  code: number;
  /** With each further line indented, as tsc prints it. */
  message: string;
}

/** Gives the errors in the checked files and in the project's settings. */
export type Engine = (request: CheckRequest) => RawError[];
