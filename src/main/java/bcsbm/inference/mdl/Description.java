package bcsbm.inference.mdl;

import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.partition.Partition;

/** One reading of a graph, and its length as one community. */
public record Description(Observations data, double wholeNats, Sweep sweep) {
    public static Description of(Observations data, Sweep sweep) {
        return new Description(
                data, new DescriptionLength(data, Partition.whole(data.nodeCount()), sweep).nats(), sweep);
    }

    /** The nats that a partition saves over one community. */
    public double saving(Partition partition) {
        return saving(new DescriptionLength(data, partition, sweep));
    }

    double saving(DescriptionLength length) {
        return wholeNats - length.nats();
    }
}
