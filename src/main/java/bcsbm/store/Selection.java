package bcsbm.store;

import bcsbm.BcsbmException;
import bcsbm.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The part of the database to read, and how.
 *
 * @param nodeLabels a node that gets a result needs one of these; {@link #ALL} for any node
 * @param contextLabels those of the nodes that only take part
 * @param types {@link #ALL} for any relationship, or empty for none
 * @param nodeFilter for the nodes that get a result, and not for context
 * @param layered false to read all labels and types as one
 */
public record Selection(
        List<String> nodeLabels,
        List<String> contextLabels,
        List<String> types,
        Filter nodeFilter,
        Filter relationshipFilter,
        Orientation orientation,
        Weighting weighting,
        boolean layered) {

    public static final List<String> ALL = List.of("*");

    /** The labels of stored models, whose nodes are never selected. */
    public static final List<String> MODEL_LABELS = List.of("BcsbmModel", "BcsbmCommunity", "BcsbmModelPart");

    /** How their relationship types begin. */
    public static final String MODEL_TYPES = "BCSBM_";

    /** The label of a community that people have added to, once no community of its model continues it. */
    public static final String FORMER_COMMUNITY = "BcsbmFormerCommunity";

    /** How the labels begin under which Bloom, NeoDash, the migration tools and neosemantics keep their own state. */
    private static final List<String> TOOL_LABELS =
            List.of("_Bloom_", "_Neodash_", "__Neo4jMigration", "__Liquibase", "_GraphConfig", "_NsPrefDef");

    public Selection {
        nodeLabels = List.copyOf(nodeLabels);
        contextLabels = List.copyOf(contextLabels);
        types = List.copyOf(types);
    }

    /** The configuration names the labels under {@code key}. */
    public static void refuseModelLabels(String key, List<String> labels) {
        for (String label : labels) {
            if (MODEL_LABELS.contains(label)) {
                throw new BcsbmException(
                        key + ": " + Wording.show(label) + " marks a stored model, which is never read as data.");
            }
        }
    }

    /** A node needs one of these to be read. */
    public List<String> labels() {
        return allLabels() || contextLabels.isEmpty()
                ? nodeLabels
                : Stream.concat(nodeLabels.stream(), contextLabels.stream())
                        .distinct()
                        .toList();
    }

    public boolean allLabels() {
        return nodeLabels.equals(ALL);
    }

    /** Whether a label marks nodes that are no data, and that a selection of all labels leaves out unless it names them. */
    public boolean leavesAlone(String label) {
        return allLabels()
                && !contextLabels.contains(label)
                && (label.equals(FORMER_COMMUNITY) || TOOL_LABELS.stream().anyMatch(label::startsWith));
    }

    public boolean allTypes() {
        return types.equals(ALL);
    }

    /** All that are read from the relationships. */
    public List<String> relationshipProperties() {
        List<String> all = new ArrayList<>(weighting.properties());
        all.addAll(relationshipFilter.properties());
        for (Weighting.Rule rule : weighting.rules().values()) {
            all.addAll(rule.filter().properties());
            Optional.ofNullable(rule.splitBy()).ifPresent(all::add);
        }
        return all.stream().distinct().toList();
    }

    /** Whether a label has a say in a node's kind. */
    public boolean reads(String label) {
        return allLabels() || nodeLabels.contains(label) || contextLabels.contains(label);
    }

    /** A node with these labels is context if one is a context label, and none is named in {@code nodeLabels}. */
    public boolean isContext(Collection<String> labels) {
        return !Collections.disjoint(labels, contextLabels)
                && (allLabels() || Collections.disjoint(labels, nodeLabels));
    }

    public Selection with(Orientation newOrientation) {
        return new Selection(
                nodeLabels, contextLabels, types, nodeFilter, relationshipFilter, newOrientation, weighting, layered);
    }

    public Selection withTypes(List<String> newTypes) {
        return new Selection(
                nodeLabels, contextLabels, newTypes, nodeFilter, relationshipFilter, orientation, weighting, layered);
    }

    public Selection with(Weighting newWeighting) {
        return new Selection(
                nodeLabels, contextLabels, types, nodeFilter, relationshipFilter, orientation, newWeighting, layered);
    }
}
