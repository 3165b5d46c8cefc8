/** A file of an installed package, as a component's `media` takes it. */
export const fromPackage = (path: string) => new URL(`../../node_modules/${path}`, import.meta.url);
