-- +goose Up
CREATE TABLE users (
    id         TEXT PRIMARY KEY,
    -- In lower case. An account that only a learning platform signs in has none.
    login      TEXT UNIQUE,
    name       TEXT NOT NULL,
    password   TEXT NOT NULL,
    rank       TEXT NOT NULL CHECK (rank IN ('member', 'instructor', 'administrator')),
    created_at BIGINT NOT NULL
);

-- Of a secret, here and elsewhere, only the SHA-256 is kept.
CREATE TABLE sign_ins (
    secret     TEXT PRIMARY KEY,
    user_id    TEXT NOT NULL REFERENCES users ON DELETE CASCADE,
    -- The origin of the learning platform that may frame the pages.
    frame      TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX sign_ins_by_user ON sign_ins (user_id);

-- A link sets its user's password or, with no user, makes the first administrator.
CREATE TABLE account_links (
    secret     TEXT PRIMARY KEY,
    user_id    TEXT REFERENCES users ON DELETE CASCADE,
    expires_at BIGINT NOT NULL
);
CREATE INDEX account_links_by_user ON account_links (user_id);

-- Counts of recent tries at a password, shared by all replicas.
CREATE TABLE tries (
    subject    TEXT PRIMARY KEY,
    count      BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
