// What a client may import besides code. A project opts in with "types": ["tagalong/client"], since its own
// declarations of these files would otherwise be shadowed.

// Of two patterns that match, TypeScript takes the first.
declare module "*.module.css" {
  const classes: Readonly<Record<string, string>>;
  export default classes;
}

declare module "*.css" {}
declare module "*.scss" {}
declare module "*.sass" {}
declare module "*.less" {}
declare module "*.styl" {}
declare module "*.pcss" {}
