import { hostAndPort, hostForUrl } from '#shared/address.ts';
import { connectTcp } from '../tcp/connect.ts';
import type { Patience } from '../tcp/patience.ts';
import { secure } from '../tcp/tls.ts';
import { exchange } from './exchange.ts';
import { USUAL_HEADERS } from './session.ts';

const MAX_REDIRECTS = 2;
const TITLE_WITHIN = 64 << 10;

export interface FrontPage {
  server?: string;
  title?: string;
  certificateSubject?: string;
}

function titleOf(html = ''): string | undefined {
  const [, title] = /<title[^<>]{0,200}>([^<]{1,500})/i.exec(html.slice(0, TITLE_WITHIN)) ?? [];
  return title?.replace(/(&nbsp;|\s)+/g, ' ').trim();
}

/** What a web server shows to anyone, as far as it got. A redirect is followed only within that server. */
export async function readFrontPage(address: string, tls: boolean, patience: Patience): Promise<FrontPage> {
  const port = tls ? 443 : 80;
  const page: FrontPage = {};

  async function visit(url: URL, redirects: number): Promise<void> {
    let socket = await connectTcp([address], port, patience);
    if (tls) {
      const secured = await secure(socket, { host: address, verifyCertificate: false }, patience);
      const subject = Object.entries(secured.socket.getPeerCertificate().subject ?? {});
      page.certificateSubject = subject.map(([key, value]) => `${key}=${String(value)}`).join(', ');
      socket = secured.socket;
    }
    const request = { method: 'GET', url, headers: USUAL_HEADERS };
    const { headers, body } = await exchange(
      socket,
      request,
      (head) => {
        page.server ??= head.headers.server?.toString();
        return !head.headers.location;
      },
      patience,
    );
    page.title = titleOf(body?.text);
    const target = headers.location && new URL(headers.location, url);
    if (target && target.origin === url.origin && redirects < MAX_REDIRECTS) await visit(target, redirects + 1);
  }

  const front = new URL(`${tls ? 'https' : 'http'}://${hostAndPort(hostForUrl(address), port)}/`);
  await visit(front, 0).catch(() => undefined);
  return page;
}
