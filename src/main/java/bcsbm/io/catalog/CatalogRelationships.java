package bcsbm.io.catalog;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;

import bcsbm.BcsbmException;
import bcsbm.compute.Workers;
import bcsbm.gds.ProjectedType;
import bcsbm.gds.Projection;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.scan.Relationships;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;
import org.neo4j.values.storable.Values;

/** The selected relationships of a catalog graph. An undirected one comes once, or in a directed fit once each way. */
final class CatalogRelationships implements Relationships {
    private static final int NODES_PER_TASK = 1 << 12;

    private final CatalogNodes nodes;
    private final Selection selection;
    private final List<ProjectedType> types;
    private final Workers workers;

    CatalogRelationships(CatalogNodes nodes, Selection selection, Workers workers) {
        this.nodes = nodes;
        this.selection = selection;
        this.types = types(nodes.graph(), selection);
        this.workers = workers;
    }

    static List<ProjectedType> types(Projection graph, Selection selection) {
        return selection.allTypes()
                ? graph.types().stream()
                        .filter(type -> !type.name().startsWith(Selection.MODEL_TYPES))
                        .toList()
                : selection.types().stream()
                        .map(name -> type(graph, "relationshipTypes", name))
                        .toList();
    }

    /** Refuses a type that the graph lacks, which the configuration names under {@code key}. */
    static ProjectedType type(Projection graph, String key, String name) {
        List<String> known = graph.types().stream().map(ProjectedType::name).toList();
        if (!known.contains(name)) {
            throw new BcsbmException(key + ": no relationship has the type " + show(name) + " in graph "
                    + show(graph.name()) + "."
                    + (known.equals(List.of(Projection.UNNAMED))
                            ? " It was projected without types."
                            : suggest(name, known)));
        }
        return graph.types().get(known.indexOf(name));
    }

    List<String> typeNames() {
        return types.stream().map(ProjectedType::name).toList();
    }

    private boolean halves(ProjectedType type) {
        return type.isUndirected() && !selection.orientation().directed();
    }

    /** Of self-loops, which take no room, it may count only half. */
    @Override
    public long most() {
        return types.stream()
                .mapToLong(type -> halves(type) ? (type.count() + 1) / 2 : type.count())
                .sum();
    }

    @Override
    public int typeCount() {
        return types.size();
    }

    @Override
    public int type(String name) {
        return typeNames().indexOf(name);
    }

    @Override
    public String typeName(int type) {
        return types.get(type).name();
    }

    @Override
    public boolean knows(String property) {
        return nodes.graph().types().stream()
                .anyMatch(type -> type.propertyNames().contains(property));
    }

    @Override
    public boolean noneExist() {
        return nodes.graph().types().stream().allMatch(type -> type.count() == 0);
    }

    @Override
    public String whyLacking() {
        return CatalogSource.holdsOnly(nodes.graph());
    }

    @Override
    public void forEach(Supplier<Visitor> visitors) {
        int size = nodes.set().size();
        workers.forEachWithProgress((size - 1) / NODES_PER_TASK + 1, task -> {
            Visitor visitor = visitors.get();
            int first = task * NODES_PER_TASK;
            for (int type = 0; type < types.size(); type++) {
                workers.monitor().checkCancelled();
                new Pass(type, visitor).over(first, first + Math.min(NODES_PER_TASK, size - first));
            }
            visitor.finish();
        });
    }

    /** Shows a visitor the relationships of one type. */
    private final class Pass implements Current, ProjectedType.Visitor {
        private final int number;
        private final ProjectedType type;
        private final boolean halves;
        private final Visitor visitor;
        private int source;
        private int target;
        private int loops;
        private double[] values = {};

        Pass(int number, Visitor visitor) {
            this.number = number;
            this.type = types.get(number);
            this.halves = halves(type);
            this.visitor = visitor;
        }

        void over(int first, int end) {
            IntConsumer reader = type.reader(!selection.relationshipProperties().isEmpty(), this);
            for (source = first; source < end; source++) {
                loops = 0;
                reader.accept(nodes.place(source));
            }
        }

        @Override
        public void visit(int from, int to, double[] given) {
            target = nodes.at(to);
            values = given;
            // An undirected self-loop is there twice at its one end.
            boolean twin = from == to ? type.isUndirected() && loops++ % 2 == 1 : halves && target < source;
            if (target != NodeSet.ABSENT && !twin) {
                visitor.visit(this, number, source, target);
            }
        }

        @Override
        public @Nullable Value value(String property) {
            double value = type.value(property, values);
            return Double.isNaN(value) ? null : Values.doubleValue(value);
        }

        @Override
        public List<String> propertyNames() {
            return type.propertyNames();
        }

        @Override
        public String name() {
            return "the relationship " + show(type.name()) + " between " + nodes.name(source) + " and "
                    + nodes.name(target);
        }
    }
}
