package bcsbm.diagnostics.describe;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Level;
import bcsbm.model.paths.Top;
import bcsbm.partition.Census;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * An attribute that sets a community apart.
 *
 * @param label that of the nodes which can have it, or empty if all can
 * @param count the community's nodes that have it
 * @param support their share of the community's nodes that can
 * @param lift that share, over the attribute's share of all nodes that can
 * @param telling whether it says enough alone to be in a name
 */
public record Trait(String attribute, String label, long count, double support, double lift, boolean telling) {
    /** Support times the logarithm of lift: neither a rare curiosity nor a word that everybody uses comes first. */
    static final Comparator<Trait> STRONGEST_FIRST = Comparator.<Trait>comparingDouble(trait -> -trait.strength())
            .thenComparing(Trait::attribute)
            .thenComparing(Trait::label);

    /** A trait is at least this many times as common in its community as among the other nodes. */
    private static final double CONTRAST = 1.5;
    /** The G statistic that chance exceeds one time in twenty. */
    private static final double CHANCE = 3.84;

    double strength() {
        return support * Math.log(lift);
    }

    /** How traits of different labels compare: a label with more of the community's nodes counts more, by the root of their number. */
    double weight() {
        return strength() * Math.sqrt((double) count / support);
    }

    /**
     * The strongest traits of each community of a level. A term is a trait by itself. Of the attributes of a number, a point or an
     * embedding, a community has the best.
     */
    static List<List<Trait>> allOf(Level level, List<AttributeStats> attributes, int limit, Monitor monitor) {
        List<Top<Trait>> tops = Top.several(level.count(), limit, STRONGEST_FIRST);
        List<List<AttributeStats>> properties =
                attributes.stream().collect(Collectors.groupingBy(AttributeStats::property)).values().stream()
                        .map(AttributeStats::toTell)
                        .filter(property -> !property.isEmpty())
                        .toList();
        int told = properties.stream().mapToInt(List::size).sum();
        int[] ofFinest = level.ofFinest().labels();
        Census census = level.census();
        SparseSum counts = new SparseSum(level.count());
        for (List<AttributeStats> property : properties) {
            Peers peers = Peers.of(property.get(0).kinds(), census);
            Map<Integer, Trait> best = new HashMap<>();
            for (AttributeStats attribute : property) {
                monitor.checkCancelled();
                Caption caption = attribute.caption();
                boolean telling = caption.role() != Caption.Role.LIKENESS && caption.role() != Caption.Role.NUMERAL;
                long holders = attribute.nodeCount();
                SparseVector finest = attribute.counts();
                for (int i = 0; i < finest.size(); i++) {
                    counts.add(ofFinest[finest.positions()[i]], finest.values()[i]);
                }
                for (int i = 0; i < counts.size(); i++) {
                    int r = counts.key(i);
                    of(caption.text(), telling, (long) counts.get(r), holders, peers, r, told)
                            .ifPresent(trait -> {
                                if (caption.standsAlone()) {
                                    tops.get(r).offer(trait);
                                } else {
                                    best.merge(r, trait, BinaryOperator.minBy(STRONGEST_FIRST));
                                }
                            });
                }
                counts.clear();
            }
            best.forEach((r, trait) -> tops.get(r).offer(trait));
        }
        return tops.stream().map(Top::toList).toList();
    }

    /** One of so many attributes as a trait of a community, unless it is about as common elsewhere or may stand out by chance. */
    static Optional<Trait> of(
            String attribute,
            boolean telling,
            long count,
            long holders,
            Peers peers,
            int community,
            int attributeCount) {
        long size = peers.sizes()[community];
        long nodes = peers.total();
        double support = (double) count / size;
        long others = nodes - size;
        if (count < 2 || others == 0 || support * others < CONTRAST * (holders - count)) {
            return Optional.empty();
        }
        double overall = (double) holders / nodes;
        double statistic = 2 * (deviance(count, size, overall) + deviance(holders - count, others, overall));
        // The more attributes there are, the further the luckiest of them strays.
        return statistic < Math.max(CHANCE, 2 * Math.log(attributeCount))
                ? Optional.empty()
                : Optional.of(new Trait(attribute, peers.label(), count, support, support / overall, telling));
    }

    private static double deviance(long hits, long trials, double chance) {
        long misses = trials - hits;
        return (hits == 0 ? 0 : hits * Math.log(hits / (trials * chance)))
                + (misses == 0 ? 0 : misses * Math.log(misses / (trials * (1 - chance))));
    }
}
