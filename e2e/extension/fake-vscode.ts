// As much of VS Code's API as the extension uses. It keeps what the extension hands it, for the tests to look at.
import { readdirSync } from "node:fs";
import { join } from "node:path";

export class Position {
  constructor(
    readonly line: number,
    readonly character: number,
  ) {}
}

const isInOrder = (a: Position, b: Position) => a.line < b.line || (a.line === b.line && a.character <= b.character);

export class Range {
  readonly start: Position;
  readonly end: Position;

  constructor(...args: [Position, Position] | [number, number, number, number]) {
    [this.start, this.end] =
      args.length === 2 ? args : [new Position(args[0], args[1]), new Position(args[2], args[3])];
  }

  contains(position: Position) {
    return isInOrder(this.start, position) && isInOrder(position, this.end);
  }
}

export const Uri = { file: (fsPath: string) => ({ scheme: "file", fsPath, toString: () => `file://${fsPath}` }) };
type FileUri = ReturnType<typeof Uri.file>;

export class Items extends Map<string, Item> {
  constructor(private readonly owner?: Item) {
    super();
  }

  add(item: Item) {
    this.set(item.id, Object.assign(item, { parent: this.owner }));
  }

  replace(items: Item[]) {
    this.clear();
    items.forEach((item) => this.add(item));
  }
}

export class Item {
  readonly children: Items = new Items(this);
  parent?: Item;
  range?: Range;

  constructor(
    readonly id: string,
    readonly label: string,
    readonly uri: FileUri,
  ) {}

  get path(): string {
    return this.parent ? `${this.parent.path} > ${this.label}` : this.label;
  }
}

export class TestMessage {
  location?: { uri: FileUri; position: Position };
  expected?: string;
  actual?: string;

  constructor(readonly message: string) {}

  static diff(message: string, expected: string, actual: string) {
    return Object.assign(new TestMessage(message), { expected, actual });
  }
}

export class DocumentSymbol {
  children: DocumentSymbol[] = [];

  constructor(
    readonly name: string,
    readonly detail: string,
    readonly kind: string,
    readonly range: Range,
    readonly selectionRange: Range,
  ) {}
}

export function documentOf(path: string, text: string) {
  const positionAt = (offset: number) => new Position(0, offset);
  return { uri: Uri.file(path), languageId: path.split(".").at(-1), getText: () => text, positionAt };
}

type Document = ReturnType<typeof documentOf>;
type Listener = (value?: unknown) => unknown;

export class FakeVsCode {
  readonly log: string[] = [];
  readonly messages: string[] = [];
  readonly settings: Record<string, unknown> = {};
  /** The `activate` of each other extension. */
  readonly installed: Record<string, () => Promise<unknown>> = {};
  readonly items = new Items();
  readonly profiles: Record<string, (request: unknown, token: unknown) => Promise<void>> = {};
  /** By the item's path. */
  results: Record<string, { state: string; messages: TestMessage[] }> = {};
  output = "";
  resolve!: (item: Item) => void;
  symbolsOf!: (document: Document) => DocumentSymbol[];
  format!: (document: Document) => Promise<string[]>;
  private readonly listeners: [string, Listener][] = [];
  private readonly disposable = { dispose() {} };

  constructor(private readonly root: string) {}

  emit(event: string, value?: unknown) {
    return Promise.all(this.listeners.filter(([name]) => name === event).map(([, listener]) => listener(value)));
  }

  private events(...names: string[]) {
    const listen = (name: string) => (listener: Listener) => (this.listeners.push([name, listener]), this.disposable);
    return Object.fromEntries(names.map((name) => [name, listen(name)]));
  }

  private createTestRun() {
    this.results = {};
    const note = (state: string) => (item: Item, messages: unknown) => {
      this.results[item.path] = {
        state,
        messages: typeof messages === "object" ? ([messages].flat() as TestMessage[]) : [],
      };
    };
    const states = ["enqueued", "started", "passed", "failed", "skipped", "errored"].map((state) => [
      state,
      note(state),
    ]);
    return { ...Object.fromEntries(states), appendOutput: (text: string) => (this.output += text), end() {} };
  }

  readonly api = {
    Position,
    Range,
    Uri,
    TestMessage,
    DocumentSymbol,
    Location: class {
      constructor(
        readonly uri: FileUri,
        readonly position: Position,
      ) {}
    },
    TextEdit: { replace: (_: Range, text: string) => text },
    SymbolKind: {
      Namespace: "Namespace",
      Method: "Method",
      Interface: "Interface",
      Class: "Class",
      Variable: "Variable",
      Event: "Event",
    },
    TestRunProfileKind: { Run: 1, Debug: 2 },
    window: {
      createOutputChannel: () => ({ ...this.disposable, appendLine: (line: string) => this.log.push(line) }),
      showErrorMessage: (text: string) => this.messages.push(text),
      showInformationMessage: (text: string) => this.messages.push(text),
      setStatusBarMessage() {},
    },
    extensions: {
      getExtension: (id: string) => this.installed[id] && { activate: this.installed[id] },
      onDidChange: this.events("onDidChangeExtensions").onDidChangeExtensions,
    },
    languages: {
      registerDocumentSymbolProvider: (_: unknown, provider: { provideDocumentSymbols: FakeVsCode["symbolsOf"] }) => {
        this.symbolsOf = provider.provideDocumentSymbols;
        return this.disposable;
      },
      registerDocumentFormattingEditProvider: (
        _: unknown,
        provider: { provideDocumentFormattingEdits: FakeVsCode["format"] },
      ) => {
        this.format = provider.provideDocumentFormattingEdits;
        return this.disposable;
      },
    },
    debug: { startDebugging: jest.fn(), ...this.events("onDidTerminateDebugSession") },
    tests: {
      createTestController: () => {
        const controller = {
          ...this.disposable,
          items: this.items,
          resolveHandler: (item: Item): unknown => item,
          createTestItem: (id: string, label: string, uri: FileUri) => new Item(id, label, uri),
          createRunProfile: (label: string, _: unknown, start: FakeVsCode["profiles"][string]) =>
            (this.profiles[label] = start),
          createTestRun: () => this.createTestRun(),
        };
        this.resolve = (item) => controller.resolveHandler(item);
        return controller;
      },
    },
    workspace: {
      isTrusted: true,
      textDocuments: [] as Document[],
      asRelativePath: (uri: FileUri) => uri.fsPath.slice(this.root.length + 1),
      getWorkspaceFolder() {},
      getConfiguration: () => ({ get: (key: string, fallback: unknown) => this.settings[key] ?? fallback }),
      findFiles: async () =>
        readdirSync(this.root, { recursive: true, encoding: "utf8" })
          .filter((name) => /\.letsx?$/.test(name))
          .map((name) => Uri.file(join(this.root, name))),
      createFileSystemWatcher: () => ({
        ...this.disposable,
        ...this.events("onDidCreate", "onDidChange", "onDidDelete"),
      }),
      ...this.events("onDidGrantWorkspaceTrust", "onDidRenameFiles", "onDidChangeWorkspaceFolders"),
      ...this.events("onDidOpenTextDocument", "onDidChangeTextDocument"),
    },
  };
}
