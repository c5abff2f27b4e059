export default `
-- What each device was found to be, with the source of each fact. Null until it has been asked.
ALTER TABLE nodes ADD COLUMN detected TEXT;
-- What the user says instead.
ALTER TABLE nodes ADD COLUMN corrections TEXT;
ALTER TABLE nodes ADD COLUMN mdns_name TEXT;

-- A muted node raises no alarms. Where a scan has muted it, that is a proposal until the user answers.
ALTER TABLE nodes ADD COLUMN muted INTEGER NOT NULL DEFAULT 0;
ALTER TABLE nodes ADD COLUMN mute_proposed INTEGER NOT NULL DEFAULT 0;
CREATE INDEX nodes_with_proposal ON nodes (id) WHERE mute_proposed;

ALTER TABLE scan_schedules ADD COLUMN mute_clients INTEGER NOT NULL DEFAULT 0`;
