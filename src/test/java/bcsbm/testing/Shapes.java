package bcsbm.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Small graphs of shapes that community detection is known to get wrong. Nodes of class {@link #UNSCORED} have none. */
public final class Shapes {
    public static final String UNSCORED = "";

    private final SplittableRandom random;
    private final List<String> classes = new ArrayList<>();
    private final IntStream.Builder sources = IntStream.builder();
    private final IntStream.Builder targets = IntStream.builder();

    public Shapes(long seed) {
        this.random = new SplittableRandom(seed);
    }

    private int node(Object group) {
        classes.add(group.toString());
        return classes.size() - 1;
    }

    /** Adds nodes, and returns the first. */
    public int nodes(int count, Object group) {
        IntStream.range(0, count).forEach(i -> node(group));
        return classes.size() - count;
    }

    private void link(int source, int target) {
        sources.add(source);
        targets.add(target);
    }

    /** Groups of these sizes, with these mean degrees inside and outside. */
    public Shapes groups(double inside, double outside, int... sizes) {
        int first = classes.size();
        int total = Arrays.stream(sizes).sum();
        int[] ownSize = Arrays.stream(sizes)
                .flatMap(size -> IntStream.range(0, size).map(i -> size))
                .toArray();
        Arrays.stream(sizes).forEach(size -> nodes(size, classes.size()));
        for (int a = 0; a < total; a++) {
            for (int b = 0; b < a; b++) {
                boolean same = classes.get(first + a).equals(classes.get(first + b));
                double chance = same
                        ? inside / (ownSize[a] - 1)
                        : outside / 2 * (1.0 / (total - ownSize[a]) + 1.0 / (total - ownSize[b]));
                if (random.nextDouble() < chance) {
                    link(first + a, first + b);
                }
            }
        }
        return this;
    }

    public Shapes equalGroups(int count, int size, double inside, double outside) {
        return groups(inside, outside, IntStream.range(0, count).map(i -> size).toArray());
    }

    /** Groups of groups. A node has about 10 links in its town, 2 elsewhere in its region, and 0.2 anywhere. */
    public Shapes regions(int count, int towns, int size) {
        int first = classes.size();
        IntStream.range(0, count).forEach(region -> equalGroups(towns, size, 10, 2));
        int total = classes.size() - first;
        IntStream.range(0, total / 10).forEach(i -> link(first + random.nextInt(total), first + random.nextInt(total)));
        return this;
    }

    /** One more node, linked to all. */
    public Shapes hub() {
        int hub = node(UNSCORED);
        IntStream.range(0, hub).forEach(node -> link(hub, node));
        return this;
    }

    /** Cliques, of which the first {@code bridges} each have a link to the next. */
    public Shapes cliques(int count, int size, int bridges) {
        int first = classes.size();
        equalGroups(count, size, size, 0);
        for (int i = 0; i < bridges; i++) {
            link(first + i * size, first + (i + 1) % count * size + 1);
        }
        return this;
    }

    /** Stars, each with its centre linked to the next one's. */
    public Shapes stars(int count, int leaves) {
        for (int star = 0; star < count; star++) {
            int centre = nodes(leaves + 1, classes.size());
            IntStream.rangeClosed(1, leaves).forEach(leaf -> link(centre, centre + leaf));
            if (star > 0) {
                link(centre, centre - leaves - 1);
            }
        }
        return this;
    }

    /** Districts in triangles with their streets and houses, whose claims go to random clerks. Houses are scored. */
    public Shapes districts() {
        int clerks = nodes(130, UNSCORED);
        for (int group = 0; group < 20; group++) {
            int district = node(UNSCORED);
            for (int i = 0; i < 100; i++) {
                int street = node(UNSCORED);
                int house = node(group);
                link(district, street);
                link(district, house);
                link(street, house);
                for (int j = 0; j < 2; j++) {
                    int claim = node(UNSCORED);
                    link(claim, house);
                    link(claim, clerks + random.nextInt(130));
                }
            }
        }
        return this;
    }

    /** Five sites of users, whose sessions are on the site's devices, or one in twenty on any. Users are scored. */
    public Shapes sessions() {
        int devices = nodes(5 * 4, UNSCORED);
        for (int i = 0; i < 5 * 30; i++) {
            int user = node(i / 30);
            for (int j = 0; j < 8; j++) {
                int session = node(UNSCORED);
                int site = random.nextInt(20) == 0 ? random.nextInt(5) : i / 30;
                link(user, session);
                link(session, devices + 4 * site + random.nextInt(4));
            }
        }
        return this;
    }

    /** Eight rings of accounts that share cards, devices and addresses, among honest accounts. The rings are scored. */
    public Shapes fraudRings() {
        int ips = nodes(100, UNSCORED);
        int addresses = nodes(100, UNSCORED);
        for (int ring = 0; ring < 8; ring++) {
            int shared = nodes(9, UNSCORED);
            for (int i = 0; i < 12; i++) {
                int account = node(ring);
                IntStream.range(0, 3).forEach(kind -> link(account, shared + 3 * kind + random.nextInt(3)));
                link(account, ips + random.nextInt(100));
            }
        }
        for (int i = 0; i < 300; i++) {
            int account = node(UNSCORED);
            link(account, node(UNSCORED));
            link(account, node(UNSCORED));
            link(account, addresses + random.nextInt(100));
            link(account, ips + random.nextInt(100));
        }
        return this;
    }

    /** The ten nearest neighbours of 1,000 points in four far-apart blobs of ten dimensions. */
    public Shapes nearestNeighbours() {
        for (int blob = 0; blob < 4; blob++) {
            int first = nodes(250, blob);
            double[][] points = new double[250][10];
            Arrays.stream(points).forEach(point -> Arrays.setAll(point, i -> random.nextGaussian()));
            for (int a = 0; a < points.length; a++) {
                double[] point = points[a];
                int source = first + a;
                IntStream.range(0, points.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(b -> distance(point, points[b])))
                        .skip(1)
                        .limit(10)
                        .forEach(b -> link(source, first + b));
            }
        }
        return this;
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    public DataSet build() {
        return new DataSet(
                "shape",
                classes.toArray(String[]::new),
                new int[classes.size()][0],
                sources.build().toArray(),
                targets.build().toArray());
    }

    /** With the label of each node from its number, and a type for each two labels. */
    public PropertyGraph labelled(IntFunction<String> labels) {
        DataSet set = build();
        PropertyGraph graph = new PropertyGraph();
        IntStream.range(0, set.nodeCount())
                .forEach(node ->
                        graph.node(labels.apply(node), classes.get(node).equals(UNSCORED) ? null : classes.get(node)));
        for (int link = 0; link < set.sources().length; link++) {
            graph.link(set.sources()[link], "TO_" + labels.apply(set.targets()[link]), set.targets()[link]);
        }
        return graph;
    }

    /** That of a node of {@link #districts}. */
    public static String districtLabel(int node) {
        int place = (node - 130) % 401;
        return node < 130
                ? "Clerk"
                : place == 0
                        ? "District"
                        : List.of("Street", "House", "Claim", "Claim").get((place - 1) % 4);
    }

    /** That of a node of {@link #fraudRings}. */
    public static String fraudLabel(int node) {
        if (node < 200) {
            return node < 100 ? "Ip" : "Address";
        }
        return node < 368
                ? List.of("Card", "Device", "Address", "Account").get(Math.min(3, (node - 200) % 21 / 3))
                : List.of("Account", "Card", "Device").get((node - 368) % 3);
    }
}
