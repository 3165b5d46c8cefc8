import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { requireProgram } from "../../../scripts/programs.mjs";
import { startDaemon } from "../daemon.js";
import { freePort } from "../port.js";
import type { Connection, Driver, Tab, TabOptions } from "./driver.js";
import { startPreloadProxy } from "./preload-proxy.js";

/** WebDriver's code points for keys. */
const KEYS = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE007",
  Escape: "\uE00C",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
};

/** WebKitGTK has no headless mode, so what is launched is a display. Each open tab is a browser of its own on it. */
export const webkit: Driver = {
  async launch() {
    const args = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1600x1200x24"];
    const display = spawn(requireProgram("xvfb"), args, { stdio: ["ignore", "pipe", "ignore"] });
    const exited = once(display, "exit");
    const [number] = await Promise.race([once(display.stdout, "data"), exited]);
    if (!Buffer.isBuffer(number)) throw new Error(`Xvfb stopped as it started, with code ${number}.`);
    return { endpoint: `:${String(number).trim()}`, close: async () => void (display.kill(), await exited) };
  },
  connect: (display) => Promise.resolve(connect(display)),
};

type Session = Awaited<ReturnType<typeof startSession>>;

/** A browser is slow to start, so an idle one serves again for an origin that it has never seen, and has no cache of. */
function connect(display: string): Connection {
  const idle: Session[] = [];
  return {
    async newTab(options) {
      const index = idle.findIndex(({ proxy }) => !proxy.visited.has(options.origin));
      const session = index < 0 ? await startSession(display) : idle.splice(index, 1)[0];
      return openTab(session, options, () => idle.push(session));
    },
    disconnect: async () => void (await Promise.all(idle.map((session) => session.end()))),
  };
}

async function startSession(display: string) {
  const proxy = await startPreloadProxy();
  const port = await freePort();
  const env = { ...process.env, DISPLAY: display, GDK_BACKEND: "x11", NO_AT_BRIDGE: "1" };
  const daemon = await startDaemon(requireProgram("webkit"), ["--host=127.0.0.1", `--port=${port}`], port, {
    // Without a GPU, compositing is emulated at great cost.
    env: { ...env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  });
  async function send(method: string, path: string, body?: object) {
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver ${path}: ${value.error}: ${value.message}`);
    return value;
  }
  const alwaysMatch = {
    // Otherwise every command would wait for the page to load, and tests look at pages that are still loading.
    pageLoadStrategy: "none",
    timeouts: { script: 180_000 },
    proxy: { proxyType: "manual", httpProxy: `127.0.0.1:${proxy.port}` },
  };
  const stop = () => daemon.stop().finally(() => proxy.close());
  const { sessionId } = await send("POST", "", { capabilities: { alwaysMatch } }).catch(async (error) => {
    await stop();
    throw error;
  });
  return {
    command: (path: string, body?: object) => send(body ? "POST" : "GET", `/${sessionId}${path}`, body),
    end: () => send("DELETE", `/${sessionId}`).finally(stop),
    proxy,
  };
}

async function openTab(session: Session, { preload, viewport }: TabOptions, release: () => void): Promise<Tab> {
  const { command, proxy } = session;
  proxy.preload(preload);
  const run = (expression: string) => command("/execute/sync", { script: `return ${expression}`, args: [] });
  const find = (value: string) => command("/element", { using: "css selector", value });
  const onElement = async (selector: string, action: string, body: object) =>
    void (await command(`/element/${String(Object.values(await find(selector))[0])}/${action}`, body));
  const perform = (type: string, actions: object[]) => command("/actions", { actions: [{ type, id: type, actions }] });

  const frame = await run("{ width: outerWidth - innerWidth, height: outerHeight - innerHeight }");
  if (!(await run(`innerWidth === ${viewport.width} && innerHeight === ${viewport.height}`))) {
    await command("/window/rect", { width: viewport.width + frame.width, height: viewport.height + frame.height });
  }

  const tab: Tab = {
    async goto(url, wait) {
      await run("document.left = true");
      await command("/url", { url });
      const loaded = () => run("!document.left && document.readyState === 'complete'").catch(() => false);
      for (const end = Date.now() + 30_000; wait && !(await loaded()); await sleep(15)) {
        if (Date.now() > end) throw new Error(`Timed out loading ${url}`);
      }
    },
    run,
    click: (selector) => onElement(selector, "click", {}),
    hover: async (selector) => perform("pointer", [{ type: "pointerMove", origin: await find(selector), x: 0, y: 0 }]),
    type: (selector, text) => onElement(selector, "value", { text }),
    press: (key) =>
      perform(
        "key",
        ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] })),
      ),
    screenshot: async () => Buffer.from(await command("/screenshot"), "base64"),
    async close() {
      try {
        await tab.goto("about:blank", true);
        // Left where it is, the pointer would hover over whatever the next page has there.
        await perform("pointer", [{ type: "pointerMove", x: 0, y: 0 }]);
        release();
      } catch {
        await session.end();
      }
    },
  };
  return tab;
}
