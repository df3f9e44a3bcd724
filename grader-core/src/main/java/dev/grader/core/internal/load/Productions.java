package dev.grader.core.internal.load;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.grammar.Atom;
import dev.grader.core.internal.grammar.Form;
import dev.grader.core.internal.grammar.Item;
import dev.grader.core.internal.grammar.Layout;
import dev.grader.core.internal.grammar.Level;
import dev.grader.core.internal.grammar.SortDefinition;
import dev.grader.core.internal.grammar.Sorts;
import dev.grader.core.internal.load.RuleFile.Statement;
import dev.grader.core.internal.term.Atoms;
import dev.grader.core.internal.term.Constructor;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.term.Sort;
import dev.grader.core.internal.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the sorts, their constructors and their precedence from the declarations. */
final class Productions {
    private static final int MOST = 500;
    private static final Layout TRUE = new Layout(List.of(new Item.Token("true", false)));
    private static final Layout FALSE = new Layout(List.of(new Item.Token("false", false)));

    /** A sort whose constructors are not made yet. */
    private static final class Draft {
        final Sort sort;
        final List<String> stems;
        final List<Sort> included = new ArrayList<>();
        final List<Layout> layouts = new ArrayList<>();

        @Nullable
        Atom atom;

        Draft(Sort sort, List<String> stems) {
            this.sort = sort;
            this.stems = stems;
        }
    }

    /** A declared binder: its production's shape, the sort of the name, and how its slots treat that name. */
    private record Binder(String shape, Sort name, Constructor.Naming naming, Piece place) {}

    final Map<String, Level> levels = new HashMap<>();
    final Sorts sorts;
    final Atoms atoms;
    /** The id of the next constructor. */
    int ids;

    private final Declarations declarations;
    private final Tokens tokens;
    private final Map<String, Sort> stems;
    private final List<Draft> drafts = new ArrayList<>();
    private final List<Binder> binders = new ArrayList<>();
    private final Set<String> associative = new HashSet<>();
    private final Map<String, Constructor> constructors = new HashMap<>();
    private final long[] includes;

    Productions(Declarations declarations, Map<String, Sort> stems, Tokens tokens) {
        this.declarations = declarations;
        this.stems = stems;
        this.tokens = tokens;
        drafts.add(new Draft(Sort.INTEGER, List.of()));
        drafts.get(0).atom = new Atom.Integers(false, "");
        drafts.add(new Draft(Sort.BOOLEAN, List.of()));
        drafts.get(1).layouts.addAll(List.of(TRUE, FALSE));
        int count = 0;
        for (SortText text : declarations.sorts) {
            count += text.alternatives.size();
            if (count > MOST) {
                throw text.place.fault("A system may have " + MOST + " productions.");
            }
            drafts.add(draft(text));
        }
        List<List<Sort>> included = new ArrayList<>();
        for (Draft draft : drafts) {
            included.add(draft.included);
        }
        includes = Sorts.closure(included);
        for (Statement statement : declarations.binders) {
            for (Piece line : statement.lines()) {
                readBinder(line);
            }
        }
        if (declarations.precedence != null) {
            readPrecedence(declarations.precedence.lines());
        }
        sorts = new Sorts(definitions());
        atoms = atoms();
    }

    /** The sorts that list this one among their alternatives, directly or not, and itself. */
    long listing(Sort sort) {
        long listing = 0;
        for (int whole = 0; whole < includes.length; whole++) {
            listing |= (includes[whole] & sort.bit()) != 0 ? 1L << whole : 0;
        }
        return listing;
    }

    private Draft draft(SortText text) {
        Draft draft = new Draft(requireNonNull(stems.get(text.stems.get(0))), List.copyOf(text.stems));
        if (text.kind != null && text.kind.text().equals("boolean")) {
            draft.included.add(Sort.BOOLEAN);
        } else if (text.kind != null) {
            draft.atom = AtomText.read(text.kind, stems, declarations.sorts);
        }
        for (Piece alternative : text.alternatives) {
            Layout layout = tokens.layout(alternative);
            boolean lone = layout.size() == 1 && layout.isSlot(0);
            if (text.removed.contains(alternative)) {
                if (!(lone
                        ? draft.included.remove(layout.sort(0))
                        : draft.layouts.removeIf(old -> same(old, layout)))) {
                    throw alternative.fault("This sort has no such production to take away.");
                }
            } else if (lone) {
                draft.included.add(layout.sort(0));
            } else {
                draft.layouts.add(layout);
            }
        }
        return draft;
    }

