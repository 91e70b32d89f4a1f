import type { Contents, Group, Test } from "../../analyze/model/plan";

/** The tests of a block, and of the blocks in it that `isEntered` lets in, in written order. */
export function testsIn({ entries }: Contents, isEntered: (group: Group) => boolean = () => true): Test[] {
  return entries.flatMap((entry): Test[] => {
    switch (entry.kind) {
      case "group":
        return isEntered(entry) ? testsIn(entry.contents, isEntered) : [];
      case "test":
        return entry.item ? [entry] : [];
      case "todo":
      case "statement":
      case "inclusion":
        return [];
    }
  });
}
