package dev.grader.api.lti.platform;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Our signing keys. After a rotation the old key stays published for a week, for the tokens that it signed and for
 * LMSs' caches.
 */
@Component
public final class ToolKeys {
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    ToolKeys(JdbcClient jdbc, TransactionTemplate transaction) {
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    public String sign(JWTClaimsSet claims) {
        RSAKey key = published().get(0);
        var jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256)
                        .type(JOSEObjectType.JWT)
                        .keyID(key.getKeyID())
                        .build(),
                claims);
        try {
            jwt.sign(new RSASSASigner(key));
        } catch (JOSEException e) {
            throw new IllegalStateException("Every Java platform can sign with RSA", e);
        }
        return jwt.serialize();
    }

    /** Returns the public keys as a JSON Web Key Set. */
    public Map<String, Object> publicSet() {
        return new JWKSet(List.<JWK>copyOf(published())).toJSONObject(true);
    }

    /** Generates a new signing key and returns its id. With {@code atOnce}, the old keys are withdrawn immediately. */
    String rotate(boolean atOnce) {
        RSAKey key = generate();
        transaction.executeWithoutResult(status -> {
            jdbc.sql("LOCK TABLE tool_key IN EXCLUSIVE MODE").update();
            jdbc.sql("DELETE FROM tool_key WHERE ? OR retired_at < now() - interval '7 days'")
                    .param(atOnce)
                    .update();
            jdbc.sql("UPDATE tool_key SET retired_at = now() WHERE retired_at IS NULL")
                    .update();
            add(key);
        });
        return key.getKeyID();
    }

    /** Returns the published keys, with the current signing key first. Generates one if there is none. */
    private List<RSAKey> published() {
        List<RSAKey> keys = jdbc.sql(
                        "SELECT jwk FROM tool_key WHERE coalesce(retired_at > now() - interval '7 days', true) ORDER BY retired_at DESC NULLS FIRST")
                .query((row, n) -> parse(row.getString("jwk")))
                .list();
        if (keys.isEmpty()) {
            add(generate());
            return published();
        }
        return keys;
    }

    /** Stores a key. If several instances create the first key at once, one insert wins. */
    private void add(RSAKey key) {
        jdbc.sql("INSERT INTO tool_key (id, jwk) VALUES (?, ?) ON CONFLICT DO NOTHING")
                .params(key.getKeyID(), key.toJSONString())
                .update();
    }

    private static RSAKey generate() {
        try {
            return new RSAKeyGenerator(2048)
                    .keyUse(KeyUse.SIGNATURE)
                    .algorithm(JWSAlgorithm.RS256)
                    .keyIDFromThumbprint(true)
                    .generate();
        } catch (JOSEException e) {
            throw new IllegalStateException("Every Java platform can make an RSA key", e);
        }
    }

    private static RSAKey parse(String jwk) {
        try {
            return RSAKey.parse(jwk);
        } catch (ParseException e) {
            throw new IllegalStateException("A stored key is damaged", e);
        }
    }
}
