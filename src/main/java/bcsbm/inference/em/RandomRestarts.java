package bcsbm.inference.em;

import bcsbm.compute.Sweep;
import bcsbm.inference.FitSettings.LinkStart;
import bcsbm.inference.RandomStreams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Runs EM several times under each scheme for the link shares. */
public final class RandomRestarts {
    /** The runs whose parameters are held at once. */
    public static final int BATCH = 4;

    private static final List<LinkStart> SCHEMES =
            List.of(LinkStart.ASSORTATIVE, LinkStart.DISASSORTATIVE, LinkStart.FLAT);

    private final Em em;
    private final List<LinkStart> schemes;
    private final int restarts;
    private final Sweep sweep;
    private final RandomStreams random;
    private final AtomicInteger finished = new AtomicInteger();

    private record Scheme(Em.Result best, double totalLikelihood) {}

    public RandomRestarts(Em em, LinkStart linkStart, int restarts, Sweep sweep, RandomStreams random) {
        this.em = em;
        this.schemes = linkStart == LinkStart.AUTO ? SCHEMES : List.of(linkStart);
        this.restarts = restarts;
        this.sweep = sweep;
        this.random = random;
    }

    /** The best run of the scheme with the best mean likelihood. */
    public Em.Result best(BiFunction<LinkStart, SplittableRandom, Parameters> starts) {
        return schemes.stream()
                .map(scheme -> restart(number -> starts.apply(scheme, random.restart(SCHEMES.indexOf(scheme), number))))
                .max(Comparator.comparingDouble(Scheme::totalLikelihood))
                .orElseThrow()
                .best();
    }

    private Scheme restart(IntFunction<Parameters> starts) {
        int batch = sweep.lanes() == 1 ? BATCH : 1;
        List<Em.Result> runs = new ArrayList<>();
        double total = 0;
        for (int done = 0; done < restarts; done += batch) {
            int first = done;
            for (Em.Result run : sweep.map(Math.min(batch, restarts - done), i -> run(starts.apply(first + i)))) {
                total += run.logLikelihood();
                runs.add(run);
            }
            runs.sort(Comparator.comparingDouble(run -> -run.logLikelihood()));
            runs.subList(1, runs.size()).clear();
        }
        return new Scheme(runs.get(0), total);
    }

    private Em.Result run(Parameters start) {
        double runs = (double) schemes.size() * restarts;
        Em.Result run = em.run(start, null, part -> sweep.monitor().progress((finished.get() + part) / runs));
        finished.incrementAndGet();
        return run;
    }
}
