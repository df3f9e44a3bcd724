package dev.grader.core.internal.language.loader;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.LiteralSorts;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.language.grammar.BuiltinSort;
import dev.grader.core.internal.language.grammar.Layout;
import dev.grader.core.internal.language.grammar.LayoutItem;
import dev.grader.core.internal.language.grammar.Precedence;
import dev.grader.core.internal.language.grammar.SortDefinition;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import dev.grader.core.internal.language.grammar.SyntaxForm;
import dev.grader.core.internal.language.loader.RuleFile.Statement;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the sorts, their constructors and their precedence from the declarations. */
final class SortBuilder {
    private static final int MOST = 500;
    private static final Layout TRUE = new Layout(List.of(new LayoutItem.Token("true", false)));
    private static final Layout FALSE = new Layout(List.of(new LayoutItem.Token("false", false)));

    /** A sort whose constructors are not made yet. */
    private static final class Draft {
        final Sort sort;
        final List<String> stems;
        final List<Sort> included = new ArrayList<>();
        final List<Layout> layouts = new ArrayList<>();

        @Nullable
        BuiltinSort atom;

        Draft(Sort sort, List<String> stems) {
            this.sort = sort;
            this.stems = stems;
        }
    }

    /** A declared binder: its production's shape, the sort of the name, and how its slots treat that name. */
    private record Binder(String shape, Sort name, Constructor.BindingSpec binding, LineSpan place) {}

    final Map<String, Precedence> levels = new HashMap<>();
    final SortHierarchy sorts;
    final LiteralSorts literalSorts;
    /** The id of the next constructor. */
    int ids;

    private final Declarations declarations;
    private final LayoutParser tokens;
    private final Map<String, Sort> stems;
    private final List<Draft> drafts = new ArrayList<>();
    private final List<Binder> binders = new ArrayList<>();
    private final Set<String> associative = new HashSet<>();
    private final Map<String, Constructor> constructors = new HashMap<>();
    private final long[] includes;

