package dev.grader.core.internal.kernel.term;

/** A metavariable: it stands for any term of its sort. */
public final class Metavariable extends Term {
    /** The {@code ?} of a goal, which stands for anything and is never bound. */
    public static final Metavariable WILDCARD = new Metavariable("?", -1, Sort.INTEGER, -1L);

    private final String name;
    private final int index;
    private final Sort sort;

    /**
     * {@code within} is a bit mask of the sorts that include {@code sort}. {@code index} is its slot in the bindings.
     */
    public Metavariable(String name, int index, Sort sort, long within) {
        super(within, mix(3, index), 3, HAS_META);
        this.name = name;
        this.index = index;
        this.sort = sort;
    }

    /** A metavariable for a computed value, which accepts terms of any sort. */
    public static Metavariable temporary(int index) {
        return new Metavariable("_" + index, index, Sort.INTEGER, -1L);
    }

    public int index() {
        return index;
    }

    public Sort sort() {
        return sort;
    }

    public boolean isSorted() {
        return sorts != -1L;
    }

    public boolean accepts(Term term) {
        return term.isA(sort) || !isSorted();
    }

    /** Whether some term that is made with this constructor has the metavariable's sort. */
    public boolean mayBe(Constructor constructor) {
        for (Constructor.Signature signature : constructor.signatures()) {
            if ((signature.within() & sort.bit()) != 0) {
                return true;
            }
        }
        return !isSorted();
    }

    @Override
    public String toString() {
        return name;
    }
}
