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
    private static final int MAX_PRODUCTIONS = 500;
    private static final Layout TRUE = new Layout(List.of(new LayoutItem.Token("true", false)));
    private static final Layout FALSE = new Layout(List.of(new LayoutItem.Token("false", false)));

    /** A sort whose constructors are not made yet. */
    private static final class PendingSort {
        final Sort sort;
        final List<String> stems;
        final List<Sort> included = new ArrayList<>();
        final List<Layout> layouts = new ArrayList<>();

        @Nullable
        BuiltinSort builtin;

        PendingSort(Sort sort, List<String> stems) {
            this.sort = sort;
            this.stems = stems;
        }
    }

    /** A {@code binder} declaration: the production's shape, the sort of the bound name, and the name's scope. */
    private record Binder(String shape, Sort name, Constructor.BindingSpec binding, LineSpan place) {}

    final Map<String, Precedence> levels = new HashMap<>();
    final SortHierarchy sorts;
    final LiteralSorts literalSorts;
    /** The id of the next constructor. */
    int ids;

    private final Declarations declarations;
    private final LayoutParser layoutParser;
    private final Map<String, Sort> stems;
    private final List<PendingSort> pendingSorts = new ArrayList<>();
    private final List<Binder> binders = new ArrayList<>();
    private final Set<String> associative = new HashSet<>();
    private final Map<String, Constructor> constructors = new HashMap<>();
    private final long[] includes;

    SortBuilder(Declarations declarations, Map<String, Sort> stems, LayoutParser layoutParser) {
        this.declarations = declarations;
        this.stems = stems;
        this.layoutParser = layoutParser;
        pendingSorts.add(new PendingSort(Sort.INTEGER, List.of()));
        pendingSorts.get(0).builtin = new BuiltinSort.Integers(false, "");
        pendingSorts.add(new PendingSort(Sort.BOOLEAN, List.of()));
        pendingSorts.get(1).layouts.addAll(List.of(TRUE, FALSE));
        int count = 0;
        for (SortDeclaration text : declarations.sorts) {
            count += text.alternatives.size();
            if (count > MAX_PRODUCTIONS) {
                throw text.place.error("A system may have " + MAX_PRODUCTIONS + " productions.");
            }
            pendingSorts.add(pending(text));
        }
        List<List<Sort>> included = new ArrayList<>();
        for (PendingSort pending : pendingSorts) {
            included.add(pending.included);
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
        literalSorts = literalSorts();
    }

    /** The sorts that list this one among their alternatives, directly or not, and itself. */
    long listing(Sort sort) {
        long listing = 0;
        for (int whole = 0; whole < includes.length; whole++) {
            listing |= (includes[whole] & sort.bit()) != 0 ? 1L << whole : 0;
        }
        return listing;
    }

    private PendingSort pending(SortDeclaration text) {
        PendingSort pending = new PendingSort(requireNonNull(stems.get(text.stems.get(0))), List.copyOf(text.stems));
        if (text.kind != null && text.kind.text().equals("boolean")) {
            pending.included.add(Sort.BOOLEAN);
        } else if (text.kind != null) {
            pending.builtin = BuiltinSortParser.read(pending.sort, text.kind, stems, declarations.sorts);
        }
        for (LineSpan alternative : text.alternatives) {
            Layout layout = layoutParser.layout(alternative);
            boolean lone = layout.size() == 1 && layout.isSlot(0);
            if (text.removed.contains(alternative)) {
                if (!(lone
                        ? pending.included.remove(layout.sort(0))
                        : pending.layouts.removeIf(old -> same(old, layout)))) {
                    throw alternative.error("This sort has no such production to take away.");
                }
            } else if (lone) {
                pending.included.add(layout.sort(0));
            } else {
                pending.layouts.add(layout);
            }
        }
        return pending;
    }

    private boolean same(Layout a, Layout b) {
        return layoutParser.key(a).equals(layoutParser.key(b)) && a.sorts().equals(b.sorts());
    }

    private void readBinder(LineSpan line) {
        int binds = line.indexOfWord("binds");
        LineSpan tail = line.from(Math.max(binds, 0)).afterFirstWord();
        if (binds < 0 || tail.indexOfWord("in") < 0) {
            throw line.error("Write this as `binder λx. t  binds x in t`.");
        }
        Layout layout = layoutParser.layout(line.part(0, binds));
        int slot = slot(layout, tail.part(0, tail.indexOfWord("in")));
        Sort name = layout.sorts().get(slot);
        if (!(pendingSorts.get(name.index()).builtin instanceof BuiltinSort.Names)) {
            throw tail.error("Only a name can be bound, and " + name.name() + " is no sort of names.");
        }
        long scope = 0;
        for (LineSpan part : tail.from(tail.indexOfWord("in") + 2).split(",")) {
            scope |= 1L << slot(layout, part);
        }
        for (Binder other : binders) {
            if (other.shape().equals(layoutParser.key(layout))
                    && other.name().equals(name)
                    && other.binding().binder() != slot) {
                throw line.error("A production can bind one name. Give the second its own production and sort.");
            }
        }
        binders.add(new Binder(layoutParser.key(layout), name, new Constructor.BindingSpec(slot, scope, false), line));
    }

    private static int slot(Layout layout, LineSpan name) {
        List<String> names = layout.slotNames();
        int slot = names.indexOf(name.text());
        if (slot < 0 || slot != names.lastIndexOf(name.text())) {
            throw name.error(Messages.quote(name.text()) + " must name exactly one slot of the production.");
        }
        return slot;
    }

    private @Nullable Binder binder(Layout layout) {
        for (Binder binder : binders) {
            if (binder.shape().equals(layoutParser.key(layout))
                    && layout.sorts().get(binder.binding().binder()).equals(binder.name())) {
                return binder;
            }
        }
        return null;
    }

    /** The key that identifies a constructor. A binder gets another key than a plain production of the same shape. */
    private String key(Layout layout) {
        Binder binder = binder(layout);
        return layoutParser.key(layout)
                + (binder == null ? "" : "  binding " + binder.name().name());
    }

    /**
     * The key of a sort's production. A list such as {@code Γ, x} cannot be regrouped, so it does not share the
     * constructor of an associative {@code P, P}.
     */
    private String key(Layout layout, PendingSort owner) {
        String key = key(layout);
        if (!associative.contains(key)) {
            return key;
        }
        boolean nestsOnLeft = offers(layout.sort(0), key);
        boolean regroups = layout.sorts().stream().allMatch(slot -> (includes[slot.index()] & owner.sort.bit()) != 0);
        return nestsOnLeft && !regroups ? key + "  not associative" : key;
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
                default -> throw line.error("A line of precedence starts with left, right, none or associative.");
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
            layout = layoutParser.layout(entry);
        } catch (RuleFileException exception) {
            if (declarations.isOwn(entry)) {
                throw exception;
            }
            return;
        }
        if (declarations.isOwn(entry) && !isProduction(layout)) {
            throw entry.error("No production has this shape.");
        }
        if (isAssociative && (layout.sorts().size() != 2 || !layout.isSlot(0) || !layout.isSlot(layout.size() - 1))) {
            throw entry.error("Only an operator between two terms can be associative.");
        }
        levels.put(key(layout), precedence);
        if (isAssociative) {
            associative.add(key(layout));
        }
    }

    /** Whether some production or notation has this shape, perhaps with a particular operator in an operator's slot. */
    private boolean isProduction(Layout entry) {
        for (PendingSort pending : pendingSorts) {
            for (Layout layout : pending.layouts) {
                boolean fits = layout.size() == entry.size();
                for (int at = 0; fits && at < entry.size(); at++) {
                    fits = layout.isSlot(at)
                            ? entry.isSlot(at) || offers(layout.sort(at), keyOf(entry.item(at)))
                            : keyOf(layout.item(at)).equals(keyOf(entry.item(at)));
                }
                if (fits) {
                    return true;
                }
            }
        }
        return new NotationParser(declarations, layoutParser).hasShape(entry);
    }

    /** Whether the sort, or one that it lists, has a production of this shape. */
    private boolean offers(Sort sort, String shape) {
        for (PendingSort pending : pendingSorts) {
            for (Layout layout :
                    (includes[sort.index()] & pending.sort.bit()) != 0 ? pending.layouts : List.<Layout>of()) {
                if (layoutParser.key(layout).equals(shape)) {
                    return true;
                }
            }
        }
        return false;
    }

    private String keyOf(LayoutItem item) {
        return layoutParser.key(new Layout(List.of(item)));
    }

    private List<SortDefinition> definitions() {
        Map<String, List<Constructor.Signature>> signatures = new HashMap<>();
        for (PendingSort pending : pendingSorts) {
            for (Layout layout : pending.layouts) {
                signatures
                        .computeIfAbsent(key(layout, pending), key -> new ArrayList<>())
                        .add(new Constructor.Signature(layout.sorts(), listing(pending.sort)));
            }
        }
        List<SortDefinition> definitions = new ArrayList<>();
        for (PendingSort pending : pendingSorts) {
            List<SyntaxForm> forms = new ArrayList<>();
            for (Layout layout : pending.layouts) {
                String key = key(layout, pending);
                if (!constructors.containsKey(key)) {
                    List<Constructor.Signature> all = requireNonNull(signatures.get(key));
                    constructors.put(
                            key, Constructor.syntax(ids++, key, all, bindingSpec(layout), associative.contains(key)));
                }
                forms.add(new SyntaxForm(requireNonNull(constructors.get(key)), layout));
            }
            definitions.add(new SortDefinition(pending.sort, pending.stems, pending.builtin, pending.included, forms));
        }
        for (Binder binder : binders) {
            if (declarations.isOwn(binder.place())
                    && !constructors.containsKey(
                            binder.shape() + "  binding " + binder.name().name())) {
                throw binder.place().error("No production has this shape.");
            }
        }
        return definitions;
    }

    /**
     * A binder with one part is a quantifier, unless it is one of the types that its name stands for while another
     * binder is not. With {@code τ ::= α | μα. τ} and {@code σ ::= τ | ∀α. σ}, only ∀ is one.
     */
    private Constructor.BindingSpec bindingSpec(Layout layout) {
        Binder binder = binder(layout);
        if (binder == null) {
            return Constructor.BindingSpec.PLAIN;
        }
        Set<String> all = new HashSet<>();
        Set<String> amongTypes = new HashSet<>();
        for (PendingSort pending : pendingSorts) {
            for (Layout other : pending.layouts) {
                Binder own = binder(other);
                if (own != null
                        && own.name().equals(binder.name())
                        && other.sorts().size() == 2) {
                    all.add(key(other));
                    amongTypes.addAll(pending.included.contains(binder.name()) ? List.of(key(other)) : List.of());
                }
            }
        }
        boolean quantifier = all.contains(key(layout)) && (!amongTypes.contains(key(layout)) || amongTypes.equals(all));
        return new Constructor.BindingSpec(
                binder.binding().binder(), binder.binding().scope(), quantifier);
    }

    private long bindable() {
        long bindable = 0;
        for (Binder binder : binders) {
            bindable |= binder.name().bit();
        }
        return bindable;
    }

    private LiteralSorts literalSorts() {
        long integers = 0;
        long naturals = 0;
        Map<Sort, Long> names = new HashMap<>();
        List<Constructor.Signature> maps = new ArrayList<>();
        for (PendingSort pending : pendingSorts) {
            long within = listing(pending.sort);
            if (pending.builtin instanceof BuiltinSort.Integers kind) {
                naturals |= within;
                integers |= kind.natural() ? 0 : within;
            } else if (pending.builtin instanceof BuiltinSort.Names) {
                names.put(pending.sort, within);
            } else if (pending.builtin instanceof BuiltinSort.Maps kind) {
                maps.add(new Constructor.Signature(List.of(kind.key(), kind.value()), within));
            }
        }
        Node yes = requireNonNull(constructors.get("true")).constant();
        Node no = requireNonNull(constructors.get("false")).constant();
        return new LiteralSorts(integers, naturals, names, bindable(), yes, no, Constructor.map(ids++, maps));
    }
}
