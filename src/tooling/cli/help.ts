export const HELP = `Usage:
  lets-expect init
      Sets up Jest, the editor, ESLint and Prettier for specs. It shows the changes and asks first.
      -y, --yes            Make the changes without asking.
      --dry-run            Only show the changes.

  lets-expect run FILE[:LINE]... [Jest's flags]
      Runs the test or block at each line. A file with no line runs all its tests.
      Example: lets-expect run src/cart.lets:12 --watch

  lets-expect check [PATH]...
      Type-checks the specs in the given files and folders, or else in the current folder.
      -p, --project FILE   Use this tsconfig, instead of the one nearest to each spec.
      --strict             Also report what the strict option refuses.

  lets-expect expand FILE
      Prints the Jest test file that a spec compiles to.
      --names STYLE        Write titles in this style: source (the default) or identifiers.
      --strict             Compile the spec with the strict option on.

  lets-expect --help       Prints this text.
  lets-expect --version    Prints the version.

To run all specs, run Jest itself: npx jest
`;
