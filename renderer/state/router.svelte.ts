import { hrefOf, parseRoute } from '#renderer/lib/route.ts';
import './session.ts';

type Parameters = Record<string, string | number | undefined>;

class Router {
  #route = $state.raw(parseRoute(location.hash));
  readonly segments = $derived(this.#route.segments);
  readonly query = $derived(this.#route.query);

  constructor() {
    addEventListener('hashchange', () => (this.#route = parseRoute(location.hash)));
  }

  go(path: string, query?: Parameters): void {
    location.hash = hrefOf(path, query);
  }

  /** Keeps a screen's filters in its address, so that Back returns to them, without adding to the history. */
  setQuery(changes: Parameters): void {
    const path = `/${this.segments.map(encodeURIComponent).join('/')}`;
    const href = hrefOf(path, { ...this.query, ...changes });
    history.replaceState(null, '', href);
    this.#route = parseRoute(href);
  }
}

export const router = new Router();

/** Makes a command go first to the screen that shows what comes of it. */
export const onScreen = (path: string, run: () => unknown) => () => {
  router.go(path);
  return run();
};
