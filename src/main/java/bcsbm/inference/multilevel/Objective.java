package bcsbm.inference.multilevel;

import static bcsbm.inference.multilevel.CohesiveParameters.COHESIVE;

import java.util.Arrays;

/**
 * What the cohesive method maximises, as a sum over communities. The links' part is the ILFR model of Prokhorenkova and
 * Tikhonov (WWW 2018); docs/contributing/model.md has the whole formula.
 */
public final class Objective {

    private final Rates rates;
    private final double volume;
    private final double resolution;
    private final double linkWeight;
    private final double entropyWeight;
    private final double[] sizeTerms;
    private final double[] priors;
    private final double[] weights;

    /** By column, what two groups gain that have it once each: the commonest case by far. */
    private final double[] pairs;

    /** The prior on the communities' sizes counts only if {@code sized}. */
    public Objective(Network network, Rates rates, double resolution, boolean sized) {
        this.rates = rates;
        this.volume = Arrays.stream(network.volumes()).sum();
        this.resolution = resolution;
        this.linkWeight = 1 / network.dispersion();
        this.entropyWeight = COHESIVE.resolutionStep() * Math.log(resolution) * rates.odds() / (1 + rates.odds());
        int nodes = Arrays.stream(network.sizes()).sum();
        this.sizeTerms = new double[sized ? nodes + 1 : 0];
        double founding = linkWeight * Math.max(0, Math.log(nodes / COHESIVE.nodesPerFounder()));
        for (int size = 2; size < sizeTerms.length; size++) {
            sizeTerms[size] = size == 2 ? founding : sizeTerms[size - 1] + Math.log(size - 1.0);
        }
        Vocabulary vocabulary = network.vocabulary();
        this.priors = new double[vocabulary.columnCount()];
        this.weights = new double[priors.length];
        this.pairs = new double[priors.length];
        for (int column = 0; column < priors.length; column++) {
            double concentration = rates.concentrations()[vocabulary.properties()[column]];
            priors[column] = concentration * vocabulary.shares()[column];
            weights[column] = concentration < Rates.INDIFFERENT ? vocabulary.signedWeight(column) : 0;
            pairs[column] = weights[column] * Urn.together(priors[column], 1, 1);
        }
    }

    /** How many times likelier a link of a community's nodes is to meet a node in it than a like one outside. */
    public double boost(double ownVolume) {
        return ownVolume > 0 ? 1 + rates.odds() * volume / ownVolume : 1 + rates.odds() * volume;
    }

    /** A community's term for its links. */
    double links(double inner, double ownVolume) {
        if (ownVolume <= 0) {
            return 0;
        }
        double rarity = volume / ownVolume;
        double term = inner <= 0 ? 0 : inner * Math.log(1 + rates.odds() * rarity);
        return linkWeight * (entropyWeight == 0 ? term : term + entropyWeight * ownVolume * Math.log(rarity));
    }

    /** What a negative link inside a community costs. It is taken to be as rare as a positive link that is free to leave. */
    double repulsion() {
        return linkWeight * Math.log1p(rates.odds());
    }

    /** A community's term for its size, from a Chinese restaurant prior in which a node alone founds none. */
    double size(int size) {
        return sizeTerms.length == 0 ? 0 : sizeTerms[size];
    }

    /** What one column gains when two groups with these counts in it become one. */
    double together(int column, int first, int second) {
        if (first <= 0 || second <= 0) {
            return 0;
        }
        return first == 1 && second == 1
                ? pairs[column]
                : weights[column] * Urn.together(priors[column], first, second);
    }

    /** Whether two groups have at least the links that chance gives. Without this test the prior swallows trees. */
    boolean beatsChance(double links, double firstVolume, double secondVolume) {
        return links * volume >= resolution * firstVolume * secondVolume;
    }

    /** The log-likelihood of links and attributes over that without communities, for a network of the communities. */
    public double likelihood(Network communities) {
        double sum = -linkWeight * volume / 2 * Math.log1p(rates.odds());
        for (int r = 0; r < communities.unitCount(); r++) {
            sum += links(communities.inner()[r], communities.volumes()[r]);
        }
        Rows counts = communities.attributes();
        for (int entry = 0; entry < counts.entryCount(); entry++) {
            int column = counts.columns()[entry];
            sum += weights[column] * Urn.excess(priors[column], (int) counts.value(entry));
        }
        return sum;
    }

    /** The likelihood with the prior. */
    public double of(Network communities) {
        return likelihood(communities)
                + Arrays.stream(communities.sizes()).mapToDouble(this::size).sum();
    }
}
