export default `
-- Problems that events have told of, whose alarms wait. With no due_at, for their node's maintenance to end.
CREATE TABLE held_problems (key TEXT PRIMARY KEY, document TEXT NOT NULL, time INTEGER NOT NULL, due_at INTEGER) STRICT;
CREATE INDEX held_problems_by_due ON held_problems (due_at);

-- What the rules last made of an alarm. root_id is the alarm that pages for it, by the policies in policy_ids.
CREATE TABLE paging_records (
  alarm_id INTEGER PRIMARY KEY REFERENCES alarms ON DELETE CASCADE,
  root_id INTEGER NOT NULL,
  text TEXT NOT NULL,
  policy_ids TEXT NOT NULL,
  -- How often the alarm has come to need attention anew.
  episode INTEGER NOT NULL
) STRICT;
CREATE INDEX paging_records_by_root ON paging_records (root_id);

ALTER TABLE pages ADD COLUMN episode INTEGER NOT NULL DEFAULT 0;
-- The policies that sent it. Null where that was not recorded.
ALTER TABLE pages ADD COLUMN policy_ids TEXT;
CREATE INDEX pages_undelivered ON pages (channel_id) WHERE state IN ('waiting', 'failed');

-- Whether its problem has lasted, or cannot mend by itself.
ALTER TABLE channels ADD COLUMN failing INTEGER NOT NULL DEFAULT 0;

DELETE FROM facts WHERE key = 'lastAlarmSeenByPaging'`;
