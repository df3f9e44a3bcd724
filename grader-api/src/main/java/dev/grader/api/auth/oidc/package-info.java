/**
 * Sign-in through a university's OpenID Connect provider. Spring Security's client makes the exchange and checks the ID
 * token; this package finds the user, and starts an ordinary session. It has no beans unless an issuer is configured.
 */
@NullMarked
package dev.grader.api.auth.oidc;

import org.jspecify.annotations.NullMarked;
