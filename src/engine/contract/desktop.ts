export type MenuCommand =
  | 'new-project'
  | 'open-project'
  | 'save-copy'
  | 'new-scenario'
  | 'duplicate-scenario'
  | 'import-scenario'
  | 'export-scenario'
  | 'export-report'
  | 'export-letter'
  | 'review'
  | 'edit-firm'
  | 'show-book'
  | 'undo'
  | 'redo'
  | 'optimise'
  | 'cancel';

/** From the native menu. A recent project, or a file opened from the desktop, comes as a path. */
export type Command = { name: MenuCommand } | { name: 'open-path'; path: string };

export interface FileKind {
  /** Such as "Scenarios". */
  name: string;
  /** Without dots. */
  extensions: string[];
}

export interface NamedBytes {
  /** Without a folder. */
  name: string;
  bytes: Uint8Array;
}

/** What main does for the window. A dialog that the user dismisses returns nothing. */
export interface DesktopApi {
  chooseProject(request: { purpose: 'new' | 'open' | 'copy'; suggestedName?: string }): string | undefined;
  pickFile(kind: FileKind): NamedBytes | undefined;
  /** Returns where the file went. */
  saveFile(file: NamedBytes): string | undefined;
  /** Windows wants an answer at once when the user logs off, so main has to know this beforehand. */
  reportUnsavedWork(hasUnsavedWork: boolean): void;
}

/** What the window does for main. */
export interface WindowApi {
  command(command: Command): void;
  /** Saves any last edit. Returns whether everything is saved. */
  prepareToClose(): boolean;
}

/** The ends that a window can ask to be connected to. */
export type PortName = 'service' | 'desktop';

/** The one IPC channel: the window asks for a port on it, and main answers on it. */
export type PortChannelName = 'glidemap:port';

/** What the preload script puts on `window.glidemap`. The port comes as a message to the window. */
export interface Bridge {
  requestPort(name: PortName): void;
}
