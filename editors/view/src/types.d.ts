// What the page is sent. The Go side is internal/page.

/** A step of the machine, and a part of it. */
type Moment = [number, number];

/** A binding, or the child of an object at a position. */
interface Slot {
  at: number;
  name: string;
  text: string;
  attribute?: boolean;
  ref?: number;
  code?: boolean;
  opaque?: boolean;
  /** A value without identity, which is drawn in place. */
  value?: HeapObject;
}

interface Environment {
  key: string;
  name: string;
  parent?: string;
  returned?: boolean;
  size: number;
  slots: Slot[];
}

interface HeapObject {
  id: number;
  type: string;
  kind: 'sequence' | 'set' | 'mapping' | 'record' | 'class' | 'function' | 'generator' | 'grid';
  text?: string;
  size: number;
  rows?: number;
  columns?: number;
  env?: string;
  slots: Slot[];
}

interface Frame {
  name: string;
  depth: number;
  env: string;
  file: number;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  label: number;
}

interface Change {
  env?: string;
  object?: number;
  name?: string;
  text?: string;
}

interface Picture {
  at: Moment;
  /** Innermost first. */
  frames: Frame[];
  environments: Environment[];
  objects: HeapObject[];
  y?: string[];
  temporaries?: string[];
  ending?: { failure?: string };
  narration?: string;
  changes?: Change[];
  /** The line where the last step began. */
  from?: number;
}

interface Edge {
  from: number;
  to: number;
  kind: string;
}

interface SourceFile {
  name: string;
  text: string;
  clauses: { label: number; line: number; depth: number; text: string }[];
  graph: { problem?: string; lines?: number[]; edges?: Edge[] };
}

interface Scope {
  key: string;
  name: string;
  parent?: string;
  began: number;
  call?: string;
  caller?: string;
  ended?: number;
  result?: string;
}

interface Chronicle {
  steps: { at: Moment; changes?: Change[] }[];
  scopes: Scope[];
  full: boolean;
}

interface Scene {
  picture: Picture;
  output: string;
  size: string;
  first: number;
  latest: number;
  finished: boolean;
  notice?: string;
}

/** All that is known of a run. Each part comes only when it has changed. */
interface Update {
  version?: number;
  status: 'running' | 'stopped' | 'reading' | 'ended';
  scene?: Scene;
  files?: SourceFile[];
  chronicle?: Chronicle;
}

/** A stop, with all that is needed to draw it. */
interface Sight extends Scene {
  files: SourceFile[];
  chronicle: Chronicle;
  /** Which of the chronicle's steps this is, or is part of. It is their number if it lies beyond them. */
  index: number;
}

interface Query {
  do: 'watch' | 'size' | 'input' | 'forward' | 'over' | 'back' | 'end' | 'goto' | 'near' | 'last';
  seen?: number;
  at?: Moment;
  text?: string;
  env?: string;
  name?: string;
  object?: number;
  position?: number;
}

type Order = (query: Query) => void;

interface Listener {
  update(update: Update): void;
  complain(message: string): void;
}

interface Recording {
  size: string;
  files: SourceFile[];
  chronicle: Chronicle;
  boxes: unknown[];
  shots: (Omit<Picture, 'environments' | 'objects'> & { environments: number[]; objects: number[]; printed?: string })[];
}

// How the memory is drawn.

interface Point {
  x: number;
  y: number;
}

interface Rect extends Point {
  width: number;
  height: number;
}

interface Box extends Rect {
  key: string;
  element: HTMLElement;
  links: Link[];
  environment?: Environment;
  object?: HeapObject;
}

/** A reference, from a dot in one box to another box. */
interface Link {
  dot: HTMLElement;
  /** Where the dot is within its box, once that has been measured. */
  offset: Point;
  to: string;
  name: string;
  heading: 'right' | 'down' | 'left';
  changed: boolean;
}

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };
