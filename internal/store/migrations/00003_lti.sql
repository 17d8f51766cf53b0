-- +goose Up
-- The key that signs our messages, in PKCS #1.
CREATE TABLE lti_keys (
    id      BIGINT PRIMARY KEY,
    private BYTEA NOT NULL
);

CREATE TABLE lti_platforms (
    id          TEXT PRIMARY KEY,
    name        TEXT NOT NULL,
    issuer      TEXT NOT NULL,
    client_id   TEXT NOT NULL,
    deployments TEXT NOT NULL,
    origins     TEXT NOT NULL,
    auth_url    TEXT NOT NULL,
    token_url   TEXT NOT NULL,
    keys_url    TEXT NOT NULL,
    audience    TEXT NOT NULL,
    -- A removed platform keeps its row: its people have no other way to their courses.
    removed     BOOLEAN NOT NULL DEFAULT FALSE,
    UNIQUE (issuer, client_id)
);

-- A login that waits for its launch. login holds the nonce.
CREATE TABLE lti_logins (
    state       TEXT PRIMARY KEY,
    browser     TEXT NOT NULL,
    platform_id TEXT NOT NULL REFERENCES lti_platforms ON DELETE CASCADE,
    login       TEXT NOT NULL,
    expires_at  BIGINT NOT NULL
);

CREATE TABLE lti_users (
    platform_id TEXT NOT NULL REFERENCES lti_platforms ON DELETE CASCADE,
    subject     TEXT NOT NULL,
    user_id     TEXT NOT NULL UNIQUE REFERENCES users ON DELETE CASCADE,
    PRIMARY KEY (platform_id, subject)
);

-- A launch that waits for an instructor to choose a course or an assignment.
CREATE TABLE lti_visits (
    id          TEXT PRIMARY KEY,
    user_id     TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    platform_id TEXT NOT NULL REFERENCES lti_platforms ON DELETE CASCADE,
    launch      TEXT NOT NULL,
    expires_at  BIGINT NOT NULL
);
CREATE INDEX lti_visits_by_user ON lti_visits (user_id);

-- A code by which a platform's course is connected to the course of the instructor who made it.
CREATE TABLE lti_codes (
    member_id  TEXT PRIMARY KEY REFERENCES members ON DELETE CASCADE,
    secret     TEXT NOT NULL UNIQUE,
    expires_at BIGINT NOT NULL
);

-- A platform's course.
CREATE TABLE lti_contexts (
    id          TEXT PRIMARY KEY,
    platform_id TEXT NOT NULL REFERENCES lti_platforms ON DELETE CASCADE,
    deployment  TEXT NOT NULL,
    context     TEXT NOT NULL,
    title       TEXT NOT NULL,
    course_id   TEXT NOT NULL REFERENCES courses ON DELETE CASCADE,
    UNIQUE (platform_id, deployment, context)
);
CREATE INDEX lti_contexts_by_course ON lti_contexts (course_id);

-- A student's place outlasts their account, so deleting that gains no new attempts.
CREATE TABLE lti_students (
    context_id TEXT NOT NULL REFERENCES lti_contexts ON DELETE CASCADE,
    subject    TEXT NOT NULL,
    member_id  TEXT NOT NULL REFERENCES members ON DELETE CASCADE,
    PRIMARY KEY (context_id, subject),
    UNIQUE (member_id, context_id)
);

CREATE TABLE lti_links (
    id            TEXT PRIMARY KEY,
    context_id    TEXT NOT NULL REFERENCES lti_contexts ON DELETE CASCADE,
    link          TEXT NOT NULL,
    title         TEXT NOT NULL,
    -- The assignment that the link names. In a copied course that is not the one it opens.
    named         TEXT NOT NULL,
    assignment_id TEXT NOT NULL REFERENCES assignments ON DELETE CASCADE,
    line_item     TEXT NOT NULL,
    UNIQUE (context_id, link)
);
CREATE INDEX lti_links_by_assignment ON lti_links (assignment_id);

-- How far one student's mark has got towards one link's column.
CREATE TABLE lti_deliveries (
    link_id      TEXT NOT NULL REFERENCES lti_links ON DELETE CASCADE,
    member_id    TEXT NOT NULL REFERENCES members ON DELETE CASCADE,
    -- The version of the work that has been dealt with, and when the clock may release its mark.
    version      BIGINT NOT NULL DEFAULT -1,
    release_at   BIGINT NOT NULL DEFAULT 0,
    -- What the platform last took.
    given        DOUBLE PRECISION,
    maximum      DOUBLE PRECISION NOT NULL DEFAULT 0,
    submitted_at BIGINT NOT NULL DEFAULT 0,
    -- Tries are counted as they begin, so that a crash counts too. wait_until ends a lease or a back-off.
    tries        BIGINT NOT NULL,
    tried_at     BIGINT NOT NULL,
    leased       BOOLEAN NOT NULL,
    wait_until   BIGINT NOT NULL,
    problem      TEXT NOT NULL DEFAULT '',
    PRIMARY KEY (link_id, member_id)
);
CREATE INDEX lti_deliveries_by_member ON lti_deliveries (member_id);
