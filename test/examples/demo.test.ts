import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startSite } from "../support/site.js";

function startDemo(PORT) {
  const demo = execFile(process.execPath, ["--import", "tsx", "examples/demo/server.ts"], {
    env: { ...process.env, PORT },
  });
  onTestFinished(() => void demo.kill());
  return demo;
}

async function failureWith(port) {
  const demo = startDemo(port);
  const [[message], [code]] = await Promise.all([once(demo.stderr!, "data"), once(demo, "exit")]);
  return { message, code };
}

test("the demo prints the loopback URL that it serves", async () => {
  const [line] = await once(startDemo("0").stdout!, "data");
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)!;
  expect(await (await fetch(url)).text()).toContain("Recent orders");
});

test("the demo says what to do about a port that is taken, or is no port", async () => {
  const { port } = await startSite();
  const fix = "Choose another, as in: PORT=3001 npm start\n";

  expect(await failureWith(`${port}`)).toEqual({ code: 1, message: `Port ${port} is taken. ${fix}` });
  expect(await failureWith("http")).toEqual({
    code: 1,
    message: `PORT is "http", which is not a number from 0 to 65535. ${fix}`,
  });
});

test("npm start's command serves the demo with live reload, and ends if the port is taken", async () => {
  const command = JSON.parse(readFileSync("package.json", "utf8")).scripts.start.replace("npm run setup && ", "");
  const start = (PORT) => {
    const PATH = resolve("node_modules/.bin") + delimiter + process.env.PATH;
    return spawn(command, { shell: true, detached: true, env: { ...process.env, PATH, PORT } });
  };
  const demo = start("0");
  onTestFinished(() => void process.kill(-demo.pid!));
  const url = new URL(/http:\S+/.exec((await once(demo.stdout, "data"))[0])![0]);
  expect(await (await fetch(url)).text()).toContain("/components/reload.js");
  expect(await once(start(url.port), "exit")).toEqual([1, null]);
});
