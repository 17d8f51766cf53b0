-- +goose Up
-- An uploaded problem, from the queue to its answer.
CREATE TABLE large_solves (
    id         TEXT PRIMARY KEY,
    state      TEXT NOT NULL CHECK (state IN ('waiting', 'running', 'done', 'cancelled', 'lost')),
    -- The sender's address, kept until the solve ends, and how many of theirs were ahead of it.
    client     TEXT NOT NULL,
    turn       BIGINT NOT NULL,
    is_long    BOOLEAN NOT NULL,
    stopping   BOOLEAN NOT NULL,
    added_at   BIGINT NOT NULL,
    touched_at BIGINT NOT NULL,
    -- The size of the file, and then of the answer.
    bytes      BIGINT NOT NULL,
    record     BYTEA NOT NULL
);
CREATE INDEX large_solves_by_state ON large_solves (state, turn, added_at);

-- Apart, because SQLite writes a whole row again at each report of progress.
CREATE TABLE large_files (
    solve_id TEXT PRIMARY KEY REFERENCES large_solves ON DELETE CASCADE,
    content  BYTEA NOT NULL
);
