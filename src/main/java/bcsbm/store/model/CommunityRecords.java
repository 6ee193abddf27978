package bcsbm.store.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import bcsbm.compute.Monitor;
import bcsbm.diagnostics.describe.Described;
import bcsbm.diagnostics.describe.Profile;
import bcsbm.model.LastingModel;
import bcsbm.store.Caller;
import bcsbm.store.model.format.CheckedProperties;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** What a model remembers of its communities beside their nodes, which people may edit. One part holds it, level after level. */
final class CommunityRecords {
    private static final String KIND = "communities";
    private static final String TEXTS = "textHashes";
    private static final String STABILITIES = "stabilities";

    private CommunityRecords() {}

    /** The hashes of a community's {@link CommunityNodes#editable} properties as they were stored. */
    record Texts(long name, long description, long stability) {
        static Texts of(Profile profile) {
            return new Texts(hash(profile.name()), hash(profile.description()), hash(null));
        }

        static long hash(@Nullable Object text) {
            return UUID.nameUUIDFromBytes(String.valueOf(text).getBytes(UTF_8)).getMostSignificantBits();
        }
    }

    static void write(Transaction transaction, Node model, ModelHeader header, List<Described> levels) {
        new Parts(header, KIND)
                .write(
                        transaction,
                        model,
                        0,
                        new CheckedProperties()
                                .with(
                                        TEXTS,
                                        levels.stream()
                                                .flatMap(level -> level.profiles().stream())
                                                .map(Texts::of)
                                                .flatMapToLong(texts -> LongStream.of(texts.name, texts.description))
                                                .toArray())
                                .with(
                                        STABILITIES,
                                        levels.stream()
                                                .flatMapToDouble(level -> Arrays.stream(level.stabilities()))
                                                .toArray()));
    }

    /** For each level, those of its communities. Formats 1 and 2 have none, but their texts follow from the model. */
    static List<List<Texts>> texts(Caller caller, StoredModel model, Monitor monitor) {
        IntStream levels = IntStream.range(0, model.communities().hierarchy().levelCount());
        if (model.header().formatVersion() < 3) {
            LastingModel whole = model.whole();
            return levels.mapToObj(
                            level -> Profile.plain(whole.levels().apply(level), whole.attributes(), monitor).stream()
                                    .map(Texts::of)
                                    .toList())
                    .toList();
        }
        CheckedProperties stored = read(caller, model);
        long[] hashes = stored.wholes(TEXTS);
        double[] stabilities = stored.reals(STABILITIES);
        return levels.mapToObj(level -> places(model, level)
                        .mapToObj(at -> new Texts(
                                hashes[2 * at],
                                hashes[2 * at + 1],
                                Texts.hash(stabilities.length == 0 ? null : stabilities[at])))
                        .toList())
                .toList();
    }

    /** For each level, those of its communities; none if the model was fitted without further fits. */
    static List<double[]> stabilities(Caller caller, StoredModel model) {
        double[] all = model.header().formatVersion() < 3
                ? new double[0]
                : read(caller, model).reals(STABILITIES);
        return IntStream.range(0, model.communities().hierarchy().levelCount())
                .mapToObj(level -> all.length == 0
                        ? all
                        : places(model, level).mapToDouble(at -> all[at]).toArray())
                .toList();
    }

    private static IntStream places(StoredModel model, int level) {
        long[] counts = model.communities().hierarchy().communityCounts();
        int first = (int) Arrays.stream(counts).limit(level).sum();
        return IntStream.range(first, first + (int) counts[level]);
    }

    private static CheckedProperties read(Caller caller, StoredModel model) {
        Parts parts = new Parts(model.header(), KIND);
        return parts.read(caller, parts.find(model::node, 0), 0, List.of(TEXTS, STABILITIES));
    }
}
