import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

/** The programs that the tests run: the setting that names each, its usual commands and its Debian package. */
export const programs = {
  chromium: {
    setting: "CHROMIUM_BIN",
    commands: ["chromium", "chromium-browser", "google-chrome"],
    debian: "chromium",
  },
  firefox: { setting: "FIREFOX_BIN", commands: ["firefox-esr", "firefox"], debian: "firefox-esr" },
  webkit: { setting: "WEBKIT_DRIVER_BIN", commands: ["WebKitWebDriver"], debian: "webkit2gtk-driver" },
  xvfb: { setting: "XVFB_BIN", commands: ["Xvfb"], debian: "xvfb" },
  redis: { setting: "REDIS_BIN", commands: ["redis-server"], debian: "redis-server" },
  nginx: { setting: "NGINX_BIN", commands: ["nginx"], debian: "nginx-light" },
};

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The program's path, or undefined. A setting that names no program is an error, not a reason to use another. */
export function findProgram(name) {
  const { setting, commands } = programs[name];
  const chosen = process.env[setting];
  if (chosen) {
    if (isExecutable(chosen)) return chosen;
    throw new Error(`${setting} is "${chosen}", which is not a program. Give the full path of ${name}, or unset it.`);
  }
  // Debian keeps nginx in /usr/sbin, which only root has on PATH.
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(isExecutable);
}

/** The program's path, or an error that says how to get it. */
export function requireProgram(name) {
  const path = findProgram(name);
  if (path) return path;
  const { setting, debian } = programs[name];
  throw new Error(`${name} is not on PATH. Run "sudo apt-get install ${debian}", or set ${setting} to its path.`);
}
