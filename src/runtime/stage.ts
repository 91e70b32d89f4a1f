import type { Location } from "../matchers/outcome";

/** A part of a test that can throw or be waited for. */
export interface Stage {
  /** As a sentence names it: "the variable `cart`". */
  name: string;
  place?: Location;
  /** What a report adds if it throws. */
  advice?: string;
  /** It is a story's own code, where a failed `expect` of Jest's is an assertion of the test. */
  isStory?: boolean;
}

export interface CleanUp extends Stage {
  run(): unknown;
}

/** How a report opens what the stage threw. */
export const threw = ({ name }: Stage): string => `${name.charAt(0).toUpperCase()}${name.slice(1)} threw`;
