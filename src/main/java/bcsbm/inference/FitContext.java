package bcsbm.inference;

import bcsbm.graph.NodeFeatures;

/** What a fit asks of its caller, and tells it. Properties are numbered as in the graph's attributes. */
@FunctionalInterface
public interface FitContext {
    /** A fit asks at most once, and not at all if it goes on from an earlier result. */
    NodeFeatures features();

    /** Whether a property is to count in full, whatever the links say. */
    default boolean insistsOn(int property) {
        return false;
    }

    /** Whether the most communities of the settings are only those that a search begins with. */
    default boolean isUnbounded() {
        return false;
    }

    /** In an unbounded fit, asks for the heap of a search with so many communities. */
    default boolean makeRoomFor(int communityCount) {
        return false;
    }

    /** Hears what the fit has multiplied the weight of each property by. */
    default void weighed(double[] factors) {}

    /** Hears that a part of what a property holds was set aside, since the links do not see it. */
    default void foundNuisance(int property) {}
}
