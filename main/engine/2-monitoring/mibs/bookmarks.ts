import type { Runtime } from '../../runtime/runtime.ts';

interface Bookmark {
  oid: string;
  name: string;
}

/** The places in the MIB tree that the user has named. */
export class Bookmarks {
  constructor(private readonly runtime: Runtime) {}

  /** By name. */
  list(): Bookmark[] {
    return this.runtime.database.all('SELECT oid, name FROM mib_bookmarks ORDER BY name COLLATE NOCASE');
  }

  save({ oid, name }: Bookmark): undefined {
    this.#edit('REPLACE INTO mib_bookmarks (oid, name) VALUES (?, ?)', oid, name);
  }

  delete(oid: string): undefined {
    this.#edit('DELETE FROM mib_bookmarks WHERE oid = ?', oid);
  }

  #edit(sql: string, ...values: string[]): void {
    const { database, push } = this.runtime;
    database.run(sql, ...values);
    database.afterCommit(() => push('mibs.bookmarksChanged', {}));
  }
}
