export const HELP = `Usage:
  lets-expect check [paths...]   Type-checks the specs at or under each path (default: this folder)
    -p, --project FILE           The tsconfig to use, in place of each spec's nearest
  lets-expect expand FILE        Prints the Jest test file that a spec becomes
    --names source|identifiers   The style of titles (default: source)

  -h, --help                     Prints this
  -v, --version                  Prints the version

Specs are run by Jest, with preset: "lets-expect".
`;
