-- +goose Up
CREATE TABLE courses (
    id         TEXT PRIMARY KEY,
    title      TEXT NOT NULL,
    zone       TEXT NOT NULL,
    join_code  TEXT UNIQUE,
    created_at BIGINT NOT NULL
);

CREATE TABLE members (
    id              TEXT PRIMARY KEY,
    course_id       TEXT NOT NULL REFERENCES courses ON DELETE CASCADE,
    user_id         TEXT REFERENCES users ON DELETE SET NULL,
    role            TEXT NOT NULL CHECK (role IN ('student', 'assistant', 'instructor')),
    student_id      TEXT NOT NULL,
    -- The id in lower case. Staff have none.
    student_key     TEXT,
    name            TEXT NOT NULL,
    -- The personal link that hands over this place, and the user who made it.
    link            TEXT UNIQUE,
    link_by         TEXT NOT NULL DEFAULT '',
    link_expires_at BIGINT NOT NULL DEFAULT 0,
    UNIQUE (course_id, student_key),
    UNIQUE (user_id, course_id)
);

CREATE TABLE assignments (
    id                 TEXT PRIMARY KEY,
    course_id          TEXT NOT NULL REFERENCES courses ON DELETE CASCADE,
    title              TEXT NOT NULL,
    revision           BIGINT NOT NULL,
    opens_at           BIGINT NOT NULL,
    due_at             BIGINT NOT NULL,
    attempts           BIGINT NOT NULL,
    counts_last        BOOLEAN NOT NULL,
    late_days          BIGINT NOT NULL,
    late_penalty       BIGINT NOT NULL,
    feedback           TEXT NOT NULL,
    solutions          TEXT NOT NULL,
    feedback_released  BOOLEAN NOT NULL DEFAULT FALSE,
    solutions_released BOOLEAN NOT NULL DEFAULT FALSE,
    created_at         BIGINT NOT NULL
);
CREATE INDEX assignments_by_course ON assignments (course_id);

-- Every revision of an assignment's exercise file.
CREATE TABLE exercises (
    assignment_id TEXT NOT NULL REFERENCES assignments ON DELETE CASCADE,
    revision      BIGINT NOT NULL,
    text          TEXT NOT NULL,
    points        DOUBLE PRECISION NOT NULL,
    created_at    BIGINT NOT NULL,
    PRIMARY KEY (assignment_id, revision)
);

-- One student on one assignment. Whatever changes their work locks this row first.
CREATE TABLE works (
    assignment_id  TEXT NOT NULL REFERENCES assignments ON DELETE CASCADE,
    member_id      TEXT NOT NULL REFERENCES members ON DELETE CASCADE,
    version        BIGINT NOT NULL DEFAULT 0,
    due_at         BIGINT NOT NULL DEFAULT 0,
    extra_attempts BIGINT NOT NULL DEFAULT 0,
    draft_version  BIGINT NOT NULL DEFAULT 0,
    draft_saved_at BIGINT NOT NULL DEFAULT 0,
    draft          TEXT,
    -- It leads to the student's variant without a search, and only saves time.
    shortcut       TEXT NOT NULL DEFAULT '',
    PRIMARY KEY (assignment_id, member_id)
);
CREATE INDEX works_by_member ON works (member_id);
CREATE INDEX works_by_due_time ON works (assignment_id, due_at);

CREATE TABLE submissions (
    id              TEXT PRIMARY KEY,
    assignment_id   TEXT NOT NULL,
    member_id       TEXT NOT NULL,
    attempt         BIGINT NOT NULL,
    received_at     BIGINT NOT NULL,
    revision        BIGINT NOT NULL,
    -- The revision of its latest mark, or 0. While the assignment's is higher, it waits to be marked.
    marked_revision BIGINT NOT NULL DEFAULT 0,
    -- A digest of the form and its answers, by which a repeat is known.
    fingerprint     TEXT NOT NULL,
    fields          TEXT NOT NULL,
    text            TEXT NOT NULL,
    FOREIGN KEY (assignment_id, member_id) REFERENCES works ON DELETE CASCADE,
    UNIQUE (assignment_id, member_id, attempt)
);
CREATE INDEX submissions_by_marking ON submissions (assignment_id, marked_revision);

-- result is the JSON of the grade command, and summary the same without its sentences.
CREATE TABLE marks (
    submission_id TEXT NOT NULL REFERENCES submissions ON DELETE CASCADE,
    revision      BIGINT NOT NULL,
    made_at       BIGINT NOT NULL,
    summary       TEXT NOT NULL,
    result        TEXT NOT NULL,
    PRIMARY KEY (submission_id, revision)
);

CREATE TABLE overrides (
    submission_id TEXT NOT NULL REFERENCES submissions ON DELETE CASCADE,
    position      BIGINT NOT NULL,
    question      TEXT NOT NULL,
    score         DOUBLE PRECISION,
    comment       TEXT NOT NULL,
    made_by       TEXT NOT NULL,
    made_at       BIGINT NOT NULL,
    PRIMARY KEY (submission_id, position)
);
