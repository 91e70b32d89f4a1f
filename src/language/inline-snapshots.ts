// What the runtime and the program that writes inline snapshots say to each other, as JSON.

export interface SnapshotToWrite {
  /** Where the matcher's name stands. Both count from 1. */
  line: number;
  column: number;
  /** As Jest serialized it. */
  text: string;
  /** The call has a snapshot already. */
  replaces: boolean;
}

export interface WriteRequest {
  path: string;
  /** Of the file's text when it was compiled. */
  fingerprint: string;
  snapshots: SnapshotToWrite[];
}

/** Unless it is `written`, the file is as it was. */
export type WriteResult = { status: "written" } | { status: "saved-meanwhile" } | { status: "failed"; reason: string };
