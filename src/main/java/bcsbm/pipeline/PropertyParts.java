package bcsbm.pipeline;

import static bcsbm.Wording.show;

import bcsbm.compute.SparseSum;
import bcsbm.config.FitConfig;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.NodeFeatures;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.FitContext;
import bcsbm.inference.FitSettings;
import bcsbm.model.Detection;
import bcsbm.relevance.Following;
import bcsbm.relevance.Property;
import bcsbm.relevance.Relevance;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Weighs a fit's properties before it, and tells afterwards what part each has had. */
final class PropertyParts {
    /** Communities that follow a property this far are a copy of it. */
    private static final double COPY = 0.9;

    /** Unless this share of the nodes are in the community that has most of their links. */
    private static final double BORNE_OUT = 0.9;

    /** The attributes of a node without links together count for at least this much, where the count is given. */
    private static final double FIRM = 3;

    private final Job job;
    private final FitConfig config;
    private final List<String> names;
    private final List<Property> properties;
    private AttributedGraph graph;

    PropertyParts(Job job, FitConfig config, AttributedGraph read, List<String> names) {
        this.job = job;
        this.config = config;
        this.names = names;
        this.properties = Property.allOf(read.attributes());
        this.graph = config.isPaper() || config.settings().attributeWeight() == 0 ? read : weighed(read);
    }

    /** With the weights that the fit is to use, and afterwards with those that it has used. */
    AttributedGraph graph() {
        return graph;
    }

    /** The cohesive method finds out for itself which properties follow the links. */
    private AttributedGraph weighed(AttributedGraph read) {
        job.phase("weighing properties");
        double[] factors = Relevance.factors(
                read, properties, this::hasMoreWeight, config.settings() instanceof FitSettings, job.workers());
        return read.with(firm(read, read.attributes().scaled(factors)));
    }

    private boolean hasMoreWeight(int property) {
        return config.attributes().stream()
                .anyMatch(spec -> spec.weight() > 1 && spec.name().equals(names.get(property)));
    }

    /**
     * For a fit that takes its features from a supplier, and asks {@code room} before it looks for more communities. What it finds
     * out about the properties counts only if it {@code answers}, and is no further fit.
     */
    FitContext context(Supplier<NodeFeatures> features, IntPredicate room, boolean answers) {
        return new FitContext() {
            @Override
            public boolean isUnbounded() {
                return config.isUnbounded();
            }

            @Override
            public boolean makeRoomFor(int communityCount) {
                return isUnbounded() && room.test(communityCount);
            }

            @Override
            public NodeFeatures features() {
                return features.get();
            }

            @Override
            public boolean insistsOn(int property) {
                return config.settings().attributeWeight() > 1 || hasMoreWeight(property);
            }

            @Override
            public void weighed(double[] factors) {
                graph = answers ? graph.with(graph.attributes().scaled(factors)) : graph;
            }

            @Override
            public void foundNuisance(int property) {
                if (answers) {
                    job.warn("The links have nothing to do with " + show(names.get(property))
                            + " in one respect: the property also holds something else,"
                            + " such as a footer, a language or a batch, which cuts across the communities. The fit has set that aside."
                            + " To have it count, give the property a weight above 1.");
                }
            }
        };
    }

    /**
     * Without links, a number or two are so little evidence that the communities which were asked for would fade into
     * each other. Nothing is then weighed against the attributes, so they can all be raised.
     */
    private AttributeMatrix firm(AttributedGraph read, AttributeMatrix attributes) {
        if (read.layers().linkCount() > 0 || config.settings().communityCount() == FitSettings.AUTO) {
            return attributes;
        }
        double mass = IntStream.range(0, read.nodeCount())
                .mapToDouble(attributes::mass)
                .filter(each -> each > 0)
                .average()
                .orElse(FIRM);
        double[] factors = new double[properties.size()];
        Arrays.fill(factors, Math.max(1, FIRM / mass));
        return attributes.scaled(factors);
    }

    /** Each property's part in a result, in the order of the configuration. It warns if the result only copies one. */
    List<FitRun.Part> in(Detection found) {
        int count = found.partition().count();
        List<Double> following =
                job.workers().map(properties.size(), p -> Following.of(properties.get(p), found::community, count));
        IntStream.range(0, properties.size())
                .filter(p -> following.get(p) >= COPY
                        && properties.get(p).isSingle()
                        && 2 * properties.get(p).holders() >= graph.nodeCount())
                .boxed()
                .max(Comparator.comparingDouble(following::get))
                .filter(p -> config.settings().attributeWeight() > 0 && hasRivals() && !borneOut(found))
                .ifPresent(p -> job.warn("The communities are merely a copy of property " + show(names.get(p))
                        + ". To see what else there is, leave it out or lower its weight."));
        return config.attributes().stream()
                .map(spec -> part(spec.name(), following))
                .toList();
    }

    /** Where kinds of node each have a copy of a property, the mean over its holders. */
    private FitRun.Part part(String name, List<Double> following) {
        int[] own = IntStream.range(0, names.size())
                .filter(p -> names.get(p).equals(name) && properties.get(p).holders() > 0)
                .toArray();
        double holders =
                Arrays.stream(own).mapToDouble(p -> properties.get(p).holders()).sum();
        ToDoubleFunction<IntToDoubleFunction> mean = value -> Arrays.stream(own)
                .mapToDouble(p -> properties.get(p).holders() / holders * value.applyAsDouble(p))
                .sum();
        return new FitRun.Part(
                name,
                mean.applyAsDouble(p -> properties.get(p).spread()
                        * graph.attributes().weights()[properties.get(p).from()]),
                mean.applyAsDouble(following::get));
    }

    /** With one property and no links, there is nothing else that the communities could follow. */
    private boolean hasRivals() {
        return graph.layers().linkCount() > 0 || properties.size() > 1;
    }

    private boolean borneOut(Detection found) {
        SparseSum links = new SparseSum(found.partition().count());
        int agreeing = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (SparseMatrix side : graph.links().sides()) {
                for (int entry = side.offsets()[node]; entry < side.offsets()[node + 1]; entry++) {
                    links.add(found.community(side.columns()[entry]), side.weight(entry));
                }
            }
            agreeing += links.size() > 0 && links.drain().argmax() == found.community(node) ? 1 : 0;
        }
        return agreeing >= BORNE_OUT * graph.nodeCount();
    }
}
