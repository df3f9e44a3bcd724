package dev.grader.api.infrastructure.http;

import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/** Builds the response to a PUT: 201 if the resource was created, otherwise 200. */
public final class PutResponse {
    private PutResponse() {}

    public static <T> ResponseEntity<T> of(T body, boolean created) {
        return new ResponseEntity<>(body, created ? HttpStatus.CREATED : HttpStatus.OK);
    }
}
