// Times are seconds since the epoch.
export default `
CREATE TABLE series (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  node_id INTEGER NOT NULL,
  key TEXT NOT NULL,
  shape TEXT NOT NULL,
  -- Journal entries up to this one are already in the series' blocks.
  compacted_through INTEGER NOT NULL DEFAULT 0,
  UNIQUE (node_id, key)
) STRICT;

CREATE TABLE series_blocks (
  series_id INTEGER NOT NULL REFERENCES series ON DELETE CASCADE,
  tier INTEGER NOT NULL,
  start INTEGER NOT NULL,
  samples BLOB NOT NULL,
  UNIQUE (series_id, tier, start)
) STRICT;

CREATE TABLE series_journal (id INTEGER PRIMARY KEY AUTOINCREMENT, samples BLOB NOT NULL) STRICT;

-- The latest parcel stored from each of the engine's last runs.
CREATE TABLE history_receipts (id INTEGER PRIMARY KEY, run TEXT NOT NULL, serial INTEGER NOT NULL) STRICT`;
