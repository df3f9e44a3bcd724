package dev.grader.api.access;

import dev.grader.api.http.Problem;

/** A caller's rights in one course. Only {@link Access} makes one, so holding it shows that the course is open. */
public final class Standing {
    private final String user;
    private final String course;
    private final Role role;

    Standing(String user, String course, Role role) {
        this.user = user;
        this.course = course;
        this.role = role;
    }

    public String user() {
        return user;
    }

    public String course() {
        return course;
    }

    public Role role() {
        return role;
    }

    public boolean may(Permission permission) {
        return permission.grantedTo(role);
    }

    /** Everyone may act for themselves; to act for another takes the permission. */
    public boolean mayActFor(String other, Permission permission) {
        return user.equals(other) || may(permission);
    }

    public Standing require(Permission permission) {
        if (!may(permission)) {
            throw Problem.forbidden(permission.refusal());
        }
        return this;
    }

    public void requireToActFor(String other, Permission permission) {
        if (!mayActFor(other, permission)) {
            throw Problem.forbidden(permission.refusal()).at("student");
        }
    }
}
