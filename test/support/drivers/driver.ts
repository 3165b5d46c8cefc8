/** The little that differs between ways to drive a browser. All else is built on it in page.ts. */
export interface Tab {
  goto(url: string, wait: boolean): Promise<void>;
  /** Runs an expression, and awaits it if it is a promise. */
  run(expression: string): Promise<unknown>;
  click(selector: string): Promise<void>;
  hover(selector: string): Promise<void>;
  type(selector: string, text: string): Promise<void>;
  press(key: string): Promise<void>;
  screenshot(): Promise<Uint8Array>;
  measureMemory?(): Promise<{ nodes: number; listeners: number; bytes: number }>;
  close(): Promise<void>;
}

export interface TabOptions {
  /** The origin that it will open first. */
  origin: string;
  /** Source to run in each document, ahead of its own scripts. */
  preload: string;
  viewport: { width: number; height: number };
}

export interface Connection {
  /** A tab that shares no cache or storage with any other. */
  newTab(options: TabOptions): Promise<Tab>;
  disconnect(): Promise<void>;
}

export interface Driver {
  launch(): Promise<{ endpoint: string; close: () => Promise<void> }>;
  connect(endpoint: string): Promise<Connection>;
}
