export default `
-- As the user wrote them, with their comments.
CREATE TABLE device_profiles (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL, source TEXT NOT NULL) STRICT`;
