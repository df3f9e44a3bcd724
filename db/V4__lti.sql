-- Flyway checks this file against databases in use: once released, change the schema in a new migration.

-- One registration with an LMS. Many schools share an issuer, so it takes the client id too.
CREATE TABLE platform (
    name            identifier PRIMARY KEY,
    issuer          text       NOT NULL,
    client_id       text       NOT NULL,
    deployment_ids  text[]     NOT NULL,
    auth_url        text       NOT NULL,
    token_url       text       NOT NULL,
    jwks_url        text       NOT NULL,
    -- Whom a request for an access token is addressed to, if not the token URL.
    audience        text,
    -- Where its services are, beside the origins of the URLs above.
    service_origins text[]     NOT NULL,
    UNIQUE (issuer, client_id)
);

-- Our own keys. The newest signs, and a retired one is published for a while yet.
CREATE TABLE tool_key (
    id         text        PRIMARY KEY,
    jwk        text        NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    retired_at timestamptz
);
CREATE UNIQUE INDEX tool_key_in_use ON tool_key ((true)) WHERE retired_at IS NULL;

-- An administrator's leave for one LMS to register itself.
CREATE TABLE platform_invitation (
    digest     bytea       PRIMARY KEY,
    name       identifier  NOT NULL,
    origin     text        NOT NULL,
    expires_at timestamptz NOT NULL
);

-- A login that has been sent to the LMS, and whose launch has not come yet.
CREATE TABLE login (
    state_digest   bytea       PRIMARY KEY,
    -- Of the secret that the browser keeps meanwhile, in a cookie or in the LMS's own page.
    binding_digest bytea       NOT NULL,
    nonce          text        NOT NULL,
    platform       identifier  NOT NULL REFERENCES platform ON DELETE CASCADE,
    deployment_id  text,
    target         text        NOT NULL,
    storage        text,
    expires_at     timestamptz NOT NULL
);
CREATE INDEX login_by_expiry ON login (expires_at);

-- The LMS's course that a course belongs to.
CREATE TABLE context (
    course_id       identifier PRIMARY KEY REFERENCES course,
    platform        identifier NOT NULL REFERENCES platform,
    deployment_id   text       NOT NULL,
    context_id      text       NOT NULL,
    memberships_url text,
    line_items_url  text,
    -- Links carry it, so that a copy of the LMS's course can show which course it was copied from.
    copy_key        uuid       NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    UNIQUE (platform, deployment_id, context_id)
);

-- An instructor is choosing what to link to.
CREATE TABLE deep_link (
    id         uuid        PRIMARY KEY,
    course_id  identifier  NOT NULL REFERENCES context,
    account_id identifier  NOT NULL REFERENCES account,
    -- The LMS's settings claim, as JSON.
    settings   text        NOT NULL,
    expires_at timestamptz NOT NULL
);

-- A link in the LMS to an exercise or an assignment, with its column in the LMS's gradebook.
CREATE TABLE resource_link (
    id            bigint     GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    course_id     identifier NOT NULL REFERENCES context,
    link_id       text       NOT NULL,
    title         text       NOT NULL,
    exercise_id   bigint     REFERENCES exercise,
    assignment_id bigint     REFERENCES assignment ON DELETE CASCADE,
    line_item_url text,
    -- Whether an instructor has asked for a column to be made where the LMS has none.
    make_column   boolean    NOT NULL DEFAULT false,
    UNIQUE (course_id, link_id),
    CHECK ((exercise_id IS NULL) <> (assignment_id IS NULL))
);

-- The outbox. A row says that a student's grade may have changed; what is sent is the grade at the time of sending.
CREATE TABLE passback (
    link_id      bigint      NOT NULL REFERENCES resource_link ON DELETE CASCADE,
    student_id   identifier  NOT NULL,
    -- Counts the changes, so that one during a post is not taken for sent.
    revision     bigint      NOT NULL DEFAULT 1,
    -- When to look at it next; null if there is nothing to do.
    due_at       timestamptz DEFAULT now(),
    state        text        NOT NULL DEFAULT 'waiting',
    detail       text,
    failures     integer     NOT NULL DEFAULT 0,
    -- The timestamp of the last post that may have arrived, and the latest submission that one has told of.
    stamp        timestamptz,
    announced_at timestamptz,
    -- The grade that the LMS is known to have, as text; null while that is in doubt.
    confirmed    text,
    PRIMARY KEY (link_id, student_id)
);
CREATE INDEX passback_by_time ON passback (due_at) WHERE due_at IS NOT NULL;

-- Queues the grades of a course; of one exercise or one student, if these are given.
CREATE FUNCTION queue_passback(of_course text, of_exercise bigint, of_student text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF NOT EXISTS (SELECT FROM resource_link WHERE course_id = of_course COLLATE "C") THEN
        RETURN;
    END IF;
    INSERT INTO passback AS p (link_id, student_id)
    SELECT DISTINCT l.id, m.account_id
    FROM resource_link l
    JOIN exercise e ON e.course_id = l.course_id AND (e.id = l.exercise_id OR e.assignment_id = l.assignment_id)
    CROSS JOIN LATERAL (
        SELECT of_student COLLATE "C" WHERE of_student IS NOT NULL
        UNION ALL
        SELECT account_id FROM member WHERE of_student IS NULL AND course_id = l.course_id AND role = 'student'
    ) m (account_id)
    WHERE l.course_id = of_course COLLATE "C" AND e.id = coalesce(of_exercise, e.id)
    ORDER BY l.id, m.account_id
    ON CONFLICT (link_id, student_id) DO UPDATE SET revision = p.revision + 1, due_at = now();
END
$$;

-- These write to the outbox in the transaction that changes a grade, its maximum, or the time until which it is held.
CREATE FUNCTION grade_changed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM queue_passback(NEW.course_id, NEW.exercise_id, NEW.student_id);
    RETURN NULL;
END
$$;
CREATE TRIGGER passback AFTER INSERT ON grade_change FOR EACH ROW EXECUTE FUNCTION grade_changed();

CREATE FUNCTION worth_changed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM queue_passback(course_id, id, NULL) FROM exercise WHERE id = NEW.exercise_id;
    RETURN NULL;
END
$$;
CREATE TRIGGER passback AFTER INSERT ON exercise_version FOR EACH ROW EXECUTE FUNCTION worth_changed();

CREATE FUNCTION policy_changed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM queue_passback(coalesce(NEW.course_id, OLD.course_id), NULL, NULL);
    RETURN NULL;
END
$$;
-- At the commit, when the assignment has its exercises.
CREATE CONSTRAINT TRIGGER passback AFTER UPDATE OR DELETE ON assignment DEFERRABLE INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION policy_changed();

CREATE FUNCTION extension_ended() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM queue_passback(course_id, NULL, OLD.student_id) FROM assignment WHERE id = OLD.assignment_id;
    RETURN NULL;
END
$$;
CREATE TRIGGER passback AFTER DELETE ON extension FOR EACH ROW EXECUTE FUNCTION extension_ended();

-- Grades that had nowhere to go can be sent once their student is known in the LMS.
CREATE FUNCTION student_known() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM queue_passback(NEW.course_id, NULL, NEW.account_id);
    RETURN NULL;
END
$$;
CREATE TRIGGER passback AFTER INSERT OR UPDATE ON outside_id FOR EACH ROW WHEN (NEW.kind = 'lti')
    EXECUTE FUNCTION student_known();
