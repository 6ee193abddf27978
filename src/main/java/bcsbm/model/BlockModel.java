package bcsbm.model;

import java.util.List;

/**
 * What a fit has learnt about the communities. They are addressed by position, as in a membership vector. The arrays
 * are shared, so not to be written.
 *
 * @param ids the id of each community, ascending: its position, unless seeds leave gaps
 * @param sizes the number of nodes in each community
 * @param directed whether {@code linkShares} tells sources from targets
 * @param linkShares c×c by rows: the share of links from r to s. It sums to 1, or is all 0 without links.
 * @param attributeRates K×c by rows: the probability of attribute k in community r. Each property's part of a column sums to 1.
 * @param structure how the communities link
 * @param layerShares for each layer, its own {@code linkShares}, from the source end to the target end
 */
public record BlockModel(
        long[] ids,
        long[] sizes,
        boolean directed,
        double[] linkShares,
        double[] attributeRates,
        Structure structure,
        List<double[]> layerShares) {

    public int communityCount() {
        return ids.length;
    }

    public long id(int community) {
        return ids[community];
    }

    public double linkShare(int from, int to) {
        return linkShares[from * ids.length + to];
    }

    public double attributeRate(int attribute, int community) {
        return attributeRates[attribute * ids.length + community];
    }
}
