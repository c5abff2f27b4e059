export default `
-- The parts that a device has reported, so that they and their charts are there while it is not.
CREATE TABLE device_parts (node_id INTEGER PRIMARY KEY REFERENCES nodes ON DELETE CASCADE, document TEXT NOT NULL) STRICT;

CREATE TABLE neighbours (node_id INTEGER PRIMARY KEY REFERENCES nodes ON DELETE CASCADE, document TEXT NOT NULL) STRICT;

CREATE TABLE health_rules (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  node_id INTEGER REFERENCES nodes ON DELETE CASCADE,
  settings TEXT NOT NULL
) STRICT;
CREATE INDEX health_rules_by_node ON health_rules (node_id);

ALTER TABLE ports ADD COLUMN watched INTEGER NOT NULL DEFAULT 0;

-- An upgrade must page nobody for what was wrong before it.
INSERT INTO facts (key, value) SELECT 'lastNodeWithoutHealthAlarms', max(id) FROM nodes HAVING count(*) > 0`;
