import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { checkTransfer, MessageChannelMain } from './ports.ts';
import { UtilityProcess } from './utility-process.ts';

function demand(holds: unknown, rule: string) {
  if (!holds) throw new Error(`Electron would not allow this: ${rule}.`);
}

/** Reading anything that the stand-in does not model is an error, so that no call passes unchecked. */
function strict<T extends object>(name: string, target: T): T {
  return new Proxy(target, {
    get(_, key) {
      demand(
        typeof key === 'symbol' || key in target || key === '__esModule',
        `${name}.${String(key)} is not modelled`,
      );
      return Reflect.get(target, key);
    },
  });
}

/** Emits an event as Electron does, and returns whether a listener prevented it. */
export function prevented(emitter: EventEmitter, name: string, details = {}, ...rest: unknown[]) {
  let stopped = false;
  emitter.emit(name, { ...details, preventDefault: () => (stopped = true) }, ...rest);
  return stopped;
}

/** As much of Electron's main-process API as the shell uses, with the rules that the real one enforces. */
export function standInForElectron({ firstInstance = true, moveEntry = (entry: string) => entry } = {}) {
  const ready = Promise.withResolvers();
  const exited = Promise.withResolvers<number>();
  const dialogLeftOpen = Promise.withResolvers<string>();
  /** What main has told Electron. */
  const seen = {
    isReady: false,
    schemes: undefined,
    serve: undefined,
    checkPermission: undefined,
    requestPermission: undefined,
    spellChecking: true,
    lockData: undefined,
    menu: [],
    popups: [],
    errors: [] as string[],
    paths: {},
    openedPaths: [] as string[],
    /** Dialogs that a test left open. The real ones would wait for ever. */
    unanswered: [] as string[],
    windows: [] as BrowserWindow[],
    processes: [] as UtilityProcess[],
  };
  const afterReady = (what: string) => demand(seen.isReady, `${what} before the application is ready`);
  const unanswered = (name: string) => async () => {
    seen.unanswered.push(name);
    dialogLeftOpen.resolve(name);
    throw new Error(`Nobody answered ${name}.`);
  };

  const app = Object.assign(new EventEmitter(), {
    whenReady: () => ready.promise,
    setPath(name, path) {
      demand(existsSync(path), 'setPath with a folder that does not exist');
      demand(!seen.isReady, 'moving the session after the application is ready');
      seen.paths[name] = path;
    },
    getPath: (name) => seen.paths[name],
    getAppMetrics: () =>
      seen.processes
        .filter(({ running }) => running)
        .map(({ serviceName, pid }, creationTime) => ({ name: serviceName, pid, creationTime })),
    requestSingleInstanceLock(data) {
      seen.lockData = JSON.parse(JSON.stringify(data));
      return firstInstance;
    },
    setAboutPanelOptions() {},
    addRecentDocument() {},
    exit: exited.resolve,
    quit() {
      if (seen.windows.every((window) => window.isDestroyed() || window.close())) exited.resolve(0);
    },
  });

  class BrowserWindow extends EventEmitter {
    readonly options;
    focused = false;
    #destroyed = false;
    readonly #contents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '' },
      openHandler: () => ({ action: 'allow' }),
      setWindowOpenHandler: (handler) => (this.#contents.openHandler = handler),
      reload: () => this.#contents.emit('reloaded'),
      postMessage: (channel, message, transfer = []) => {
        checkTransfer(transfer);
        this.#contents.emit('posted', channel, message, transfer);
      },
    });

    constructor(options) {
      super();
      afterReady('a window');
      demand(existsSync(options.webPreferences.preload), 'a preload script that does not exist');
      this.options = options;
      seen.windows.push(this);
    }

    get webContents() {
      demand(!this.#destroyed, 'using a window that has been destroyed');
      return this.#contents;
    }

    async loadURL(url) {
      demand(seen.serve, 'loading a scheme that nothing serves');
      this.webContents.mainFrame.url = url;
    }

    isDestroyed = () => this.#destroyed;
    isMinimized = () => false;
    focus = () => (this.focused = true);

    close() {
      if (!prevented(this, 'close')) this.destroy();
      return this.#destroyed;
    }

    destroy() {
      this.#destroyed = true;
      app.emit('window-all-closed');
    }
  }

  const defaultSession = strict('defaultSession', {
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
    setPermissionRequestHandler: (handler) => (seen.requestPermission = handler),
    setSpellCheckerLanguages() {},
    setSpellCheckerEnabled: (enabled) => (seen.spellChecking = enabled),
  });

  const electron = strict('electron', {
    app: strict('app', app),
    BrowserWindow,
    MessageChannelMain,
    ipcMain: new EventEmitter(),
    nativeTheme: { shouldUseDarkColors: false },
    dialog: strict('dialog', {
      showOpenDialog: unanswered('showOpenDialog'),
      showSaveDialog: unanswered('showSaveDialog'),
      showMessageBox: unanswered('showMessageBox'),
      showErrorBox: (_title, message) => seen.errors.push(message),
    }),
    Menu: strict('Menu', {
      buildFromTemplate: (items) => ({ items, popup: () => seen.popups.push(items) }),
      setApplicationMenu: ({ items }) => (seen.menu = items),
    }),
    protocol: strict('protocol', {
      registerSchemesAsPrivileged(schemes) {
        demand(!seen.isReady && !seen.schemes, 'registering schemes twice, or once the application is ready');
        seen.schemes = schemes;
      },
      handle(name, handler) {
        afterReady('handling a scheme');
        demand(
          seen.schemes?.some(({ scheme, privileges }) => scheme === name && privileges.standard),
          'a page from a scheme that is not standard',
        );
        seen.serve = handler;
      },
    }),
    screen: strict('screen', {
      getPrimaryDisplay() {
        afterReady('a screen');
        // Full HD at 150%, less the taskbar.
        return { workAreaSize: { width: 1280, height: 672 } };
      },
    }),
    session: {
      get defaultSession() {
        afterReady('a session');
        return defaultSession;
      },
    },
    shell: strict('shell', {
      async openPath(path) {
        demand(!path.includes('.asar'), 'opening a file inside an archive');
        seen.openedPaths.push(path);
        return existsSync(path) ? '' : 'Failed to open path';
      },
    }),
    utilityProcess: strict('utilityProcess', {
      fork(entry, _arguments, { serviceName }) {
        afterReady('a utility process');
        seen.processes.push(new UtilityProcess(moveEntry(entry), serviceName));
        return seen.processes.at(-1);
      },
    }),
  });

  function becomeReady() {
    seen.isReady = true;
    ready.resolve();
  }

  return { electron, seen, becomeReady, exited: exited.promise, dialogLeftOpen: dialogLeftOpen.promise };
}
