export default `
CREATE TABLE events (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  -- When it was stored, which rises with the id. The time that the sender gave is among the details.
  received_at INTEGER NOT NULL,
  details TEXT NOT NULL
) STRICT;
CREATE INDEX events_by_arrival ON events (received_at);

-- Each event's words, with its node and severity as words too, so that any search is one pass over this index.
CREATE VIRTUAL TABLE event_words USING fts5 (
  words, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '._'"
);

-- The latest parcel stored from each of the engine's last runs.
CREATE TABLE events_receipts (id INTEGER PRIMARY KEY, run TEXT NOT NULL, serial INTEGER NOT NULL) STRICT`;
