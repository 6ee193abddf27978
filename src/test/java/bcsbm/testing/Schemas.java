package bcsbm.testing;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Small graphs with several labels or types, as Neo4j's users model them. */
public final class Schemas {
    private final SplittableRandom random;
    private final PropertyGraph graph = new PropertyGraph();

    public Schemas(long seed) {
        this.random = new SplittableRandom(seed);
    }

    private int unscored(int count, String label) {
        return graph.nodes(count, label, i -> null);
    }

    /** Links equal groups of consecutive nodes, with these mean degrees inside and outside. */
    private void groups(int first, int count, int size, double inside, double outside, Supplier<String> type) {
        for (int a = 0; a < count * size; a++) {
            for (int b = 0; b < a; b++) {
                if (random.nextDouble()
                        < (a / size == b / size ? inside / (size - 1) : outside / ((count - 1) * size))) {
                    graph.link(first + a, type.get(), first + b);
                }
            }
        }
    }

    /** 5 sites of 30 users and 4 devices. A user has 8 sessions, one in twenty on a device of a random site. */
    public PropertyGraph sessions() {
        int devices = unscored(20, "Device");
        for (int i = 0; i < 150; i++) {
            int user = graph.node("User", i / 30);
            for (int turn = 0; turn < 8; turn++) {
                int session = unscored(1, "Session");
                graph.link(user, "STARTED", session);
                graph.link(
                        session,
                        "ON",
                        devices + 4 * (random.nextInt(20) == 0 ? random.nextInt(5) : i / 30) + random.nextInt(4));
            }
        }
        return graph;
    }

    /** 4×50 accounts. Each pays 3 partners of its group ten times, and 4 random accounts once. */
    public PropertyGraph payments() {
        graph.nodes(200, "Account", i -> i / 50);
        for (int payer = 0; payer < 200; payer++) {
            for (int partner : random.ints(3, 0, 50).toArray()) {
                for (int time = 0; time < 10; time++) {
                    graph.link(payer, "PAID", payer / 50 * 50 + partner);
                }
            }
            for (int other : random.ints(4, 0, 200).toArray()) {
                graph.link(payer, "PAID", other);
            }
        }
        return graph;
    }

    /** 3×60 members. A tenth of all pairs are linked, by TRUSTS inside a group and by DISTRUSTS between. */
    public PropertyGraph trust() {
        graph.nodes(180, "Member", i -> i / 60);
        groups(0, 3, 60, 5.9, 0, () -> "TRUSTS");
        groups(0, 3, 60, 0, 12, () -> "DISTRUSTS");
        return graph;
    }

    /** As {@link #trust}, between two sides: users like the films of their own group, and dislike the others. */
    public PropertyGraph tastes() {
        graph.nodes(180, "User", i -> i / 60);
        int films = unscored(120, "Film");
        for (int pair = 0; pair < 180 * 120; pair++) {
            if (random.nextInt(8) == 0) {
                graph.link(pair / 120, pair / 120 / 60 == pair % 120 / 40 ? "LIKES" : "DISLIKES", films + pair % 120);
            }
        }
        return graph;
    }

    /** Groups 5×80. Each link has one of 500 types, and each node a shared label, one of three more, and one of its own. */
    public PropertyGraph untidy() {
        IntStream.range(0, 400).forEach(i -> graph.node("Entity:Sort" + random.nextInt(3) + ":Own" + i, i / 80));
        groups(0, 5, 80, 7, 0.7, () -> "TYPE_" + random.nextInt(500));
        return graph;
    }

