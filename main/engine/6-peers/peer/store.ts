import path from 'node:path';
import { Database } from '../../runtime/database.ts';

const migrations = [
  `CREATE TABLE facts (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;
   CREATE TABLE plan_parts (name TEXT PRIMARY KEY, digest TEXT NOT NULL, sealed BLOB NOT NULL) STRICT;
   CREATE TABLE spool (serial INTEGER PRIMARY KEY, message BLOB NOT NULL) STRICT`,
];

/** What a peer keeps across its restarts: who it is, its plan, and the results that NATS has not yet taken. */
export const openPeerStore = (folder: string) => new Database(path.join(folder, 'peer.db'), migrations);
