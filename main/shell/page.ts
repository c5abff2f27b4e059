import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { app, protocol, session, shell, type WebContents } from 'electron';
import { getMimeType } from 'hono/utils/mime';

const SCHEME = 'nightjar';
export const PAGE_URL = `${SCHEME}://app/`;
const PAGE_FOLDER = path.join(__dirname, '../renderer');

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const isOwnPage = (url: string) => url.startsWith(PAGE_URL);

/** Must run before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

async function pageFile({ url }: Request): Promise<Response> {
  const { pathname } = new URL(url);
  // The path is not decoded: built files have plain names, and the URL parser has already resolved each `..`.
  const file = path.join(PAGE_FOLDER, pathname === '/' ? 'index.html' : pathname);
  const content = isOwnPage(url) ? await readFile(file).catch(() => null) : null;
  if (!content) return new Response('Not found.', { status: 404 });
  return new Response(content, {
    headers: {
      'content-type': getMimeType(file) ?? 'application/octet-stream',
      'content-security-policy': CONTENT_SECURITY_POLICY,
      'x-content-type-options': 'nosniff',
    },
  });
}

/** Serves the built page, and grants it nothing but writing to the clipboard and saving files that it made. */
export function servePage(): void {
  protocol.handle(SCHEME, pageFile);
  const { defaultSession } = session;
  const isGranted = (permission: string) => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isGranted(permission)));
  defaultSession.setPermissionCheckHandler((_contents, permission) => isGranted(permission));
  // With no language, Chromium downloads no dictionary.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.on('will-download', (event, item) => {
    if (!/^(blob|data):/.test(item.getURL())) return event.preventDefault();
    item.setSaveDialogOptions({ defaultPath: path.join(app.getPath('downloads'), item.getFilename()) });
  });
}

/** Keeps the window on its page. A link that asks for a new window, such as to a device's web page, opens in the browser. */
export function confine(contents: WebContents): void {
  // A page that reloads itself navigates too.
  contents.on('will-navigate', (event) => event.url.split('#')[0] === PAGE_URL || event.preventDefault());
  contents.setWindowOpenHandler(({ url }) => {
    if (/^https?:\/\//.test(url)) shell.openExternal(url).catch(console.error);
    return { action: 'deny' };
  });
}
