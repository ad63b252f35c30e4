import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import timers from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { dispatchTo, Link } from '../../src/core/rpc/link.ts';
import { portChannel } from '../../src/engine/processes/utility-ports.ts';
import { loadMain } from '../support/electron/built-main.ts';
import { prevented } from '../support/electron/stand-in.ts';
import { scratchFolder } from '../support/folders.ts';
import { clientOn, QUICK_PLAN, startSlowSolve } from '../support/service-client.ts';

const soon = <T>(check: () => T) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

function load(options = {}, folder = scratchFolder()) {
  const main = loadMain(join(folder, 'home'), options);
  onTestFinished(main.dispose);
  return { ...main, folder };
}

async function start(main = load()) {
  main.becomeReady();
  const window = await soon(() => main.seen.windows[0] ?? expect.unreachable());
  const { webContents } = window;
  const posted = [];
  webContents.on('posted', (_channel, name, ports) => posted.push({ name, ports }));
  const ask = (name, senderFrame = webContents.mainFrame) => {
    main.electron.ipcMain.emit('glidemap:port', { senderFrame }, name);
    return posted.pop()?.ports[0];
  };
  const connect = () => clientOn(portChannel(ask('service')));
  const connectDesktop = (handlers) => new Link(portChannel(ask('desktop')), dispatchTo(handlers));
  return { ...main, window, webContents, posted, ask, connect, connectDesktop };
}

