// What the steps of `init` have decided: changes to files, and things for the user to do.
import { dirname } from "node:path";
import { FileError } from "../../project/file-error";
import { CannotEdit, Draft } from "./draft";
import { manifestIn, type Project, versionSeenFrom } from "./project";

export class Plan {
  readonly draft = new Draft();
  readonly notes: string[] = [];
  /** Packages that the set-up needs, and that the project lacks. */
  readonly missing: string[] = [];
  /** Jest will find specs once the draft is written. */
  jestIsReady = false;

  constructor(readonly project: Project) {}

  /** Makes the changes of `edit`. If it can't make them all, it makes none, and the user is told to add `lines`. */
  editOrTell(path: string, lines: string[], edit: () => void): boolean {
    try {
      this.draft.allOrNothing(edit);
      return true;
    } catch (error) {
      if (!(error instanceof CannotEdit) && !(error instanceof FileError)) throw error;
      const reason = error instanceof CannotEdit ? ` ${error.message}.` : ` of this error: ${error.message}\n`;
      const snippet = lines.map((line) => `    ${line}`.trimEnd()).join("\n");
      this.notes.push(`${this.project.shown(path)} is left alone, because${reason} Add this yourself:\n\n${snippet}`);
      return false;
    }
  }

  /** A configuration above the package loads lets-expect from its own folder. */
  checkCanLoadUs(path: string): void {
    const folder = dirname(path);
    if (folder === this.project.root) return;
    if (!this.project.folders.includes(folder)) throw new CannotEdit("it lies outside this project");
    const isInstalled = versionSeenFrom("lets-expect", folder) ?? manifestIn(folder).devDependencies?.["lets-expect"];
    if (!isInstalled) throw new CannotEdit("lets-expect has to be installed in that folder first");
  }
}
