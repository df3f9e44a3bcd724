package dev.grader.core.internal.kernel.term;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operator at the top of a {@link Node}. Productions of the same shape share a constructor, whatever their sorts.
 * That is how {@code succ(nv)} is both a value and a term.
 */
public final class Constructor {
    /** The kinds of node. */
    public enum Role {
        SYNTAX,
        MAP,
        /** A judgment that students derive. */
        JUDGMENT,
        /** A judgment that the engine decides. */
        HELPER,
        FUNCTION,
        BUILTIN
    }

    /**
     * One production.
     *
     * @param slots the sorts of the parts
     * @param within the sorts of the node if its parts have those sorts, as a bit mask
     */
    public record Signature(List<Sort> slots, long within) {}

    /**
     * Which name a production binds, and where.
     *
     * @param binder the slot of the name that is bound, or -1
     * @param scope the slots in which it is bound, as a bit mask
     * @param quantifier whether {@code ≽} and {@code generalises} take it for the ∀ of a type scheme
     */
    public record BindingSpec(int binder, long scope, boolean quantifier) {
        public static final BindingSpec PLAIN = new BindingSpec(-1, 0, false);
    }

    private static final Term[] NO_PARTS = {};

    final int seed;
    final int flags;
    private final int id;
    private final String key;
    private final Role role;
    private final List<Signature> signatures;
    /** The signatures as bit masks, the slots' and then the node's, because they are read for every new node. */
    private final long[][] table;

    private final BindingSpec binding;
    private final boolean associative;
    private final @Nullable Builtin builtin;
    private final int[] inputs;
    private final int[] outputs;
    private final Node constant;

    private Constructor(
            int id,
            String key,
            Role role,
            List<Signature> signatures,
            BindingSpec binding,
            boolean associative,
            @Nullable Builtin builtin,
            long results) {
        this.id = id;
        this.key = key;
        this.role = role;
        this.signatures = List.copyOf(signatures);
        this.binding = binding;
        this.associative = associative;
        this.builtin = builtin;
        int count = role == Role.SYNTAX || role == Role.MAP || role == Role.BUILTIN
                ? 0
                : signatures.get(0).slots().size();
        inputs = slots(~results, count);
        outputs = slots(results, count);
        seed = Term.mix(4, key.hashCode());
        flags = (binding.binder() >= 0 ? Term.HAS_BINDER : 0)
                | (associative ? Term.HAS_SEQUENCE : 0)
                | (role == Role.FUNCTION || role == Role.BUILTIN ? Term.HAS_CALL : 0);
        table = new long[signatures.size()][];
        for (int s = 0; s < table.length; s++) {
            List<Sort> slots = signatures.get(s).slots();
            table[s] = new long[slots.size() + 1];
            for (int i = 0; i < slots.size(); i++) {
                table[s][i] = slots.get(i).bit();
            }
            table[s][slots.size()] = signatures.get(s).within();
        }
        constant = Node.of(this, NO_PARTS);
    }

    public static Constructor syntax(
            int id, String key, List<Signature> signatures, BindingSpec binding, boolean associative) {
        return new Constructor(id, key, Role.SYNTAX, signatures, binding, associative, null, 0);
    }

    /** The constructor of all finite maps; each signature gives a key's sort and a value's. */
    public static Constructor map(int id, List<Signature> signatures) {
        return new Constructor(id, "{}", Role.MAP, signatures, BindingSpec.PLAIN, false, null, 0);
    }

    /** A judgment, helper judgment or function. {@code results} is a bit mask of the slots that are results. */
    public static Constructor relation(int id, String key, Role role, Signature signature, long results) {
        return new Constructor(id, key, role, List.of(signature), BindingSpec.PLAIN, false, null, results);
    }

    public static Constructor builtin(int id, Builtin builtin) {
        return new Constructor(id, builtin.name(), Role.BUILTIN, List.of(), BindingSpec.PLAIN, false, builtin, 0);
    }

    private static int[] slots(long chosen, int count) {
        int[] slots = new int[count];
        int found = 0;
        for (int slot = 0; slot < count; slot++) {
            if (((chosen >> slot) & 1) != 0) {
                slots[found++] = slot;
            }
        }
        return Arrays.copyOf(slots, found);
    }

    long sortsOf(Term[] parts) {
        if (role == Role.BUILTIN) {
            // The sort of a built-in's value is known only once it is computed, so the call counts as any sort.
            return -1L;
        }
        long sorts = 0;
        for (long[] signature : table) {
            int slots = signature.length - 1;
            boolean fits = role == Role.MAP || parts.length == slots;
            for (int i = 0; fits && i < parts.length; i++) {
                fits = (parts[i].sorts & signature[role == Role.MAP ? i & 1 : i]) != 0;
            }
            if (fits) {
                sorts |= signature[slots];
            }
        }
        return sorts;
    }

    /** A small number that is unique within its system. */
    public int id() {
        return id;
    }

    public String key() {
        return key;
    }

    public Role role() {
        return role;
    }

    public List<Signature> signatures() {
        return signatures;
    }

    /** The sort of a judgment's or function's slot. */
    public Sort slotSort(int slot) {
        return signatures.get(0).slots().get(slot);
    }

    public int[] inputs() {
        return inputs;
    }

    public int[] outputs() {
        return outputs;
    }

    /** Whether these terms have the sorts of the relation's inputs. */
    public boolean acceptsInputs(Term[] terms) {
        return fit(terms, inputs);
    }

    /** Whether these terms have the sorts of the judgment's results, or of the function's value. */
    public boolean acceptsOutputs(Term[] terms) {
        long within = table[0][table[0].length - 1];
        return role == Role.FUNCTION ? (terms[0].sorts & within) == within : fit(terms, outputs);
    }

    private boolean fit(Term[] terms, int[] slots) {
        for (int i = 0; i < slots.length; i++) {
            if ((terms[i].sorts & table[0][slots[i]]) == 0) {
                return false;
            }
        }
        return true;
    }

    public boolean isOutput(int slot) {
        return Arrays.binarySearch(outputs, slot) >= 0;
    }

    public @Nullable Builtin builtin() {
        return builtin;
    }

    public boolean isJudgment() {
        return role == Role.JUDGMENT;
    }

    /** Whether a pattern with this constructor can match one term in several ways: it is a binder or a sequence. */
    public boolean matchesSeveralWays() {
        return associative || isBinder();
    }

    /** Whether it is a function or a built-in, whose nodes stand for a value that is still to be computed. */
    public boolean isCall() {
        return (flags & Term.HAS_CALL) != 0;
    }

    public boolean isAssociative() {
        return associative;
    }

    public boolean isBinder() {
        return binding.binder() >= 0;
    }

    /** The slot of the name that it binds. */
    public int binder() {
        return binding.binder();
    }

    /** Whether this slot holds the bound name or lies in its scope. */
    public boolean binds(int slot) {
        return isBinder() && (slot == binding.binder() || ((binding.scope() >> slot) & 1) != 0);
    }

    public boolean isQuantifier() {
        return binding.quantifier();
    }

    boolean isMapKey(int slot) {
        return role == Role.MAP && slot % 2 == 0;
    }

    /** The node with this constructor and no parts. */
    public Node constant() {
        return constant;
    }

    @Override
    public String toString() {
        return key;
    }
}