    private boolean same(Layout a, Layout b) {
        return tokens.key(a).equals(tokens.key(b)) && a.sorts().equals(b.sorts());
    }

    private void readBinder(Piece line) {
        int binds = line.indexOfWord("binds");
        Piece tail = line.from(Math.max(binds, 0)).afterFirstWord();
        if (binds < 0 || tail.indexOfWord("in") < 0) {
            throw line.fault("Write this as `binder λx. t  binds x in t`.");
        }
        Layout layout = tokens.layout(line.part(0, binds));
        int slot = slot(layout, tail.part(0, tail.indexOfWord("in")));
        Sort name = layout.sorts().get(slot);
        if (!(drafts.get(name.index()).atom instanceof Atom.Names)) {
            throw tail.fault("Only a name can be bound, and " + name.name() + " is no sort of names.");
        }
        long scope = 0;
        for (Piece part : tail.from(tail.indexOfWord("in") + 2).split(",")) {
            scope |= 1L << slot(layout, part);
        }
        for (Binder other : binders) {
            if (other.shape().equals(tokens.key(layout))
                    && other.name().equals(name)
                    && other.naming().binder() != slot) {
                throw line.fault("A production can bind one name. Give the second its own production and sort.");
            }
        }
        binders.add(new Binder(tokens.key(layout), name, new Constructor.Naming(slot, scope, 0), line));
    }

    private static int slot(Layout layout, Piece name) {
        List<String> names = layout.slotNames();
        int slot = names.indexOf(name.text());
        if (slot < 0 || slot != names.lastIndexOf(name.text())) {
            throw name.fault(Wording.quote(name.text()) + " must name exactly one slot of the production.");
        }
        return slot;
    }

    private @Nullable Binder binder(Layout layout) {
        for (Binder binder : binders) {
            if (binder.shape().equals(tokens.key(layout))
                    && layout.sorts().get(binder.naming().binder()).equals(binder.name())) {
                return binder;
            }
        }
        return null;
    }

    /** What tells constructors apart. A binder is kept from a production that merely has its shape. */
    private String key(Layout layout) {
        Binder binder = binder(layout);
        return tokens.key(layout)
                + (binder == null ? "" : "  binding " + binder.name().name());
    }

    private void readPrecedence(List<Piece> lines) {
        int rank = 0;
        String word = "";
        for (Piece line : lines) {
            boolean continues = line.firstWord().equals("|");
            word = continues ? word : line.firstWord();
            Level.Grouping grouping = switch (word) {
                case "left" -> Level.Grouping.LEFT;
                case "right", "associative" -> Level.Grouping.RIGHT;
                case "none" -> Level.Grouping.NONE;
                default -> throw line.fault("A line of precedence starts with left, right, none or associative.");
            };
            rank += continues ? 0 : 1;
            for (Piece entry : line.afterFirstWord().alternatives()) {
                readLevel(entry, new Level(rank, grouping), word.equals("associative"));
            }
        }
    }

    private void readLevel(Piece entry, Level level, boolean isAssociative) {
        Layout layout;
        try {
            layout = tokens.layout(entry);
        } catch (RuleFault fault) {
            if (declarations.isOwn(entry)) {
                throw fault;
            }
            return;
        }
        if (declarations.isOwn(entry) && !isProduction(layout)) {
            throw entry.fault("No production has this shape.");
        }
        if (isAssociative && (layout.sorts().size() != 2 || !layout.isSlot(0) || !layout.isSlot(layout.size() - 1))) {
            throw entry.fault("Only an operator between two terms can be associative.");
        }
        levels.put(key(layout), level);
        if (isAssociative) {
            associative.add(key(layout));
        }
    }