    /** 4 topics of 60 entities and 5 documents, each a chain of 15 chunks that mention 4 entities, 95% on topic. */
    public PropertyGraph documents() {
        graph.nodes(240, "Entity", i -> i / 60);
        groups(0, 4, 60, 2, 0.1, () -> "RELATED");
        for (int i = 0; i < 20; i++) {
            int topic = i / 5;
            int document = graph.node("Document", topic);
            for (int place = 0; place < 15; place++) {
                int chunk = graph.node("Chunk", topic);
                graph.link(chunk, "PART_OF", document);
                if (place > 0) {
                    graph.link(chunk - 1, "NEXT_CHUNK", chunk);
                }
                for (int mention = 0; mention < 4; mention++) {
                    graph.link(
                            chunk,
                            "MENTIONS",
                            random.nextInt(20) == 0 ? random.nextInt(240) : 60 * topic + random.nextInt(60));
                }
            }
        }
        return graph;
    }

    /** 3 groups of people and 4 of pages, which have nothing to do with each other. */
    public PropertyGraph unrelated() {
        groups(graph.nodes(180, "Person", i -> i / 60), 3, 60, 9, 0.6, () -> "KNOWS");
        groups(graph.nodes(200, "Page", i -> 3 + i / 50), 4, 50, 9, 0.6, () -> "LINKS_TO");
        return graph;
    }

    /**
     * 3 fields of 40 papers, 30 authors and 2 venues, in this order. A paper has a venue and 3 authors, nine in ten of its
     * own field, and a {@code topic} of it. Papers and authors have a {@code status} that says only which they are.
     */
    public PropertyGraph fields() {
        graph.nodes(120, "Paper", i -> i / 40);
        int authors = graph.nodes(90, "Author", i -> i / 30);
        int venues = graph.nodes(6, "Venue", i -> i / 2);
        for (int paper = 0; paper < 120; paper++) {
            graph.set(paper, "topic", List.of("graphs", "proofs", "robots").get(mostly(paper / 40)));
            graph.set(paper, "status", random.nextBoolean() ? "draft" : "final");
            graph.link(paper, "IN", venues + 2 * mostly(paper / 40) + random.nextInt(2));
            for (int i = 0; i < 3; i++) {
                graph.link(
                        authors + 30 * mostly(paper / 40) + (i == 0 ? paper % 30 : random.nextInt(30)), "WROTE", paper);
            }
        }
        IntStream.range(0, 90)
                .forEach(i -> graph.set(authors + i, "status", random.nextBoolean() ? "student" : "staff"));
        IntStream.range(0, 6).forEach(i -> graph.set(venues + i, "name", "Venue" + i));
        return graph;
    }

    private int mostly(int field) {
        return random.nextInt(10) == 0 ? random.nextInt(3) : field;
    }

    /**
     * Two to five labels of any size, perhaps beside a shared one, and types that link them at random: one to each node,
     * or many, with hubs or without. Each label has a property of its own, and its own values of a shared one.
     */
    public PropertyGraph onlySchema() {
        int[] sizes = random.ints(random.nextInt(2, 6), 2, 21)
                .map(root -> root * root)
                .toArray();
        int[] firsts = new int[sizes.length];
        String shared = random.nextBoolean() ? "Thing:" : "";
        for (int label = 0; label < sizes.length; label++) {
            firsts[label] = unscored(sizes[label], shared + "Label" + label);
            for (int node = firsts[label]; node < firsts[label] + sizes[label]; node++) {
                graph.set(node, "own" + label, "value" + random.nextInt(4));
                graph.set(node, "status", "state" + (2 * label + random.nextInt(3)));
            }
        }
        for (int type = random.nextInt(1, 7); type > 0; type--) {
            int from = random.nextInt(sizes.length);
            int to = random.nextInt(sizes.length);
            int most = random.nextBoolean() ? 1 : Math.min(7, 1 + sizes[to] / 10);
            double skew = from != to && random.nextBoolean() ? 2 : 1;
            for (int node = firsts[from]; node < firsts[from] + sizes[from]; node++) {
                for (int link = random.nextInt(most); link >= 0; link--) {
                    graph.link(
                            node, "TYPE_" + type, firsts[to] + (int) (Math.pow(random.nextDouble(), skew) * sizes[to]));
                }
            }
        }
        return graph;
    }
}
