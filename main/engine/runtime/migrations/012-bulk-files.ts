// These tables are empty by now: `storage/backup-file.ts` has moved their rows to files of their own.
export default `
DROP TABLE event_words;
DROP TABLE events;
DROP TABLE series_journal;
DROP TABLE series_blocks;
DROP TABLE series;

-- What is on its way to a bulk file.
CREATE TABLE parcels (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  file TEXT NOT NULL,
  run TEXT NOT NULL,
  serial INTEGER NOT NULL,
  document TEXT NOT NULL,
  bytes BLOB
) STRICT`;
