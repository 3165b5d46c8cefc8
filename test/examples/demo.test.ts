import { execFile } from "node:child_process";
import { once } from "node:events";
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