    SortBuilder(Declarations declarations, Map<String, Sort> stems, LayoutParser tokens) {
        this.declarations = declarations;
        this.stems = stems;
        this.tokens = tokens;
        drafts.add(new Draft(Sort.INTEGER, List.of()));
        drafts.get(0).atom = new BuiltinSort.Integers(false, "");
        drafts.add(new Draft(Sort.BOOLEAN, List.of()));
        drafts.get(1).layouts.addAll(List.of(TRUE, FALSE));
        int count = 0;
        for (SortDeclaration text : declarations.sorts) {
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
        includes = SortHierarchy.closure(included);
        for (Statement statement : declarations.binders) {
            for (LineSpan line : statement.lines()) {
                readBinder(line);
            }
        }
        if (declarations.precedence != null) {
            readPrecedence(declarations.precedence.lines());
        }
        sorts = new SortHierarchy(definitions());
        literalSorts = atoms();
    }

    /** The sorts that list this one among their alternatives, directly or not, and itself. */
    long listing(Sort sort) {
        long listing = 0;
        for (int whole = 0; whole < includes.length; whole++) {
            listing |= (includes[whole] & sort.bit()) != 0 ? 1L << whole : 0;
        }
        return listing;
    }

    private Draft draft(SortDeclaration text) {
        Draft draft = new Draft(requireNonNull(stems.get(text.stems.get(0))), List.copyOf(text.stems));
        if (text.kind != null && text.kind.text().equals("boolean")) {
            draft.included.add(Sort.BOOLEAN);
        } else if (text.kind != null) {
            draft.atom = BuiltinSortParser.read(text.kind, stems, declarations.sorts);
        }
        for (LineSpan alternative : text.alternatives) {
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

    private void readBinder(LineSpan line) {
        int binds = line.indexOfWord("binds");
        LineSpan tail = line.from(Math.max(binds, 0)).afterFirstWord();
        if (binds < 0 || tail.indexOfWord("in") < 0) {
            throw line.fault("Write this as `binder λx. t  binds x in t`.");
        }
        Layout layout = tokens.layout(line.part(0, binds));
        int slot = slot(layout, tail.part(0, tail.indexOfWord("in")));
        Sort name = layout.sorts().get(slot);
        if (!(drafts.get(name.index()).atom instanceof BuiltinSort.Names)) {
            throw tail.fault("Only a name can be bound, and " + name.name() + " is no sort of names.");
        }
        long scope = 0;
        for (LineSpan part : tail.from(tail.indexOfWord("in") + 2).split(",")) {
            scope |= 1L << slot(layout, part);
        }
        for (Binder other : binders) {
            if (other.shape().equals(tokens.key(layout))
                    && other.name().equals(name)
                    && other.binding().binder() != slot) {
                throw line.fault("A production can bind one name. Give the second its own production and sort.");
            }
        }
        binders.add(new Binder(tokens.key(layout), name, new Constructor.BindingSpec(slot, scope, 0), line));
    }

    private static int slot(Layout layout, LineSpan name) {
        List<String> names = layout.slotNames();
        int slot = names.indexOf(name.text());
        if (slot < 0 || slot != names.lastIndexOf(name.text())) {
            throw name.fault(Messages.quote(name.text()) + " must name exactly one slot of the production.");
        }
        return slot;
    }

    private @Nullable Binder binder(Layout layout) {
        for (Binder binder : binders) {
            if (binder.shape().equals(tokens.key(layout))
                    && layout.sorts().get(binder.binding().binder()).equals(binder.name())) {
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

    private void readPrecedence(List<LineSpan> lines) {
        int rank = 0;
        String word = "";
        for (LineSpan line : lines) {
            boolean continues = line.firstWord().equals("|");
            word = continues ? word : line.firstWord();
            Precedence.Grouping grouping = switch (word) {
                case "left" -> Precedence.Grouping.LEFT;
                case "right", "associative" -> Precedence.Grouping.RIGHT;
                case "none" -> Precedence.Grouping.NONE;
                default -> throw line.fault("A line of precedence starts with left, right, none or associative.");
            };
            rank += continues ? 0 : 1;
            for (LineSpan entry : line.afterFirstWord().alternatives()) {
                readLevel(entry, new Precedence(rank, grouping), word.equals("associative"));
            }
        }
    }

    private void readLevel(LineSpan entry, Precedence precedence, boolean isAssociative) {
        Layout layout;
        try {
            layout = tokens.layout(entry);
        } catch (RuleFileException exception) {
            if (declarations.isOwn(entry)) {
                throw exception;
            }
            return;
        }
        if (declarations.isOwn(entry) && !isProduction(layout)) {
            throw entry.fault("No production has this shape.");
        }
        if (isAssociative && (layout.sorts().size() != 2 || !layout.isSlot(0) || !layout.isSlot(layout.size() - 1))) {
            throw entry.fault("Only an operator between two terms can be associative.");
        }
        levels.put(key(layout), precedence);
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
        return new NotationParser(declarations, tokens).hasShape(entry);
    }

    private boolean offers(Sort sort, LayoutItem token) {
        for (Draft draft : drafts) {
            for (Layout layout : (includes[sort.index()] & draft.sort.bit()) != 0 ? draft.layouts : List.<Layout>of()) {
                if (tokens.key(layout).equals(keyOf(token))) {
                    return true;
                }
            }
        }
        return false;
    }

    private String keyOf(LayoutItem item) {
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
            List<SyntaxForm> forms = new ArrayList<>();
            for (Layout layout : draft.layouts) {
                String key = key(layout);
                if (!constructors.containsKey(key)) {
                    List<Constructor.Signature> all = requireNonNull(signatures.get(key));
                    constructors.put(
                            key, Constructor.syntax(ids++, key, all, naming(layout, all), associative.contains(key)));
                }
                forms.add(new SyntaxForm(requireNonNull(constructors.get(key)), layout));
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

    private Constructor.BindingSpec naming(Layout layout, List<Constructor.Signature> signatures) {
        long labels = -1L;
        for (Constructor.Signature signature : signatures) {
            for (int slot = 0; slot < signature.slots().size(); slot++) {
                Sort sort = signature.slots().get(slot);
                boolean label =
                        drafts.get(sort.index()).atom instanceof BuiltinSort.Names && (bindable() & sort.bit()) == 0;
                labels &= label ? -1L : ~(1L << slot);
            }
        }
        Binder binder = binder(layout);
        Constructor.BindingSpec own = binder == null ? Constructor.BindingSpec.PLAIN : binder.binding();
        return new Constructor.BindingSpec(own.binder(), own.scope(), labels);
    }

    private long bindable() {
        long bindable = 0;
        for (Binder binder : binders) {
            bindable |= binder.name().bit();
        }
        return bindable;
    }

    private LiteralSorts atoms() {
        long integers = 0;
        long naturals = 0;
        Map<String, Long> names = new HashMap<>();
        List<Constructor.Signature> maps = new ArrayList<>();
        for (Draft draft : drafts) {
            long within = listing(draft.sort);
            if (draft.atom instanceof BuiltinSort.Integers kind) {
                naturals |= within;
                integers |= kind.natural() ? 0 : within;
            } else if (draft.atom instanceof BuiltinSort.Names kind) {
                names.put(kind.mark(), names.getOrDefault(kind.mark(), 0L) | within);
            } else if (draft.atom instanceof BuiltinSort.Maps kind) {
                maps.add(new Constructor.Signature(List.of(kind.key(), kind.value()), within));
            }
        }
        Node yes = requireNonNull(constructors.get("true")).constant();
        Node no = requireNonNull(constructors.get("false")).constant();
        return new LiteralSorts(integers, naturals, names, bindable(), yes, no, Constructor.map(ids++, maps));
    }
}
