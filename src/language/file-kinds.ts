/** Patterns for paths, as text, since Jest's configuration takes them so. */
export const LETS_FILE = String.raw`\.letsx?$`;
export const SHARED_FILE = String.raw`\.shared\.letsx?$`;

const letsFile = new RegExp(LETS_FILE);
const sharedFile = new RegExp(SHARED_FILE);

/** A spec or a shared file. */
export const isLetsFile = (path: string): boolean => letsFile.test(path);
export const isSharedFile = (path: string): boolean => sharedFile.test(path);
export const isTypeScript = (path: string): boolean => /\.([cm]?ts|tsx|letsx?)$/.test(path);
export const isInstalled = (path: string): boolean => /[\\/]node_modules([\\/]|$)/.test(path);
export const isRelative = (specifier: string): boolean => /^\.\.?([\\/]|$)/.test(specifier);
