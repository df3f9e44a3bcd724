package dev.grader.api.infrastructure.http;

import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

/** The answer to a put. */
public final class PutResponse {
    private PutResponse() {}

    public static <T> ResponseEntity<T> of(T body, boolean created) {
        return new ResponseEntity<>(body, created ? HttpStatus.CREATED : HttpStatus.OK);
    }
}
