-- Flyway checks this file against databases in use: once released, change the schema in a new migration.

-- The files that the exercise's key `files` names, such as a driver or a Makefile, as a JSON object of texts by path.
ALTER TABLE exercise_version ADD COLUMN files text NOT NULL DEFAULT '{}';

-- A program that was handed in while the service lacked a compiler, a runtime or the sandbox. It has no score and no part
-- in any grade. Once it can be graded it becomes the attempt with the same id and time, and this row is deleted.
CREATE TABLE waiting_attempt (
    id               uuid        PRIMARY KEY,
    exercise_id      bigint      NOT NULL,
    exercise_version integer     NOT NULL,
    student_id       identifier  NOT NULL REFERENCES account,
    submitted_by     identifier  NOT NULL REFERENCES account,
    token_id         uuid,
    submitted_at     timestamptz NOT NULL,
    idempotency_key  text        COLLATE "C",
    submission       bytea       NOT NULL,
    -- What is missing, for staff.
    reason           text        NOT NULL,
    FOREIGN KEY (exercise_id, exercise_version) REFERENCES exercise_version
);
