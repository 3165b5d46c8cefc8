/** Under the prefix, while the `reload` option is on. */
export const RELOAD_SCRIPT = "reload.js";
export const RELOAD_CHANGES = "reload.json";

/** What has happened since a moment. It passes only between a server and the script that the same server sent. */
export interface Changes {
  /** The moment to ask from next. */
  now: string;
  mustReload: boolean;
  stylesheets: StylesheetChange[];
  /** Why builds fail at present. */
  errors: string[];
}

export interface StylesheetChange {
  /** The URLs that it has had. */
  from: string[];
  /** Absent while it is empty. */
  to: string | undefined;
  /** A page that was sent while it was empty has no tag for it, and so no place to put it. */
  wasEmpty: boolean;
}
