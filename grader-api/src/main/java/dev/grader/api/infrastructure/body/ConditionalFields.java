package dev.grader.api.infrastructure.body;

/** A request record in which one field can make another irrelevant. The constraints of an unused field are not checked. */
public interface ConditionalFields {
    boolean uses(String field);
}