    /** Whether some production or second spelling has this shape, perhaps with an operator filled in. */
    private boolean isProduction(Layout entry) {
        for (Draft draft : drafts) {
            for (Layout layout : draft.layouts) {
                boolean fits = layout.size() == entry.size();
                for (int at = 0; fits && at < entry.size(); at++) {
                    fits = layout.isSlot(at)
                            ? entry.isSlot(at) || offers(layout.sort(at), entry.item(at))
                            : keyOf(layout.item(at)).equals(keyOf(entry.item(at)));
                }
                if (fits) {
                    return true;
                }
            }
        }
        return new NotationText(declarations, tokens).hasShape(entry);
    }

    private boolean offers(Sort sort, Item token) {
        for (Draft draft : drafts) {
            for (Layout layout : (includes[sort.index()] & draft.sort.bit()) != 0 ? draft.layouts : List.<Layout>of()) {
                if (tokens.key(layout).equals(keyOf(token))) {
                    return true;
                }
            }
        }
        return false;
    }

    private String keyOf(Item item) {
        return tokens.key(new Layout(List.of(item)));
    }

    private List<SortDefinition> definitions() {
        Map<String, List<Constructor.Signature>> signatures = new HashMap<>();
        for (Draft draft : drafts) {
            for (Layout layout : draft.layouts) {
                signatures.putIfAbsent(key(layout), new ArrayList<>());
                requireNonNull(signatures.get(key(layout)))
                        .add(new Constructor.Signature(layout.sorts(), listing(draft.sort)));
            }
        }
        List<SortDefinition> definitions = new ArrayList<>();
        for (Draft draft : drafts) {
            List<Form> forms = new ArrayList<>();
            for (Layout layout : draft.layouts) {
                String key = key(layout);
                if (!constructors.containsKey(key)) {
                    List<Constructor.Signature> all = requireNonNull(signatures.get(key));
                    constructors.put(
                            key, Constructor.syntax(ids++, key, all, naming(layout, all), associative.contains(key)));
                }
                forms.add(new Form(requireNonNull(constructors.get(key)), layout));
            }
            definitions.add(new SortDefinition(draft.sort, draft.stems, draft.atom, draft.included, forms));
        }
        for (Binder binder : binders) {
            if (declarations.isOwn(binder.place())
                    && !constructors.containsKey(
                            binder.shape() + "  binding " + binder.name().name())) {
                throw binder.place().fault("No production has this shape.");
            }
        }
        return definitions;
    }

    private Constructor.Naming naming(Layout layout, List<Constructor.Signature> signatures) {
        long labels = -1L;
        for (Constructor.Signature signature : signatures) {
            for (int slot = 0; slot < signature.slots().size(); slot++) {
                Sort sort = signature.slots().get(slot);
                boolean label = drafts.get(sort.index()).atom instanceof Atom.Names && (bindable() & sort.bit()) == 0;
                labels &= label ? -1L : ~(1L << slot);
            }
        }
        Binder binder = binder(layout);
        Constructor.Naming own = binder == null ? Constructor.Naming.PLAIN : binder.naming();
        return new Constructor.Naming(own.binder(), own.scope(), labels);
    }

    private long bindable() {
        long bindable = 0;
        for (Binder binder : binders) {
            bindable |= binder.name().bit();
        }
        return bindable;
    }

    private Atoms atoms() {
        long integers = 0;
        long naturals = 0;
        Map<String, Long> names = new HashMap<>();
        List<Constructor.Signature> maps = new ArrayList<>();
        for (Draft draft : drafts) {
            long within = listing(draft.sort);
            if (draft.atom instanceof Atom.Integers kind) {
                naturals |= within;
                integers |= kind.natural() ? 0 : within;
            } else if (draft.atom instanceof Atom.Names kind) {
                names.put(kind.mark(), names.getOrDefault(kind.mark(), 0L) | within);
            } else if (draft.atom instanceof Atom.Maps kind) {
                maps.add(new Constructor.Signature(List.of(kind.key(), kind.value()), within));
            }
        }
        Node yes = requireNonNull(constructors.get("true")).constant();
        Node no = requireNonNull(constructors.get("false")).constant();
        return new Atoms(integers, naturals, names, bindable(), yes, no, Constructor.map(ids++, maps));
    }
}