describe('the built main, against a stand-in for Electron', () => {
  test('confines the page', async () => {
    const { window, webContents, seen, ask } = await start();
    const page = webContents.mainFrame.url;
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(webContents.openHandler()).toEqual({ action: 'deny' });
    expect(prevented(webContents, 'will-navigate', { url: 'https://example.com/' })).toBe(true);
    expect(prevented(webContents, 'will-navigate', { url: 'file:///dropped.html' })).toBe(true);
    expect(seen.spellChecking).toBe(false);

    const asked = (permission, requestingUrl) =>
      new Promise((answer) => seen.requestPermission(null, permission, answer, { requestingUrl }));
    expect(await asked('media', page)).toBe(false);
    expect(await asked('clipboard-sanitized-write', page)).toBe(true);
    expect(await asked('clipboard-sanitized-write', 'other://app/')).toBe(false);
    expect(seen.checkPermission(null, 'geolocation', page)).toBe(false);

    expect(ask('service', { url: page })).toBeUndefined();
    expect(ask('service', null)).toBeUndefined();
    expect(ask('shell')).toBeUndefined();
    webContents.mainFrame.url = 'glidemap://elsewhere/';
    expect(ask('service')).toBeUndefined();

    const response = await seen.serve({ url: page });
    expect(await response.text()).toContain('<div id="app">');
    expect(response.headers.get('Content-Security-Policy')).toMatch(/default-src 'none'; script-src 'self';/);
    for (const url of [`${page}..%2fmain/index.js`, `${page}../main/index.js`, 'glidemap://elsewhere/']) {
      expect((await seen.serve({ url })).status).toBe(404);
    }
  });

  test('solves and saves through real processes, and survives the death of each', async () => {
    const { connect, running, posted } = await start();
    const { service, events } = connect();
    const { id } = await service.createScenario({ input: QUICK_PLAN });
    const run = await service.solve({ scenarioId: id, input: QUICK_PLAN });

    const first = await startSlowSolve(service, id);
    running('worker')[0].kill('SIGKILL');
    expect((await first.ending).message).toMatch(/solver stopped unexpectedly/);
    await soon(() => expect(events).toMatchObject([{ kind: 'solver-restarted' }]));

    const second = await startSlowSolve(service, id);
    const [oldWorker] = running('worker');
    running('service')[0].kill('SIGKILL');
    expect((await second.ending).message).toMatch(/connection was lost/);
    expect(posted).toEqual([{ name: 'service', ports: [] }]);
    expect(await connect().service.loadRun({ runId: run.id })).toEqual(run);
    await soon(() => expect(oldWorker.running).toBe(false));
  });

  test('lets the page save, then closes the project and every process', async () => {
    const folder = scratchFolder();
    const argv = ['--inspect=0', '.', '--remote-debugging-port=0', join(folder, 'Client.glidemap')];
    const { connect, connectDesktop, electron, exited, seen } = await start(load({ argv }, folder));
    const { service } = connect();
    connectDesktop({ prepareToClose: () => service.createScenario({ input: { name: 'Last edit' } }) });
    electron.app.quit();
    expect(await exited).toBe(0);
    await soon(() => expect(seen.processes.filter((child) => child.running)).toEqual([]));
    expect(readdirSync(folder).sort()).toEqual(['Client.glidemap', 'home']);
    expect(readFileSync(join(folder, 'Client.glidemap'), 'latin1')).toContain('Last edit');
  });

  test('asks before closing on changes that could not be saved', async () => {
    const { connectDesktop, electron, exited, window } = await start();
    connectDesktop({ prepareToClose: () => false });
    const ask = vi.spyOn(electron.dialog, 'showMessageBox').mockResolvedValue({ response: 0 });
    window.close();
    await soon(() => expect(ask).toHaveResolved());
    expect(window.isDestroyed()).toBe(false);
    ask.mockResolvedValue({ response: 1 });
    window.close();
    expect(await exited).toBe(0);
  });

  test('asks too, once, where saving does not end', async () => {
    const { connectDesktop, electron, window } = await start();
    connectDesktop({ prepareToClose: () => new Promise(() => {}) });
    const hurried = vi.spyOn(timers, 'setTimeout').mockImplementation(async (_ms, value) => value);
    onTestFinished(() => hurried.mockRestore());
    const ask = vi.spyOn(electron.dialog, 'showMessageBox').mockResolvedValue({ response: 0 });
    window.close();
    window.close();
    await soon(() => expect(ask).toHaveResolved());
    expect(ask).toHaveBeenCalledOnce();
    expect(window.isDestroyed()).toBe(false);
  });

  test('lets Windows log off at once when all is saved, and asks first when it is not', async () => {
    const { connectDesktop, electron, exited, window } = await start(load({ platform: 'win32' }));
    const prepareToClose = vi.fn(() => true);
    const desktop = connectDesktop({ prepareToClose });
    const logOff = () => prevented(window, 'query-session-end', { reasons: ['logoff'] });
    expect(logOff()).toBe(false);
    await soon(() => expect(prepareToClose).toHaveBeenCalledOnce());
    expect(window.isDestroyed()).toBe(false);

    await desktop.call('reportUnsavedWork', true);
    prepareToClose.mockReturnValue(false);
    const ask = vi.spyOn(electron.dialog, 'showMessageBox').mockResolvedValue({ response: 0 });
    expect(logOff()).toBe(true);
    await soon(() => expect(ask).toHaveResolved());
    expect(window.isDestroyed()).toBe(false);

    prepareToClose.mockReturnValue(true);
    expect(logOff()).toBe(true);
    expect(await exited).toBe(0);
    expect(ask).toHaveBeenCalledOnce();
  });

  test('fits a small screen, and offers to paste into a field', async () => {
    const { window, webContents, seen } = await start();
    expect(window.options).toMatchObject({ width: 1280, height: 672, minWidth: 1120, minHeight: 672 });
    for (const isEditable of [false, true]) webContents.emit('context-menu', {}, { isEditable });
    expect(seen.popups).toEqual([expect.arrayContaining([{ role: 'paste' }])]);
  });

  test('opens files from the desktop, whenever they come, and sends menu commands', async () => {
    const main = load({ platform: 'darwin' });
    const [early, late] = ['Early', 'R&D'].map((name) => join(main.folder, `${name}.glidemap`));
    expect(prevented(main.electron.app, 'open-file', {}, early)).toBe(true);
    const { connect, connectDesktop, menuItem, window } = await start(main);
    const { service } = connect();
    expect((await service.currentProject()).path).toBe(early);

    const second = load({ firstInstance: false, argv: [`--project=${late}`] });
    expect(await second.exited).toBe(0);
    main.electron.app.emit('second-instance', {}, ['reordered'], '/', second.seen.lockData);
    expect(window.focused).toBe(true);
    // It is open already.
    prevented(main.electron.app, 'open-file', {}, early);

    const commands = [];
    connectDesktop({ command: (command) => void commands.push(command) });
    await service.newProject({ path: late });
    await service.openProject({ path: early });
    (await soon(() => menuItem('R&&D') ?? expect.unreachable())).click();
    menuItem('Optimise').click();
    const opening = { name: 'open-path', path: late };
    await soon(() => expect(commands).toEqual([opening, opening, { name: 'optimise' }]));
    expect(['appMenu', 'cut', 'copy', 'paste', 'selectAll'].filter((role) => !menuItem(role))).toEqual([]);
  });

  test('reads and writes only the files that the user picks', async () => {
    const { connectDesktop, electron, folder } = await start();
    const desktop = connectDesktop({});
    const file = { name: '../report.pdf', bytes: new Uint8Array([1, 2, 3]) };
    const kind = { name: 'Histories', extensions: ['csv'] };
    electron.dialog.showSaveDialog = async () => ({ canceled: true, filePath: '' });
    electron.dialog.showOpenDialog = async () => ({ canceled: true, filePaths: [] });
    expect(await desktop.call('saveFile', file)).toBeUndefined();
    expect(await desktop.call('pickFile', kind)).toBeUndefined();

    const filePath = join(folder, 'chosen.pdf');
    electron.dialog.showSaveDialog = vi.fn(async () => ({ canceled: false, filePath }));
    electron.dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
    expect(await desktop.call('saveFile', file)).toBe(filePath);
    expect(electron.dialog.showSaveDialog.mock.calls[0][1].defaultPath).not.toContain('..');
    expect(await desktop.call('pickFile', kind)).toEqual({ name: 'chosen.pdf', bytes: file.bytes });
    truncateSync(filePath, 51 * 2 ** 20);
    await expect(desktop.call('pickFile', kind)).rejects.toThrow(/limit of 50 MB/);
  });

  test('fails a test that leaves a dialog unanswered', async () => {
    const { connectDesktop, dispose, seen } = await start();
    await expect(connectDesktop({}).call('chooseProject', { purpose: 'new' })).rejects.toThrow();
    await expect(dispose()).rejects.toThrow('Nobody answered showSaveDialog.');
    seen.unanswered = [];
  });

  test.each(['linux', 'darwin'])('opens every licence in full from the Help menu on %s', async (platform) => {
    const { menuItem, seen } = await start(load({ platform }));
    await menuItem('Licences').click();
    const notices = readFileSync(seen.openedPaths[0], 'utf8').split(/^## /m);
    const noticeOf = (name) => notices.find((notice) => notice.startsWith(`${name} `));
    expect(noticeOf('@resvg/resvg-wasm')).toContain('Mozilla Public License Version 2.0');
    expect(noticeOf('Roboto')).toContain('PERMISSION & CONDITIONS');
    for (const name of ['dfa', 'pinia'])
      expect(noticeOf(name)).toMatch(/Copyright.*Permission is hereby granted/s);
  });

  test('starts with the sample and a notice when its project is no project', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'Notes.glidemap');
    writeFileSync(path, 'Some notes');
    const { connect } = await start(load({ argv: [path] }, folder));
    const { project, notice } = await connect().service.startup();
    expect(notice).toMatch(/Notes.glidemap is not a Glidemap project/);
    expect(project.name).toBe('Sample');
    expect(existsSync(project.path)).toBe(true);
  });

  test('says so when the engine cannot start', async () => {
    const { exited, seen } = await start(load({ moveEntry: (entry) => `${entry}.missing` }));
    expect(await exited).toBe(1);
    expect(seen.errors).toEqual([expect.stringMatching(/could not start \(exit code 1\)/)]);
    expect(seen.processes).toHaveLength(1);
  });

  test('gives up on an engine that keeps stopping', async () => {
    const { connect, running, exited, seen } = await start();
    await connect().service.currentProject();
    for (let crash = 0; crash < 5; crash++) {
      const [service] = running('service');
      service.kill('SIGKILL');
      await soon(() => expect(service.running).toBe(false));
    }
    expect(await exited).toBe(1);
    expect(seen.errors).toEqual([expect.stringMatching(/keeps stopping/)]);
    expect(running('service')).toEqual([]);
  });
});
